import ctypes
from unittest.mock import Mock

import pytest

from nothanks_game.ui.platform import windows
from tests.support.bench import Bench

TAB, SHIFT, CTRL, ALT, ESCAPE, X, WINDOWS = 0x09, 0x10, 0x11, 0x12, 0x1B, 0x58, 0x5B
LEFT_CTRL, RIGHT_ALT, CALCULATOR = 0xA2, 0xA5, 0xB7
PRESS, RELEASE = 0x100, 0x101
OURS = 7


@pytest.fixture
def user32(monkeypatch):
    fake = Mock(**{"GetForegroundWindow.return_value": OURS, "CallNextHookEx.return_value": 0})
    fake.SetWindowsHookExW.return_value = 1
    monkeypatch.setattr(windows, "library", lambda name: fake)
    return fake


def held_back(user32, key, down=(), kind=PRESS):
    user32.GetAsyncKeyState = lambda asked: -0x8000 if asked in down else 0
    keys = windows.KeyFilter(OURS)
    hook = user32.SetWindowsHookExW.call_args.args[1]
    answer = hook(0, kind, ctypes.pointer(ctypes.c_uint32(key)))
    keys.release()
    return bool(answer)


@pytest.mark.parametrize(
    ("key", "down"),
    [(WINDOWS, ()), (TAB, [ALT]), (ESCAPE, [ALT]), (ESCAPE, [CTRL, SHIFT]), (CALCULATOR, ())],
)
def test_keys_that_leave_the_kiosk_are_held_back(user32, key, down):
    assert held_back(user32, key, down)


@pytest.mark.parametrize(
    ("key", "down"),
    [(LEFT_CTRL, ()), (RIGHT_ALT, [CTRL]), (X, [CTRL, SHIFT]), (TAB, [SHIFT]), (ESCAPE, ())],
)
def test_windows_still_sees_the_keys_that_typing_needs(user32, key, down):
    assert not held_back(user32, key, down)


def test_no_key_is_left_stuck_down(user32):
    assert not held_back(user32, WINDOWS, kind=RELEASE)


def test_other_programs_keep_their_keys(user32):
    user32.GetForegroundWindow.return_value = OURS + 1
    assert not held_back(user32, WINDOWS)


def test_releasing_removes_the_hook(user32):
    keys = windows.KeyFilter(OURS)
    keys.release()
    assert user32.UnhookWindowsHookEx.call_count == 1


def test_after_a_stall_the_hook_is_put_in_again(user32, screen):
    Bench(screen)
    screen.stage.window._grab = windows.KeyFilter(OURS)
    screen.step(0.02)
    assert user32.SetWindowsHookExW.call_count == 1
    screen.step(1)
    assert user32.SetWindowsHookExW.call_count == 2

import locale
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pygame
import pytest

from nothanks_game.ui.platform import macos, windows
from nothanks_game.ui.platform import window as window_module
from nothanks_game.ui.platform.window import Window
from tests.support.bench import BUTTON, Bench


@pytest.fixture
def open_on(monkeypatch):
    """Opens an invisible window that takes its video driver for another."""
    opened = []
    monkeypatch.setattr(windows, "display_scaling", lambda: 1.5)

    def open_window(driver):
        start = window_module._start_video
        monkeypatch.setattr(window_module, "_start_video", lambda: start() and driver)
        opened.append(Window())
        return opened[-1]

    yield open_window
    for window in opened:
        window.close()


def test_locking_grabs_the_keyboard_and_unlocking_frees_it(screen):
    native = screen.stage.window._window
    screen.stage.lock(True)
    assert native.grab_keyboard
    assert not pygame.display.get_allow_screensaver()
    screen.stage.lock(False)
    assert not native.grab_keyboard
    assert pygame.display.get_allow_screensaver()


@pytest.mark.parametrize(
    ("driver", "module", "name"), [("windows", windows, "KeyFilter"), ("cocoa", macos, "KioskMode")]
)
def test_windows_and_macos_are_locked_their_own_way(open_on, monkeypatch, driver, module, name):
    monkeypatch.setattr(module, name, lock := Mock())
    window = open_on(driver)
    window.grab_keyboard(True)
    assert lock.call_count == 1
    assert not window._window.grab_keyboard
    window.grab_keyboard(False)
    assert lock.return_value.release.call_count == 1


def test_a_kiosk_that_is_minimised_comes_back(screen, monkeypatch):
    Bench(screen)
    monkeypatch.setattr(screen.stage.window, "restore", restore := Mock())
    screen.post(pygame.WINDOWMINIMIZED)
    assert restore.call_count == 0
    screen.stage.lock(True)
    screen.post(pygame.WINDOWMINIMIZED)
    assert restore.call_count == 1


def test_at_150_percent_on_windows_the_first_window_fits_the_screen(open_on, monkeypatch):
    monkeypatch.setattr(pygame.display, "get_desktop_sizes", lambda: [(1920, 1080)])
    assert open_on("windows")._window.size == (992, 620)


def test_it_opens_where_the_locales_name_cannot_be_given_back(open_on, monkeypatch):
    def norwegian(category, name=None):
        if name and not name.isascii():
            raise locale.Error("unsupported locale setting")
        return "Norwegian Bokmål_Norway.1252"

    monkeypatch.setattr(locale, "setlocale", norwegian)
    assert open_on("windows")._window.title == "No Thanks!"


@pytest.mark.parametrize("density", [1, 1.5, 2])
def test_a_click_lands_on_its_button_when_a_point_is_several_pixels(screen, monkeypatch, density):
    pixels = pygame.Surface((1280 * density, 800 * density))
    monkeypatch.setattr(Window, "surface", pixels)
    bench = Bench(screen)
    screen.post(pygame.MOUSEBUTTONDOWN, pos=BUTTON.centre, button=1)
    screen.post(pygame.MOUSEBUTTONUP, pos=BUTTON.centre, button=1)
    assert bench.pressed == ["Button"]
    assert screen.stage.window.to_points(BUTTON) == pygame.Rect(BUTTON)


def test_the_kiosk_is_locked_and_left_in_a_window_of_this_system(real_display):
    command = [sys.executable, "-m", "tests.support.real_kiosk"]
    root = Path(__file__).parents[3]
    done = subprocess.run(command, env=real_display, cwd=root, capture_output=True, timeout=180)
    assert done.returncode == 0, done.stderr.decode(errors="replace")
    assert done.stdout.split()[-1] in (b"x11", b"windows", b"cocoa")

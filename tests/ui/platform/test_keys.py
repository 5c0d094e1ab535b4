import shutil
import subprocess

import pygame
import pytest

from nothanks_game.lab.journal import EntryKind
from nothanks_game.system.host import System
from nothanks_game.ui.platform import keys
from nothanks_game.ui.platform.keys import Movement, Reach
from tests.support.bench import Bench
from tests.support.playing import repeat_until
from tests.support.x11 import wait_for

CTRL, SHIFT, ALTGR = pygame.KMOD_LCTRL, pygame.KMOD_LSHIFT, pygame.KMOD_RALT
SHORTCUTS = "ctrl+shift+x ctrl+q n q a w 1 [ ?"


@pytest.mark.parametrize(
    ("on", "symbol", "place", "held", "types", "meant"),
    [
        pytest.param(System.LINUX, "ч", "X", CTRL | SHIFT, "", "ctrl+shift+x", id="Russian chord"),
        pytest.param(System.LINUX, "т", "N", 0, "т", "n", id="Russian letter"),
        pytest.param(System.LINUX, "\0", "N", 0, "ν", "n", id="a key without a symbol"),
        pytest.param(System.LINUX, ";", "Q", 0, ";", "q", id="Greek"),
        pytest.param(System.LINUX, "a", "Q", 0, "a", "a", id="French letter"),
        pytest.param(System.LINUX, "&", "1", 0, "&", "1", id="French digit"),
        pytest.param(System.LINUX, "'", "Q", CTRL, "", None, id="Dvorak's apostrophe"),
        pytest.param(System.LINUX, "8", "8", pygame.KMOD_MODE, "[", "[", id="AltGr on X11"),
        pytest.param(System.LINUX, "n", "N", pygame.KMOD_LALT, "n", None, id="Alt"),
        pytest.param(System.WINDOWS, "8", "8", ALTGR, "[", "[", id="Norwegian bracket"),
        pytest.param(System.WINDOWS, "+", "MINUS", SHIFT, "?", "?", id="Norwegian question mark"),
        pytest.param(System.WINDOWS, "q", "Q", CTRL | ALTGR, "@", None, id="German at sign"),
        pytest.param(System.WINDOWS, "8", "8", CTRL | pygame.KMOD_LALT, "[", "[", id="Ctrl+Alt"),
        pytest.param(System.MACOS, "q", "Q", pygame.KMOD_LGUI, "", "ctrl+q", id="Cmd"),
        pytest.param(System.MACOS, "8", "8", pygame.KMOD_LALT, "[", "[", id="Option"),
    ],
)
def test_a_key_means_the_same_on_any_layout(screen, system, on, symbol, place, held, types, meant):
    bench = Bench(screen, SHORTCUTS)
    system(on)
    screen.press(ord(symbol), getattr(pygame, f"KSCAN_{place}"), held, types)
    assert bench.pressed == ([meant] if meant else [])


def test_what_a_key_says_comes_before_where_it_is(screen):
    bench = Bench(screen, "- 6")
    screen.press(ord("-"), pygame.KSCAN_6, types="-")
    assert bench.pressed == ["-"]


@pytest.mark.parametrize(
    ("on", "key", "reach"),
    [
        (System.WINDOWS, "ctrl+left", Reach.WORD),
        (System.LINUX, "ctrl+shift+left", Reach.WORD),
        (System.MACOS, "ctrl+left", Reach.LINE_END),
        (System.MACOS, "altgr+shift+left", Reach.WORD),
    ],
)
def test_the_caret_moves_by_each_systems_own_keys(system, on, key, reach):
    system(on)
    assert keys.movement(key) == Movement(reach, -1)


@pytest.mark.skipif(not shutil.which("setxkbmap"), reason="changing the layout needs setxkbmap")
def test_on_a_real_russian_keyboard_the_kiosk_can_be_left(desktop, tmp_path):
    subprocess.run(["setxkbmap", "ru"], env=desktop.env, check=True)
    program = desktop.launch("lab", "run", "demo", "--participant", "1", "--out", tmp_path / "runs")
    (journal,) = wait_for(lambda: list(tmp_path.glob("runs/*/journal.jsonl")), "the run")
    ctrl, shift, place_of_x, place_of_q = 37, 50, 53, 24  # X11's numbers for the keys.
    asked = EntryKind.CODE_ASKED.value.encode()
    repeat_until(
        lambda: desktop.key(f"{ctrl}+{shift}+{place_of_x}"), lambda: asked in journal.read_bytes()
    )
    desktop.key("2", "0", "1", "8", "Return")
    repeat_until(lambda: desktop.key(f"{ctrl}+{place_of_q}"), lambda: program.poll() is not None)
    assert program.returncode == 0

from unittest.mock import Mock

import pygame
import pytest

from nothanks_game.system.host import System
from nothanks_game.ui.widgets.fields import TextField
from tests.support.bench import BUTTON, LINE, Bench


@pytest.fixture
def bench(screen):
    return Bench(screen, "return n ctrl+q", TextField("Field", "ab"))


def test_pasting_puts_the_clipboard_at_the_caret(screen, bench):
    pygame.scrap.put_text("første\r\nlinje\r\n")
    screen.key("left", "ctrl+v")
    assert bench.field.text == "aførste linjeb"


def test_a_locked_clipboard_pastes_nothing_and_keeps_the_selection(screen, bench, monkeypatch):
    monkeypatch.setattr(pygame.scrap, "get_text", Mock(side_effect=pygame.error))
    screen.key("ctrl+a", "ctrl+v")
    assert bench.field.text == "ab"


def test_a_chord_types_nothing_even_if_the_system_sends_its_letter(screen, bench):
    screen.press(pygame.K_x, pygame.KSCAN_X, pygame.KMOD_LCTRL | pygame.KMOD_LSHIFT, "X")
    assert bench.field.text == "ab"


@pytest.mark.parametrize(
    ("on", "held"),
    [
        (System.WINDOWS, pygame.KMOD_RALT),
        (System.WINDOWS, pygame.KMOD_LCTRL | pygame.KMOD_RALT),
        (System.LINUX, pygame.KMOD_MODE),
        (System.MACOS, pygame.KMOD_LALT),
    ],
)
def test_altgr_types_its_sign_and_is_no_shortcut(screen, bench, system, on, held):
    system(on)
    for letter, sign in (("q", "@"), ("a", "ą"), ("n", "ń")):
        screen.press(ord(letter), mod=held, types=sign)
    assert bench.field.text == "ab@ąń"
    assert bench.pressed == []


def test_a_dead_key_and_its_letter_type_one_character(screen, bench):
    screen.press(0xB4, pygame.KSCAN_EQUALS)
    screen.press(pygame.K_e, pygame.KSCAN_E, types="é")
    assert bench.field.text == "abé"


def test_a_composition_is_shown_but_not_typed_until_it_is_confirmed(screen, bench):
    screen.key("left")
    screen.compose("ni hao")
    assert "ani haob" in screen.texts
    assert bench.field.text == "ab"
    screen.type("你好")
    assert "a你好b" in screen.texts
    assert bench.field.text == "a你好b"


def test_keys_belong_to_the_input_method_while_it_composes(screen, bench):
    screen.compose("ni")
    screen.key("backspace", "return")
    assert bench.field.text == "ab"
    assert bench.pressed == []
    screen.compose("")
    screen.key("return")
    assert bench.pressed == ["return"]


def test_a_composition_sent_in_pieces_is_joined(screen, bench):
    screen.compose("abc", 0, 3)
    screen.compose("de", 3, 2)
    assert screen.stage.controls.composition == ("abcde", 5)


def test_clicking_away_keeps_what_was_being_composed(screen, bench):
    screen.compose("한")
    screen.click(BUTTON.centre)
    assert bench.field.text == "ab한"


def test_the_candidates_open_at_the_caret(screen, bench, monkeypatch):
    monkeypatch.setattr(pygame.key, "set_text_input_rect", placed := Mock())
    screen.type("c")
    screen.type("defgh")
    first, second = (call.args[0] for call in placed.mock_calls)
    assert LINE.holds(first.center)
    assert second.x > first.x + 30


def test_an_input_method_is_kept_off_the_games_keys(screen, monkeypatch):
    bench, sdl = Bench(screen, "n"), Mock()
    monkeypatch.setattr(pygame.key, "stop_text_input", sdl.stop)
    monkeypatch.setattr(pygame.key, "start_text_input", sdl.start)
    screen.compose("n")
    assert bench.pressed == ["n"]
    screen.click("Field")
    assert [name for name, *_ in sdl.mock_calls] == ["stop", "start"]

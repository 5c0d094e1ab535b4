import random

import pygame
import pytest

from nothanks_game.system.host import System
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.widgets.fields import TextField
from tests.support.bench import LINE, PAGE, Bench

SENTENCE = "one two three"


@pytest.fixture(autouse=True)
def keys_of_a_pc(system):
    system(System.WINDOWS)


@pytest.fixture
def field(screen):
    return Bench(screen, field=TextField("Field", SENTENCE)).field


def after(screen, text):
    """The point at the end of this beginning of the field's text."""
    return LINE.x + 14 + screen.stage.canvas.width_of(text, theme.BODY), LINE.cy


def test_a_click_places_the_caret(screen, field):
    screen.click(after(screen, "one t"))
    screen.type("|")
    assert field.text == "one t|wo three"


def test_dragging_selects_and_typing_replaces(screen, field):
    start, end = after(screen, "one "), after(screen, "one two")
    screen.drag(start, end[0] - start[0], 0)
    screen.type("2")
    assert field.text == "one 2 three"


def test_two_clicks_select_a_word_and_three_everything(screen, field):
    selections = []
    for _ in range(3):
        screen.click(after(screen, "one t"))
        selections.append(field.selection)
    assert selections == ["", "two", SENTENCE]


def test_a_click_with_shift_selects_from_the_caret(screen, field, monkeypatch):
    monkeypatch.setattr(pygame.key, "get_mods", lambda: pygame.KMOD_LSHIFT)
    screen.click(after(screen, "one "))
    assert field.selection == "two three"


@pytest.mark.parametrize(
    ("keys", "result"),
    [
        ("left left backspace", "one two th|ee"),
        ("home delete", "|ne two three"),
        ("home backspace", "|one two three"),
        ("shift+left shift+left", "one two thr|"),
        ("ctrl+left ctrl+shift+left", "one |three"),
        ("home ctrl+right", "one| two three"),
        ("ctrl+backspace", "one two |"),
        ("shift+home left", "|one two three"),
        ("ctrl+a right", "one two three|"),
        ("ctrl+shift+left ctrl+x home ctrl+v", "three|one two "),
        ("ctrl+shift+left ctrl+c end shift+insert", "one two threethree|"),
        ("ctrl+a backspace ctrl+z end", "one two three|"),
        ("backspace ctrl+z ctrl+y", "one two thre|"),
    ],
)
def test_keys_move_select_and_erase(screen, field, keys, result):
    screen.key(*keys.split())
    screen.type("|")
    assert field.text == result


def test_an_accent_stays_with_its_letter(screen, field):
    field.set("cafe\u0301")
    screen.key("left")
    assert field.caret == 3


def test_joiners_are_kept_and_control_characters_are_not():
    field = TextField("Field")
    field.type("می\u200cروم\t\0!")
    assert field.text == "می\u200cروم  !"


def test_replacing_a_selection_keeps_within_the_limit():
    field = TextField("Field", "abcd", limit=4)
    field.select(1, 3)
    field.type("12345")
    assert field.text == "a12d"


def test_a_secret_cannot_be_copied(screen):
    Bench(screen, field=TextField("Code", "2018", secret=True))
    pygame.scrap.put_text("before")
    screen.key("ctrl+a", "ctrl+c")
    assert pygame.scrap.get_text() == "before"


def test_the_caret_goes_up_and_down_through_wrapped_lines(screen):
    field = Bench(screen, field=TextField("Field", "word " * 25), box=PAGE).field
    first_line = screen.texts[0]
    screen.key("ctrl+home", "right", "down")
    assert field.caret == len(first_line) + 2
    screen.key("up", "shift+end")
    assert field.selection == first_line[1:]


@pytest.mark.parametrize("box", [LINE, PAGE])
def test_whatever_is_done_the_caret_stays_in_the_text_and_in_sight(screen, box):
    field, rng = Bench(screen, field=TextField("Field", limit=400), box=box).field, random.Random(1)
    keys = [
        "left",
        "ctrl+left",
        "shift+right",
        "home",
        "end",
        "shift+up",
        "backspace",
        "ctrl+delete",
        "ctrl+z",
    ]
    for _ in range(150):
        screen.type(rng.choice(["  ", "a word ", "m" * 40, "é", "e\u0301"]))
        screen.key(rng.choice(keys))
        if rng.random() < 0.2:
            screen.drag(box.centre, rng.uniform(-300, 300), rng.uniform(-90, 90))
        assert 0 <= field.span[0] <= field.span[1] <= len(field.text) <= 400
        assert box.holds(screen.control("Field").caret.centre)

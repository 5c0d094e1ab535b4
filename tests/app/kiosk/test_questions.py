import shutil

import pygame
import pytest

from tests.support.kiosk import leave, open_desk, tap
from tests.support.lab import stored, table, written

ASKING = """\
title = "Asking"
exit_code = "2018"
[[blocks]]
[[questionnaires]]
name = "first"
when = "start"
questions = [
    { name = "sure", text = "How sure?", points = 11 },
    { name = "plan", text = "Your plan?", kind = "text" },
    { name = "home", text = "Your town?", kind = "text" },
]
"""


@pytest.fixture
def asked(screen, root, tmp_path):
    open_desk(screen, written(tmp_path, ASKING), root).start("P1")
    screen.settle()


def answers(root):
    return [entry.value for entry in stored(root).done.values()]


def press(screen, *keys):
    screen.settle()
    screen.key(*keys)


@pytest.mark.parametrize(("keys", "rating"), [("10", 10), ("11", 11), ("1", 1)])
def test_a_rating_can_have_two_digits(screen, asked, root, keys, rating):
    press(screen, *keys, "return")
    assert answers(root) == [rating]


def ask_rating(screen, root, tmp_path, settings):
    open_desk(screen, written(tmp_path, ASKING.replace("points = 11", settings)), root).start("P1")


@pytest.mark.parametrize(
    ("points", "typed"), [(11, "12"), (11, "111"), (7, "4.5"), (7, "10"), (7, "-3"), (7, "x")]
)
def test_a_mistyped_rating_is_neither_stored_nor_skipped(screen, root, tmp_path, points, typed):
    ask_rating(screen, root, tmp_path, f"points = {points}, required = false")
    press(screen, *typed, "return")
    assert answers(root) == []
    assert (
        f"“{typed}” is not on the scale. Choose a whole number from 1 to {points}" in screen.words
    )
    press(screen, "backspace", "4", "return")
    assert answers(root) == [4]


def test_a_rating_is_typed_on_a_french_keyboard_and_on_the_number_pad(screen, asked, root):
    screen.press(pygame.K_AMPERSAND, pygame.KSCAN_1, types="&")
    screen.press(pygame.K_KP_0, pygame.KSCAN_KP_0, types="0")
    press(screen, "return")
    assert answers(root) == [10]


def test_an_optional_rating_is_cleared_by_touch(screen, root, tmp_path):
    ask_rating(screen, root, tmp_path, "required = false")
    tap(screen, "3", "Clear", "Skip")
    assert answers(root) == [None]


def test_enter_in_a_text_is_a_new_line(screen, asked, root):
    press(screen, "5", "return")
    press(screen, "a", "return")
    press(screen, "b", "return")
    assert "Your plan?" in screen.texts
    press(screen, "ctrl+return")
    assert answers(root) == [5, "a\nb"]


@pytest.mark.parametrize(("key", "text"), [(pygame.K_7, "7"), (pygame.K_RETURN, "")])
def test_a_held_key_does_not_reach_the_next_answer(screen, asked, root, key, text):
    def repeat():
        screen.post(pygame.KEYDOWN, key=key, mod=0, unicode=text)
        screen.post(pygame.TEXTINPUT, text=text)

    if not text:
        press(screen, "7")
    repeat()
    if text:
        tap(screen, "Next")
    for _ in range(20):
        repeat()
    screen.post(pygame.KEYUP, key=key, mod=0)
    press(screen, "left", "x", "7")
    assert (stored(root).folder / "drafts.json").read_text().endswith('"x7"}')


def test_nor_does_a_digit_that_is_still_down_when_enter_is_pressed(screen, asked, root):
    screen.post(pygame.KEYDOWN, key=pygame.K_7, mod=0, unicode="7")
    screen.key("return")
    screen.post(pygame.KEYDOWN, key=pygame.K_7, mod=0, unicode="7")
    screen.type("7")
    press(screen, "x")
    press(screen, "ctrl+return")
    assert answers(root) == [7, "x"]


def test_a_double_tap_types_nothing_on_the_next_page(screen, asked, root):
    tap(screen, "3", "Next")
    screen.click("Key q")
    tap(screen, "Key w", "Next")
    assert answers(root) == [3, "w"]


def test_going_back_shows_the_answer_and_stores_a_change(screen, asked, root, exported):
    assert not screen.has("Back")
    tap(screen, "3", "Next", "Key a", "Next", "Key z", "Back", "Back", "9", "Next", "Next", "Next")
    assert not screen.has("Back")
    leave(screen)
    rows = table(exported(root)[0], "answers")
    assert [(row["answer"], row["changes"]) for row in rows] == [("9", "1"), ("a", "0"), ("z", "0")]
    assert not (stored(root).folder / "drafts.json").exists()


@pytest.mark.parametrize(
    ("taps", "then", "given"),
    [
        (("4",), ("Next",), [4]),
        (("4", "Next", "Key h"), ("Key i", "Next"), [4, "hi"]),
        (("4", "Next", "Key h", "Back", "2"), ("Next", "Next"), [2, "h"]),
        (("4", "Next", "Key h", "Next", "Back", "Key o", "Back"), ("Next",), [4, "ho"]),
    ],
)
def test_a_half_given_answer_is_on_the_disk_at_once(
    screen, asked, root, tmp_path, taps, then, given
):
    tap(screen, *taps)
    as_if_killed = shutil.copytree(root, tmp_path / "killed", ignore=lambda *_: ["lock"])
    leave(screen)
    open_desk(screen, tmp_path / "study.toml", as_if_killed).start("P1")
    tap(screen, *then)
    assert answers(as_if_killed) == given


def test_consent_needs_the_end_of_its_text_to_have_been_shown(screen, root, tmp_path):
    text = ASKING + '[consent]\ntext = "{}The end."'.format("A point.\\n\\n" * 40)
    open_desk(screen, written(tmp_path, text), root).start("P1")
    screen.settle()
    while "The end." not in screen.texts:
        assert not screen.has("I agree")
        tap(screen, "Read on ↓")
        screen.settle()
    screen.key("pageup")
    tap(screen, "I agree")
    assert list(stored(root).done) == ["consent"]

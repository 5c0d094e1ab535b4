import pygame
import pytest

from nothanks_game.ui.widgets.scrolling import Scroller
from tests.support.canvas import BOX, show


def scroller(screen, height=1000):
    made = Scroller("Text")

    def draw(canvas):
        with made.area(canvas, BOX._replace(h=200), height):
            pass

    show(screen, draw)
    return made


def test_the_content_follows_a_finger(screen):
    made = scroller(screen)
    screen.drag("Text", 0, -90)
    assert made.offset == pytest.approx(90)


def test_the_wheel_and_the_keys_stop_at_the_ends(screen):
    made = scroller(screen)
    screen.click("Text")
    screen.post(pygame.MOUSEWHEEL, x=0, y=-99)
    assert made.offset == 800
    assert made.at_end
    screen.key(*["pageup"] * 6)
    assert made.offset == 0


def test_the_bars_whole_travel_is_the_whole_content(screen):
    made = scroller(screen)
    screen.drag("Text bar", 0, (200 - screen.control("Text bar").box.h) / 2)
    assert made.offset == pytest.approx(400)


def test_what_fits_has_no_controls(screen):
    scroller(screen, height=150)
    assert screen.stage.controls.all == []

import pytest

from nothanks_game.ui import widgets
from tests.support.canvas import BOX, show


def slider(screen, start, stops="abc"):
    chosen = [start]
    show(screen, lambda c: widgets.slider(c, BOX, "Level", stops, chosen[-1], chosen.append))
    return chosen


@pytest.mark.parametrize(
    ("start", "key", "end"),
    [(1, "left", 0), (1, "right", 2), (0, "left", 0), (2, "right", 2), (None, "right", 0)],
)
def test_the_arrows_move_it_a_stop_and_never_off_its_track(screen, start, key, end):
    chosen = slider(screen, start)
    screen.key("tab", key)
    assert chosen == [start, end]


@pytest.mark.parametrize(("distance", "end"), [(-380, 0), (60, 1), (200, 2), (700, 2)])
def test_a_drag_ends_on_the_nearest_stop(screen, distance, end):
    chosen = slider(screen, 0)
    screen.drag("Level", distance, 0)
    assert chosen[-1] == end


def test_a_single_stop_can_be_chosen(screen):
    chosen = slider(screen, None, stops="a")
    screen.click("Level")
    assert chosen[-1] == 0


def test_a_switch_flips_and_says_how_it_stands(screen):
    states = [False]
    show(screen, lambda canvas: widgets.switch(canvas, BOX, "Sound", states[-1], states.append))
    screen.click("Sound")
    assert states == [False, True]
    assert screen.texts == ["On"]

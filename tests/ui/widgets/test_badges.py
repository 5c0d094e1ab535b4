import pytest

from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from tests.support.canvas import BOX, show


@pytest.mark.parametrize(("name", "letter"), [("Ada", "A"), ("Player 2", "2")])
def test_an_avatar_shows_an_initial_or_a_number(screen, name, letter):
    show(screen, lambda canvas: widgets.avatar(canvas, BOX.centre, 20, name, theme.ACCENT))
    assert screen.texts == [letter]


def test_a_pill_is_wide_enough_for_its_words_and_its_icon(screen):
    words = "A remarkably bad move"
    show(screen, lambda c: widgets.pill(c, BOX.centre, words, theme.TEXT, theme.INK, icons.FLAG))
    assert screen.texts == [words]

"""The pictures in the rules."""

from functools import partial

from nothanks_game.games.hanabi.cards import COLOURS, NO_CLUES, Card, hinted
from nothanks_game.games.hanabi.table import art, centre
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.figures import Figure

_HAND = (Card("white", 5), Card("red", 2), Card("blue", 3), Card("red", 4), Card("green", 2))


def _places(box: Box) -> list[Box]:
    return [cell.centred(cell.w, cell.w / art.ASPECT) for cell in box.columns(5, box.w / 40)]


def _draw_stacks(canvas: Canvas, box: Box) -> None:
    for colour, height, place in zip(COLOURS, (3, 1, 0, 5, 2), _places(box), strict=True):
        centre.draw_stack(canvas, place, colour, height)


def _draw_hint(canvas: Canvas, box: Box) -> None:
    strips, row = box.cut_bottom(box.h * 0.26)
    for card, place in zip(_HAND, _places(row), strict=True):
        clues = hinted(NO_CLUES, "red", "red" in card)
        art.draw_card(canvas, place, None, clues)
        canvas.image(partial(art.clue_strip, clues), strips._replace(x=place.x, w=place.w))


def _draw_save(canvas: Canvas, box: Box) -> None:
    captions, row = box.cut_top(box.h * 0.2)
    places = _places(row)
    for card, place in zip(_HAND, places, strict=True):
        art.draw_card(canvas, place, card, NO_CLUES)
    art.draw_last_copy(canvas, places[0])
    canvas.text("oldest", captions, theme.TINY, theme.MUTED)
    canvas.text("newest", captions, theme.TINY, theme.MUTED, "right")


FIGURES = (
    Figure("Each colour is built from 1 up to 5.", _draw_stacks),
    Figure("The hint “red” points out every red card.", _draw_hint),
    Figure("The oldest goes next. Save it if it is a last copy.", _draw_save),
)

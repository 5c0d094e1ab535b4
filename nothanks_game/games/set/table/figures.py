"""The pictures in the rules."""

from functools import partial

from nothanks_game.games.set.cards import ATTRIBUTES, Card, Cards
from nothanks_game.games.set.table import art
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.figures import Figure

_VERDICTS = {1: "same", 2: "2 and 1", 3: "differ"}
"""By the number of values that three cards have."""


def _draw_trio(cards: Cards, canvas: Canvas, box: Box) -> None:
    row, checks = box.cut_top(box.h * 0.6, box.h * 0.05)
    for card, cell in zip(cards, row.columns(3, 6), strict=True):
        width = min(cell.w, cell.h * art.ASPECT)
        canvas.image(partial(art.face, card), cell.centred(width, width / art.ASPECT))
    columns = checks.columns(len(ATTRIBUTES), 4)
    for name, values, cell in zip(ATTRIBUTES, zip(*cards, strict=True), columns, strict=True):
        count, (upper, lower) = len(set(values)), cell.rows(2)
        ink = theme.BAD if count == 2 else theme.GOOD
        canvas.text(name, upper, theme.TINY, theme.MUTED, "centre")
        canvas.text(_VERDICTS[count], lower, theme.SMALL_BOLD, ink, "centre")


def _figure(caption: str, *cards: Card) -> Figure:
    return Figure(caption, partial(_draw_trio, cards))


FIGURES = (
    _figure(
        "A set: only the number differs.",
        *(Card(number, "solid", "red", "drop") for number in (1, 2, 3)),
    ),
    _figure(
        "A set: everything differs.",
        Card(1, "solid", "red", "drop"),
        Card(2, "striped", "green", "hourglass"),
        Card(3, "open", "blue", "box"),
    ),
    _figure(
        "No set: two are green, and one is not.",
        Card(1, "open", "green", "box"),
        Card(2, "open", "green", "box"),
        Card(3, "open", "blue", "box"),
    ),
)

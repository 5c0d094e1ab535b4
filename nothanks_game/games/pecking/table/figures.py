"""The pictures in the rules."""

from functools import partial

from nothanks_game.games.pecking.table import art
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.figures import Figure


def _draw_perch(yours: int, theirs: int | None, sign: str, canvas: Canvas, box: Box) -> None:
    """Your bird is on the left. Until theirs has come, it lies face down."""
    width = (box.h - 8) * art.ASPECT
    left, right = box.inset(4).cut_left(width)[0], box.inset(4).cut_right(width)[0]
    won = theirs is not None and yours > theirs
    if won:
        canvas.panel(left.inset(-4), theme.ACCENT, width / 10 + 4)
    art.draw_card(canvas, left, left, yours, float(theirs is not None), peek=True)
    if theirs is None:
        canvas.outline(right, theme.TRACK, width / 10, 1.5)
    else:
        art.draw_card(canvas, right, right, theirs, 1)
    plaque = box.centred(right.x - left.right - 24, 34)
    canvas.panel(plaque, theme.ACCENT if won else theme.PAPER, 17)
    canvas.text(sign, plaque.inset(8, 0), theme.LABEL, theme.INK, "centre")


FIGURES = (
    Figure("Your bird waits face down for theirs.", partial(_draw_perch, 3, None, "4 points")),
    Figure("The higher bird takes the perch’s points.", partial(_draw_perch, 3, 2, "You +4")),
    Figure("Equal birds take nothing.", partial(_draw_perch, 3, 3, "Tied")),
)

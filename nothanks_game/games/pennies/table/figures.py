"""The pictures in the rules."""

from functools import partial

from nothanks_game.games.pennies.rules import Round, Side
from nothanks_game.games.pennies.table import beach
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.figures import Figure


def _draw_round(both: Round, canvas: Canvas, box: Box) -> None:
    sand = beach.Beach(box)
    beach.draw_scenery(canvas, sand)
    beach.draw_round(canvas, sand, [both], 1)


FIGURES = (
    Figure(
        "You dig where it lies, and win a coin.",
        partial(_draw_round, Round(dug=Side.RIGHT, hidden=Side.RIGHT)),
    ),
    Figure(
        "You dig on the other side, and pay one.",
        partial(_draw_round, Round(dug=Side.RIGHT, hidden=Side.LEFT)),
    ),
)

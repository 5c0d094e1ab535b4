"""A model's count of something hidden, charted against the truth."""

from collections.abc import Sequence

from nothanks_game.engine.match import Turn
from nothanks_game.engine.player import Estimate
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.table import Roster
from nothanks_game.ui.widgets import charts


def estimates(turns: Sequence[Turn], model: int, about: int) -> list[tuple[Turn, Estimate]]:
    noted = ((turn, turn.move.notes.get(model)) for turn in turns)
    return [(turn, e) for turn, notes in noted if notes for e in notes.estimates if e.seat == about]


def draw_count_chart(
    canvas: Canvas, box: Box, roster: Roster, turns: Sequence[Turn], model: int, about: int
) -> None:
    found = estimates(turns, model, about)
    counted = [(turn.move.turn, estimate.value) for turn, estimate in found]
    real = [(turn.move.turn, roster.game.truth(turn.before, about)) for turn, _ in found]
    curves = (
        charts.Curve(f"{roster.names[model]}’s count", counted, roster.colours[model]),
        charts.Curve("The truth", real, theme.TEXT, dotted=True),
    )
    charts.line_chart(canvas, box, curves, (1, len(turns)), "turn")

"""A seat’s row in the results: its place, its name and its score."""

from nothanks_game.engine.words import say
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Roster


def draw_final_score(
    canvas: Canvas, box: Box, roster: Roster, seat: int, detail: str, score: str, crowned: bool
) -> Box:
    """Gives the room that is left between the name and the score."""
    seats.draw_plate(canvas, box, seat, crowned)
    figure, rest = box.inset(18, 8).cut_right(96, 8)
    crown, rest = rest.cut_right(28, 8)
    wanted = max(canvas.width_of(detail, theme.SMALL) + 70, 230)
    identity, rest = rest.cut_left(min(rest.w, wanted), 8)
    seats.draw_identity(canvas, identity, roster, seat, detail)
    canvas.text(score, figure, theme.DISPLAY, theme.ACCENT if crowned else theme.TEXT, "right")
    if crowned:
        canvas.icon(icons.CROWN, crown.centred(28, 28), theme.ACCENT)
    return rest


def draw_place(canvas: Canvas, row: Box, seat: int, place: int | None) -> Box:
    """A seat's row, with its place once that is known. Gives the rest of the row."""
    won = place == 1
    seats.draw_plate(canvas, row, seat, won)
    cell, rest = row.inset(16, 8).cut_left(48, 8)
    if won:
        canvas.icon(icons.CROWN, cell.centred(24, 24).moved(0, -12), theme.ACCENT)
    if place:
        ink = theme.ACCENT if won else theme.MUTED
        canvas.text(
            say("place", count=place), cell.moved(0, 12 if won else 0), theme.HEADING, ink, "centre"
        )
    return rest

"""The seats of a game for two, at the table and in the results."""

from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.ui import icons, seats, theme, widgets
from nothanks_game.ui.canvas import Canvas
from nothanks_game.ui.controls import Control
from nothanks_game.ui.geometry import Box
from nothanks_game.ui.table import Company, Moment


def offer_flag(canvas: Canvas, plate: Box, company: Company, moment: Moment, turn: Turn) -> None:
    """Where a protocol asks for feedback, a tap on an opponent marks this move of theirs as bad."""
    number = turn.move.turn
    if number in moment.flagged:
        widgets.pill(
            canvas, (plate.cx, plate.bottom), "Bad move", theme.ALERT, theme.TEXT, icons.FLAG
        )
    if moment.flag:
        name = f"Flag {company.names[turn.move.seat]}"
        canvas.control(Control(name, plate, partial(moment.flag, number)), theme.RADIUS)


def draw_final_score(
    canvas: Canvas, box: Box, company: Company, seat: int, detail: str, score: str, crowned: bool
) -> Box:
    """Gives the room that is left between the name and the score."""
    seats.draw_plate(canvas, box, seat, crowned)
    figure, rest = box.inset(18, 8).cut_right(96, 8)
    crown, rest = rest.cut_right(28, 8)
    identity, rest = rest.cut_left(min(rest.w, 230), 8)
    seats.draw_identity(canvas, identity, company, seat, detail)
    canvas.text(score, figure, theme.DISPLAY, theme.ACCENT if crowned else theme.TEXT, "right")
    if crowned:
        canvas.icon(icons.CROWN, crown.centred(28, 28), theme.ACCENT)
    return rest

"""What a table of turns says about a move of Pecking Order."""

from nothanks_game.engine.columns import Cell, Column, Holds
from nothanks_game.games.pecking.players.steps import spelt
from nothanks_game.games.pecking.rules import State, laid, points

STATE = (
    Column("structure", Holds.TEXT, "sequential or simultaneous."),
    Column("round", Holds.WHOLE, "Which of its four cards the mover is laying, from 1."),
)
SEAT = (
    Column("row_N", Holds.TEXT, "Seat N's true cards on perches 1 to 4, with _ for none."),
    Column("points_N", Holds.WHOLE, "Seat N's points from the perches contested so far."),
)
FACTS = (
    Column("aim", Holds.TEXT, "What the moving model saw within reach: win, draw or nothing."),
    Column("confidence", Holds.NUMBER, "A moving tom1's confidence in its first order."),
)


def state_cells(state: State, mover: int) -> tuple[Cell, ...]:
    structure = "simultaneous" if state.simultaneous else "sequential"
    return structure, laid(state.rows[mover]) + 1


def seat_cells(state: State, seat: int) -> tuple[Cell, ...]:
    return spelt(state.rows[seat]), points(state.rows, seat)

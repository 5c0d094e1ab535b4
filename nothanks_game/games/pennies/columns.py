"""What a table of turns says about a move of matching pennies."""

from nothanks_game.engine.columns import Cell, Column, Holds
from nothanks_game.games.pennies.rules import DIGGER, State

STATE = (
    Column("round", Holds.WHOLE, "The round, from 1. Each has two moves."),
    Column("role", Holds.TEXT, "The mover's: digger (seat 0, wins on a match) or hider."),
    Column("payoff", Holds.WHOLE, "The mover's coins won less coins lost before this round."),
    Column(
        "sealed",
        Holds.TEXT,
        "The other's choice in this round, unseen by the mover; empty if not yet made.",
    ),
)
SEAT = (Column("previous_N", Holds.TEXT, "Seat N's choice in the round before."),)
FACTS = (
    Column("chance_left", Holds.NUMBER, "The chance that the moving model would choose left."),
    Column("level", Holds.WHOLE, "A moving fake human's true level of reasoning, 0 to 3."),
)


def state_cells(state: State, mover: int) -> tuple[Cell, ...]:
    role = "digger" if mover == DIGGER else "hider"
    return state.round, role, state.payoff_of(mover), state.sealed[1] if state.sealed else None


def seat_cells(state: State, seat: int) -> tuple[Cell, ...]:
    return (state.played[-1][seat] if state.played else None,)

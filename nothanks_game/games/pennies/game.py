"""Matching pennies as the engine sees it."""

from collections.abc import Sequence
from types import MappingProxyType

import numpy as np

from nothanks_game.engine.columns import Cell, Column, Holds
from nothanks_game.engine.game import Game
from nothanks_game.engine.names import agreeing
from nothanks_game.games.pennies import rules
from nothanks_game.games.pennies.players import steps
from nothanks_game.games.pennies.players.kinds import KINDS
from nothanks_game.games.pennies.rules import DIGGER, SIDES, Deal, Event, Rules, State, View

_SIDES = {side.value: side for side in SIDES}


class Pennies(Game[State, View]):
    name = "pennies"
    title = "Matching pennies"
    seat_counts = range(2, 3)
    default_seats = ("human", "bayes")
    players = KINDS
    deal_type = Deal
    rule_parameters = Rules
    action_shares = MappingProxyType({"left_share": rules.Side.LEFT})
    topics = (steps.PREDICTIONS, steps.LEARNING)
    state_columns = (
        Column("round", Holds.WHOLE, "The round, from 1. Each has two moves."),
        Column("role", Holds.TEXT, "The mover's: digger (seat 0, wins on a match) or hider."),
        Column("payoff", Holds.WHOLE, "The mover's coins won less coins lost before this round."),
        Column(
            "sealed",
            Holds.TEXT,
            "The other's choice in this round, unseen by the mover; empty if not yet made.",
        ),
    )
    seat_columns = (Column("previous_N", Holds.TEXT, "Seat N's choice in the round before."),)
    fact_columns = (
        Column("chance_left", Holds.NUMBER, "The chance that the moving model would choose left."),
        Column("level", Holds.WHOLE, "A moving fake human's true level of reasoning, 0 to 3."),
    )

    def deal(self, seats: int, first: int, chosen: Rules, rng: np.random.Generator) -> Deal:
        return Deal(chosen.rounds)

    def start(self, deal: Deal) -> State:
        return State(deal.rounds)

    def to_act(self, state: State) -> tuple[int, ...]:
        return rules.to_act(state)

    def view(self, state: State, seat: int) -> View:
        return rules.view_of(state, seat)

    def legal(self, view: View) -> Sequence[str]:
        return SIDES

    def apply(self, state: State, seat: int, action: str) -> State:
        return rules.play(state, seat, _SIDES[action])

    def event(
        self, before: State, seat: int, action: str, after: State, observer: int
    ) -> Event | None:
        if after.sealed:
            return None
        return rules.event_of(len(after.played), after.played[-1], observer)

    def scores(self, state: State) -> tuple[float, ...]:
        return state.payoff, -state.payoff

    def describe(self, state: State, seat: int, action: str, names: Sequence[str]) -> str:
        if seat == DIGGER:
            return f"{agreeing(names[seat], 'dig')} on the {action}"
        return f"{agreeing(names[seat], 'hide')} it on the {action}"

    def situation(self, state: State, seat: int) -> tuple[int, ...]:
        return (state.round,)

    def describe_situation(self, situation: tuple[int, ...]) -> str:
        return "".join(f"round {number}" for number in situation)

    def state_cells(self, state: State, mover: int) -> Sequence[Cell]:
        role = "digger" if mover == DIGGER else "hider"
        return state.round, role, state.payoff_of(mover), state.sealed[1] if state.sealed else None

    def seat_cells(self, state: State, seat: int) -> Sequence[Cell]:
        return (state.played[-1][seat] if state.played else None,)


GAME = Pennies()

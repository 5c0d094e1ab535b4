"""Matching pennies as the engine sees it."""

from collections.abc import Sequence
from types import MappingProxyType

import numpy as np

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.game import Game
from nothanks_game.engine.names import agreeing
from nothanks_game.games.pennies import columns, rules
from nothanks_game.games.pennies.players import steps
from nothanks_game.games.pennies.players.kinds import KINDS
from nothanks_game.games.pennies.rules import DIGGER, SIDES, Deal, Event, Rules, State, View

_SIDES = {side.value: side for side in SIDES}


class Pennies(Game[State, View, Event]):
    name = "pennies"
    title = "Matching pennies"
    seat_counts = range(2, 3)
    default_seats = ("human", "bayes")
    players = KINDS
    deal_type = Deal
    rule_parameters = Rules
    action_shares = MappingProxyType({"left_share": rules.Side.LEFT})
    topics = (steps.PREDICTIONS, steps.LEARNING)
    state_columns = columns.STATE
    seat_columns = columns.SEAT
    fact_columns = columns.FACTS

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
        return columns.state_cells(state, mover)

    def seat_cells(self, state: State, seat: int) -> Sequence[Cell]:
        return columns.seat_cells(state, seat)


GAME = Pennies()

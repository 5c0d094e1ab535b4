"""Pecking Order as the engine sees it."""

from collections.abc import Sequence

import numpy as np

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.game import Game
from nothanks_game.engine.names import agreeing
from nothanks_game.games.pecking import columns, rules
from nothanks_game.games.pecking.players import steps
from nothanks_game.games.pecking.players.kinds import KINDS
from nothanks_game.games.pecking.rules import PLACINGS, Deal, Event, Rules, State, View


class PeckingOrder(Game[State, View, Event]):
    name = "pecking"
    title = "Pecking Order"
    seat_counts = range(2, 3)
    default_seats = ("human", "tom1")
    players = KINDS
    deal_type = Deal
    rule_parameters = Rules
    series_length = 400
    topics = (steps.PREDICTIONS, steps.END_STATES, steps.LEARNING)
    state_columns = columns.STATE
    seat_columns = columns.SEAT
    fact_columns = columns.FACTS

    def deal(self, seats: int, first: int, chosen: Rules, rng: np.random.Generator) -> Deal:
        return Deal(first, chosen.structure == "simultaneous")

    def start(self, deal: Deal) -> State:
        return State(deal.first, deal.simultaneous)

    def to_act(self, state: State) -> tuple[int, ...]:
        return rules.to_act(state)

    def view(self, state: State, seat: int) -> View:
        return rules.view_of(state, seat)

    def legal(self, view: View) -> Sequence[str]:
        return view.actions

    def apply(self, state: State, seat: int, action: str) -> State:
        return rules.play(state, seat, PLACINGS[action])

    def event(
        self, before: State, seat: int, action: str, after: State, observer: int
    ) -> Event | None:
        if after.sealed:
            return None
        laid: tuple[tuple[int, int], ...] = ((seat, PLACINGS[action].perch),)
        if before.sealed:
            laid = ((before.sealed[0], before.sealed[1].perch), *laid)
        mine = after.rows[observer]
        return Event(laid, mine, rules.seen(after.rows[1 - observer], mine))

    def scores(self, state: State) -> tuple[float, ...]:
        return rules.scores(state.rows)

    def describe(self, state: State, seat: int, action: str, names: Sequence[str]) -> str:
        card, perch = PLACINGS[action]
        return f"{agreeing(names[seat], 'lay')} {card} on perch {perch}"

    def situation(self, state: State, seat: int) -> tuple[int, ...]:
        return (rules.laid(state.rows[seat]) + 1,)

    def describe_situation(self, situation: tuple[int, ...]) -> str:
        return "".join(f"round {number}" for number in situation)

    def state_cells(self, state: State, mover: int) -> Sequence[Cell]:
        return columns.state_cells(state, mover)

    def seat_cells(self, state: State, seat: int) -> Sequence[Cell]:
        return columns.seat_cells(state, seat)


GAME = PeckingOrder()

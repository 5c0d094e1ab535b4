"""No Thanks! as the engine sees it."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from types import MappingProxyType
from typing import Any

import numpy as np

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.columns import Cell
from nothanks_game.engine.game import Game
from nothanks_game.engine.words import say_of
from nothanks_game.games.nothanks import columns, rules
from nothanks_game.games.nothanks.players import instances, steps
from nothanks_game.games.nothanks.players.kinds import KINDS
from nothanks_game.games.nothanks.rules import Action, Deal, Event, State, View

_ACTIONS = {action.value: action for action in Action}


class NoThanks(Game[State, View, Event]):
    name = "nothanks"
    title = "No Thanks!"
    seat_counts = range(3, 8)
    default_seats = ("human", "tom0", "tom1", "tom2")
    players = KINDS
    deal_type = Deal
    lowest_wins = True
    action_shares = MappingProxyType({"pass_share": Action.PASS})
    hidden_quantity = "tokens"
    topics = (steps.INSTANCES, steps.TOKEN_MEMORY, steps.PREDICTIONS)
    notable_facts = MappingProxyType(
        {
            "sent_round": "A model sends a wanted card round",
            "snatched": "A model snatches a card",
            "cashed_in": "A model cashes in to forestall a snatch",
        }
    )
    state_columns = columns.STATE
    seat_columns = columns.SEAT
    fact_columns = columns.FACTS

    def deal(self, seats: int, first: int, _: Any, rng: np.random.Generator) -> Deal:
        return rules.shuffle(seats, first, rng)

    def start(self, deal: Deal) -> State:
        return rules.start(deal)

    def to_act(self, state: State) -> tuple[int, ...]:
        return (state.seat,) if state.deck else ()

    view = staticmethod(rules.view_of)
    legal = staticmethod(rules.legal_actions)

    def apply(self, state: State, seat: int, action: str) -> State:
        return rules.play(state, action)

    def event(self, before: State, seat: int, action: str, after: State, observer: int) -> Event:
        return Event(seat, _ACTIONS[action], before.deck[0], before.pot)

    def scores(self, state: State) -> tuple[float, ...]:
        return rules.scores(state)

    def describe(self, state: State, seat: int, action: str, names: Sequence[str]) -> str:
        if action == Action.PASS:
            return say_of(names[seat], "nothanks_passes", card=state.card)
        return say_of(names[seat], "nothanks_takes", card=state.card, count=state.pot)

    def situation(self, state: State, seat: int) -> tuple[int, ...]:
        return (state.card, state.pot)

    def describe_situation(self, situation: tuple[int, ...]) -> str:
        return ", pot ".join(map(str, situation))

    def truth(self, state: State, seat: int) -> int:
        return state.tokens[seat]

    def state_cells(self, state: State, mover: int) -> Sequence[Cell]:
        return columns.state_cells(state)

    seat_cells = staticmethod(columns.seat_cells)  # An export asks it millions of times.

    def stock_instances(self) -> InstanceSet:
        return instances.stock()

    def read_instances(self, path: Path) -> InstanceSet:
        found = super().read_instances(path)
        slowness = instances.slowness(found, str(path))
        return replace(found, warnings=(*found.warnings, slowness)) if slowness else found


GAME = NoThanks()

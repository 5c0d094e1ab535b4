"""Hanabi as the engine sees it."""

from collections.abc import Sequence
from types import MappingProxyType
from typing import Any

import numpy as np

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.game import Game
from nothanks_game.engine.words import is_you, say, say_of
from nothanks_game.games.hanabi import columns, rules
from nothanks_game.games.hanabi.players import steps
from nothanks_game.games.hanabi.players.kinds import KINDS
from nothanks_game.games.hanabi.players.rainbow import replies
from nothanks_game.games.hanabi.players.rainbow.steps import VALUES
from nothanks_game.games.hanabi.rules import Deal, Event, State, View


class Hanabi(Game[State, View, Event]):
    name = "hanabi"
    title = "Hanabi"
    seat_counts = range(2, 3)
    default_seats = ("human", "adaptive")
    players = KINDS
    deal_type = Deal
    team = True
    perfect_score = rules.PERFECT
    topics = (steps.OWN_CARDS, steps.HINTS, steps.BELIEF, VALUES)
    notable_facts = MappingProxyType({"gambled": "A model plays a card that it is not sure of"})
    state_columns = columns.STATE
    seat_columns = columns.SEAT
    fact_columns = columns.FACTS

    def deal(self, seats: int, first: int, _: Any, rng: np.random.Generator) -> Deal:
        return rules.shuffle(first, rng)

    def start(self, deal: Deal) -> State:
        return rules.start(deal)

    def to_act(self, state: State) -> tuple[int, ...]:
        return () if state.over else (state.seat,)

    def view(self, state: State, seat: int) -> View:
        return rules.view_of(state, seat)

    def legal(self, view: View) -> Sequence[str]:
        return rules.legal_actions(view)

    def apply(self, state: State, seat: int, action: str) -> State:
        return rules.play(state, action)

    def event(self, before: State, seat: int, action: str, after: State, observer: int) -> Event:
        card, touched = rules.card_laid(before, action), rules.slots_touched(before, action)
        return Event(seat, action, card, touched, rules.view_of(after, observer))

    def scores(self, state: State) -> tuple[float, ...]:
        return (state.score, state.score)

    def describe(self, state: State, seat: int, action: str, names: Sequence[str]) -> str:
        """Only what the move itself shows to both players."""
        name, partner, card = names[seat], names[1 - seat], rules.card_laid(state, action)
        if card is None:
            told = steps.amount(rules.QUALITY_OF[action], len(rules.slots_touched(state, action)))
            if is_you(name) or is_you(partner):
                return say_of(name, "hanabi_shows", partner=partner, cards=told)
            return f"{name} shows {partner} {told}"
        named = say("hanabi_card", colour=say(f"hanabi_{card.colour}"), rank=card.rank)
        if action in rules.DISCARDS:
            return say_of(name, "hanabi_discards", card=named)
        key = "hanabi_plays" if card.playable(state.stacks) else "hanabi_misplays"
        return say_of(name, key, card=named)

    def as_predicted(self, state: State, action: str, predicted: str) -> str:
        if predicted not in replies.SLOT_HINTS:
            return action
        return replies.by_slot(action, rules.slots_touched(state, action))

    def state_cells(self, state: State, mover: int) -> Sequence[Cell]:
        return columns.state_cells(state)

    def seat_cells(self, state: State, seat: int) -> Sequence[Cell]:
        return columns.seat_cells(state, seat)


GAME = Hanabi()

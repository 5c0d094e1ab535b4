"""Set as the engine sees it."""

from collections.abc import Iterator, Sequence
from types import MappingProxyType

import numpy as np
from msgspec import Struct

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.race import Race
from nothanks_game.engine.words import say_of
from nothanks_game.games.set import columns, rules
from nothanks_game.games.set.players import steps
from nothanks_game.games.set.players.kinds import KINDS
from nothanks_game.games.set.players.parameters import QUICK_MEMORY, SearchParameters
from nothanks_game.games.set.rules import Deal, Event, Outcome, Rules, State, View


def in_words(outcome: Outcome, name: str, letters: str) -> str:
    match outcome:
        case Outcome.SET:
            return say_of(name, "set_takes", letters=letters)
        case Outcome.WRONG:
            return say_of(name, "set_calls", letters=letters)
        case Outcome.PASS:
            return say_of(name, "set_passes")


class SetGame(Race[State, View, Event]):
    name = "set"
    title = "Set"
    seat_counts = rules.SEATS
    default_seats = ("human", "predict")
    players = KINDS
    deal_type = Deal
    rule_parameters = Rules
    first_defaults = QUICK_MEMORY
    give_up = rules.PASS
    user_seconds = 40.0  # Halfway between a beginner and an expert.
    topics = (steps.LOOKING, steps.PAIR_MEMORY, steps.THIRD_CARD)
    notable_facts = MappingProxyType({"overlooked": "A model overlooks an easier set"})
    state_columns = columns.STATE
    seat_columns = columns.SEAT
    fact_columns = columns.FACTS

    def deal(self, seats: int, first: int, chosen: Rules, rng: np.random.Generator) -> Deal:
        return rules.shuffle(seats, first, chosen, rng)

    def start(self, deal: Deal) -> State:
        return rules.start(deal)

    def to_act(self, state: State) -> tuple[int, ...]:
        return rules.racers(state)

    def view(self, state: State, seat: int) -> View:
        return rules.view_of(state, seat)

    def legal(self, view: View) -> Sequence[str]:
        return rules.legal_actions(len(view.table))

    def apply(self, state: State, seat: int, action: str) -> State:
        return rules.play(state, seat, action)

    def event(self, before: State, seat: int, action: str, after: State, observer: int) -> Event:
        cards, outcome = rules.named(before, action), rules.outcome(before, action)
        return Event(seat, action, cards, outcome, not self.same_puzzle(before, after))

    def scores(self, state: State) -> tuple[float, ...]:
        return rules.scores(state)

    def describe(self, state: State, seat: int, action: str, names: Sequence[str]) -> str:
        return in_words(rules.outcome(state, action), names[seat], action)

    def cautions(self, parameters: Struct) -> Iterator[str]:
        usual = SearchParameters()
        if (
            isinstance(parameters, SearchParameters)
            and parameters.latency_factor == usual.latency_factor
            and parameters.check_seconds > 2 * usual.check_seconds
        ):
            yield (
                f"With threshold={parameters.threshold:g}, checking a new pair takes "
                f"{parameters.check_seconds:.1f} s instead of {usual.check_seconds:.1f} s, which "
                "slows every search. To keep the pace, lower latency_factor too."
            )

    def same_puzzle(self, before: State, after: State) -> bool:
        return before.cleared == after.cleared

    def time_limit(self, state: State) -> float | None:
        return state.rules.time_limit or None

    def state_cells(self, state: State, mover: int) -> Sequence[Cell]:
        return columns.state_cells(state)

    def seat_cells(self, state: State, seat: int) -> Sequence[Cell]:
        return columns.seat_cells(state, seat)


GAME = SetGame()

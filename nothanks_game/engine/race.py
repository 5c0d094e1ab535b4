"""Games in which everyone works on the same puzzle at once, and the quickest moves.

A move's seconds count from when its puzzle was first shown, through any earlier wrong answers.
"""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from nothanks_game.engine.game import AnyGame, Game
from nothanks_game.engine.generics import Event, State, View
from nothanks_game.engine.player import Decision, Thought
from nothanks_game.engine.trace import Narrator, Step, total_seconds


class Race(Game[State, View, Event]):
    """Of two equally quick models, the one that `to_act` names first moves."""

    race = True
    give_up: str
    """The move that is made for a seat whose time has run out. It must always be legal."""
    user_seconds: float
    """What an answer takes a user's class that does not say."""

    @abstractmethod
    def same_puzzle(self, before: State, after: State) -> bool:
        """Whether a move left the others to search on, with the clock running."""

    def time_limit(self, state: State) -> float | None:
        """Seconds that the present puzzle may take."""
        return None


def goes_on(game: AnyGame, before: Any, after: Any) -> bool:
    """Whether the clock runs on through a move. Outside a race, every move has its own."""
    return isinstance(game, Race) and game.same_puzzle(before, after)


class Earlier(Step, frozen=True):
    def describe(self, narrator: Narrator) -> str:
        return "My last answer was wrong, so I start again."


class OutOfTime(Step, frozen=True):
    def describe(self, narrator: Narrator) -> str:
        return "My time is up, and I have found nothing."


class RaceRound:
    """One puzzle: how long it has been going, and the answer that each model is heading for."""

    def __init__(self, limit: float | None, give_up: str) -> None:
        self.limit = limit
        self.clock = 0.0
        """At the last move."""
        self.plans: dict[int, Decision] = {}
        self._give_up = give_up

    def enter(self, seat: int, decision: Decision) -> None:
        """A model sets out now. Its plan stands until it moves or the puzzle ends."""
        steps, seconds = decision.thought.steps, self.clock + decision.seconds
        if self.clock and steps:
            steps = (Earlier(seconds=self.clock), *steps)
        if self.limit is None or seconds <= self.limit:
            plan = Decision(decision.action, seconds, Thought(steps, decision.thought.notes))
        else:
            done = steps_within(steps, self.limit)
            last = OutOfTime(seconds=max(self.limit - total_seconds(done), 0.0))
            plan = Decision(self._give_up, self.limit, Thought((*done, last)))
        self.plans[seat] = plan

    def quickest(self, seats: Sequence[int]) -> tuple[int, Decision] | None:
        """The next move if no person answers: a model's, or that of a person out of time."""
        coming = [(seat, self.plans[seat]) for seat in seats if seat in self.plans]
        if self.limit is not None:
            late = Decision(self._give_up, self.limit)
            coming += [(seat, late) for seat in seats if seat not in self.plans]
        return min(coming, key=lambda entry: entry[1].seconds, default=None)

    def answered(self, seat: int, seconds: float | None) -> dict[int, tuple[Step, ...]]:
        """Move the clock on to an answer. Gives, by seat, how far the other models had come."""
        self.clock = max(self.clock, seconds or 0.0)
        self.plans.pop(seat, None)
        return {
            other: steps_within(plan.thought.steps, self.clock)
            for other, plan in self.plans.items()
        }


def steps_within(steps: Sequence[Step], seconds: float) -> tuple[Step, ...]:
    """As much of a trace as is done in that time."""
    done: list[Step] = []
    for step in steps:
        whole = total_seconds((step,))
        if whole > seconds:
            if step.seconds <= seconds:
                inner = steps_within(step.children, seconds - step.seconds)
                done.append(replace(step, children=inner))
            break
        done.append(step)
        seconds -= whole
    return tuple(done)

"""What a player is to the engine, and what it hands back."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, final

import numpy as np
from msgspec import Struct

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.generics import Event, Parameters, View
from nothanks_game.engine.snapshots import Snapshot
from nothanks_game.engine.trace import Step, felt_seconds, total_seconds

Scalar = bool | int | float | str
Exhibit = Snapshot
"""Its released name, which people's bots may import."""


class Prediction(Struct, frozen=True, omit_defaults=True, gc=False):
    """What a seat is expected to do if a situation comes about."""

    seat: int
    situation: tuple[int, ...]
    action: str
    chance: float | None = None
    """Of that action, from a player that reckons in chances."""
    manner: str = ""
    """A closer word for the action, such as 'snatch' for a take. Only the action is scored."""


class Estimate(Struct, frozen=True, omit_defaults=True, gc=False):
    """What a player took a seat's hidden quantity to be, just before the move."""

    seat: int
    value: int
    kind: str
    stale: bool = False
    """An older memory won over the latest one."""


class Notes(Struct, frozen=True, omit_defaults=True, gc=False):
    """The part of a thought that a record keeps."""

    predictions: tuple[Prediction, ...] = ()
    estimates: tuple[Estimate, ...] = ()
    facts: dict[str, Scalar] = {}

    def joined(self, later: "Notes") -> "Notes":
        predictions = self.predictions + later.predictions
        estimates = self.estimates + later.estimates
        return Notes(predictions, estimates, self.facts | later.facts)


class Thought(Struct, frozen=True):
    steps: tuple[Step, ...] = ()
    notes: Notes = Notes()


class Decision(Struct, frozen=True):
    action: str
    seconds: float
    """How long the table waits for it."""
    thought: Thought = Thought()
    raw_seconds: float | None = None
    """The time that the thinking took, where the table waits for less."""

    @classmethod
    def timed(cls, action: str, thought: Thought, max_wait: float) -> "Decision":
        """One that takes as long as its trace, with the wait bent toward `max_wait`."""
        raw = total_seconds(thought.steps)
        return cls(action, felt_seconds(raw, max_wait), thought, raw)


class Player(ABC, Generic[View, Event]):
    """A computer player. It is shown only views and events, never the game's state."""

    def start(self, view: View) -> None:
        """A new game begins."""

    def observe(self, event: Event) -> Thought | None:
        """A move was made, perhaps its own."""
        return None

    @abstractmethod
    def decide(self, view: View) -> Decision: ...

    def carried_out(self, done: Sequence[Step]) -> None:
        """In a race: the steps of its decision that it got through, before it or another moved."""

    def finish(self, scores: Sequence[float]) -> None:
        """The game is over."""

    def snapshots(self) -> tuple[Snapshot, ...]:
        """What it has in mind now, for the debugger. Asking changes nothing."""
        return ()

    @final
    def exhibits(self) -> tuple[Snapshot, ...]:
        """The released name of `snapshots`."""
        return self.snapshots()

    def reconsider(self, view: View, parameters: Any) -> Decision | None:
        """Decide with other parameters, from the memory and the noise that `decide` would use.

        None if it cannot. It is asked only of a copy, which is thrown away afterwards.
        """
        return None

    def knowledge(self) -> Any:
        """What it has learned, as JSON-ready data with a version of its own, or None."""
        return None

    def restore(self, knowledge: Any) -> None:
        """Take up what `knowledge` gave. Raises ValueError if that cannot be read."""


class NoParameters(Struct, frozen=True):
    pass


@dataclass(frozen=True)
class Seating(Generic[Parameters]):
    """All that a player is given when it is made."""

    seat: int
    rng: np.random.Generator
    parameters: Parameters
    instances: InstanceSet | None


@dataclass(frozen=True)
class PlayerKind(Generic[View, Event]):
    name: str
    label: str
    """Its name on the screen."""
    motto: str
    """How it thinks, in a player's words."""
    description: str
    make: Callable[[Seating], Player[View, Event]]
    parameters: type[Struct] = NoParameters
    learns: bool = False
    lasting: bool = False
    """In the game, what it learns is kept between launches."""
    uses_instances: bool = False
    fitted: tuple[str, ...] = ()
    """The parameters that `fit` estimates for a person."""


def by_name(*kinds: PlayerKind[View, Event]) -> Mapping[str, PlayerKind[View, Event]]:
    return {kind.name: kind for kind in kinds}

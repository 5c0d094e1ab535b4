"""A model's reasoning as a tree of typed steps. Words are found only when somebody reads it."""

from collections.abc import Iterable, Sequence
from enum import StrEnum
from typing import Any, ClassVar

from msgspec import Struct

from nothanks_game.actr.memory import Retrieval
from nothanks_game.engine.names import possessive, referred


class Module(StrEnum):
    PROCEDURAL = "procedural"
    VISUAL = "visual"
    DECLARATIVE = "declarative"
    IMAGINAL = "imaginal"
    MOTOR = "motor"


class Narrator(Struct, frozen=True):
    """Who is thinking, in whose shoes, and what was really so."""

    names: Sequence[str]
    thinker: int
    state: Any
    shoes: tuple[int, ...] = ()
    """The seats being imagined, outermost first."""

    @property
    def subject(self) -> int:
        """Whose choice is being thought about."""
        return self.shoes[-1] if self.shoes else self.thinker

    def who(self, seat: int) -> str:
        return "I" if seat == self.thinker else referred(self.names[seat])

    def whose(self, seat: int) -> str:
        return "my" if seat == self.thinker else possessive(self.names[seat])

    def does(self, seat: int, verb: str) -> str:
        """'I think', 'you think' or 'Cleo thinks'."""
        who = self.who(seat)
        return f"{who} {verb}" if who in ("I", "you") else f"{who} {verb}s"

    def belief(self, clause: str) -> str:
        """'I think that Cleo thinks that' and the clause, as deep as the imagining goes."""
        holders = (self.thinker, *self.shoes[:-1])
        return " that ".join([*(self.does(seat, "think") for seat in holders), clause])

    def in_shoes_of(self, seat: int) -> "Narrator":
        return Narrator(self.names, self.thinker, self.state, (*self.shoes, seat))


class Step(Struct, frozen=True, kw_only=True):
    """One piece of thinking. Each game defines its own kinds."""

    module: ClassVar[Module] = Module.PROCEDURAL
    topic: ClassVar[str] = ""
    """What the debugger can filter by; empty for a step that is always shown."""

    seconds: float = 0.0
    """Its own time, which passes before its children's."""
    children: tuple["Step", ...] = ()
    retrieval: Retrieval | None = None
    imagines: int | None = None
    """The seat in whose shoes its children are thought."""

    def describe(self, narrator: Narrator) -> str:
        raise NotImplementedError


def total_seconds(steps: Iterable[Step]) -> float:
    total = 0.0
    for step in steps:
        total += step.seconds + total_seconds(step.children) if step.children else step.seconds
    return total


def felt_seconds(raw: float, ceiling: float) -> float:
    """The time a model keeps the table waiting: `raw`, bent smoothly toward `ceiling`."""
    return ceiling * raw / (ceiling + raw) if raw else 0.0

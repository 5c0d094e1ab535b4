"""The steps of a search for a set, and their words."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from nothanks_game.engine.names import counted
from nothanks_game.engine.trace import Module, Narrator, Step
from nothanks_game.games.set.cards import ATTRIBUTES, Card, sharing
from nothanks_game.games.set.rules import PLACES, call

LOOKING = "looking"
PAIR_MEMORY = "pair memory"
THIRD_CARD = "third card"

Values = tuple[int | str, int | str, int | str]
"""One attribute of two cards, and of the card that makes a set with them."""


class Strategy(StrEnum):
    ANY = "any"
    COMMON = "common"
    LONE = "lone"
    WAITING = "waiting"


class Searched(Step, frozen=True):
    strategy: Strategy
    places: tuple[int, ...] = ()
    attribute: int = 0
    value: int | str = ""

    def describe(self, narrator: Narrator) -> str:
        if self.strategy is Strategy.LONE:
            what = sharing(self.attribute, self.value, plural=False)
            return f"Only {call(self.places)} {what}, so I try it with every other card."
        if self.strategy is Strategy.COMMON:
            what = sharing(self.attribute, self.value)
            return f"{len(self.places)} cards {what}, so I look among those: {call(self.places)}."
        return "I pick two cards from the whole table, and work out the third."


class Began(Step, frozen=True):
    module = Module.VISUAL
    topic = LOOKING
    place: int
    card: Card

    def describe(self, narrator: Narrator) -> str:
        return f"I start from {PLACES[self.place]}, {self.card}."


class Paired(Step, frozen=True):
    module = Module.VISUAL
    first: int
    place: int

    def describe(self, narrator: Narrator) -> str:
        return f"I try {PLACES[self.first]} with {PLACES[self.place]}."


class Asked(Step, frozen=True):
    topic = PAIR_MEMORY

    def describe(self, narrator: Narrator) -> str:
        return "I ask my memory whether I have tried this pair, and go on meanwhile."


class Checked(Step, frozen=True):
    """Its time is only what is left of the retrieval's when nothing else can be done."""

    module = Module.DECLARATIVE
    topic = PAIR_MEMORY
    tried: bool
    forgotten: bool

    def describe(self, narrator: Narrator) -> str:
        if self.tried:
            return "I remember trying this pair."
        return "I have forgotten that I tried this pair." if self.forgotten else "The pair is new."


class Predicted(Step, frozen=True):
    topic = THIRD_CARD
    attribute: int
    values: Values

    def describe(self, narrator: Narrator) -> str:
        name = ATTRIBUTES[self.attribute]
        first, second, third = self.values
        if first == second:
            return f"The {name} is {first} on both, so it stays {third}."
        return f"The {name} is {first} and {second}: I know at once that {third} is left."


class Recalled(Predicted, frozen=True):
    module = Module.DECLARATIVE

    def describe(self, narrator: Narrator) -> str:
        name = ATTRIBUTES[self.attribute]
        first, second, third = self.values
        return f"The {name} is {first} and {second}: I have to recall that {third} is left."


class Compiled(Step, frozen=True):
    topic = THIRD_CARD
    values: Values
    new: bool
    utility: float
    parent: float

    def describe(self, narrator: Narrator) -> str:
        first, second, third = self.values
        made = "a new rule" if self.new else "the same rule again"
        return (
            f"That compiles into {made}: {first} and {second} give {third}. Its utility is "
            f"{self.utility:.2f}, against {self.parent:.2f} for recalling."
        )


class Scanned(Step, frozen=True):
    module = Module.VISUAL
    wanted: Card
    glances: tuple[int, ...]
    found: int | None

    def describe(self, narrator: Narrator) -> str:
        where = "not there" if self.found is None else f"there, at {PLACES[self.found]}"
        return f"I look for {self.wanted}: {where}."


class Waited(Step, frozen=True):
    def describe(self, narrator: Narrator) -> str:
        return f"I do not search: I wait {self.seconds:g} seconds."


class Called(Step, frozen=True):
    module = Module.MOTOR
    places: tuple[int, ...]
    level: int
    pairs: int

    def describe(self, narrator: Narrator) -> str:
        how = f"found after {counted(self.pairs, 'pair')}" if self.pairs else "picked at random"
        verb = "differs" if self.level == 1 else "differ"
        differing = f"{counted(self.level, 'attribute')} {verb}"
        return f"I call {call(self.places)}, {how}: a set in which {differing}."


class GaveUp(Step, frozen=True):
    pairs: int

    def describe(self, narrator: Narrator) -> str:
        return f"I give up on these cards after {counted(self.pairs, 'pair')}."


class Restarted(Step, frozen=True):
    def describe(self, narrator: Narrator) -> str:
        return "The table has changed, so I drop my search."


class Attention(NamedTuple):
    """Where a model's mind is until a moment of its search."""

    until: float
    held: tuple[int, ...]
    """The cards that it is working with."""
    glance: int | None
    """One that its eyes pass over in a scan."""
    step: Step


def attention(steps: Sequence[Step]) -> list[Attention]:
    """A trace as a course in time."""
    course: list[Attention] = []
    clock = 0.0
    held: tuple[int, ...] = ()
    for step in in_order(steps):
        match step:
            case Began(place=place):
                held = (place,)
            case Paired(first=first, place=place):
                held = (first, place)
            case Called(places=places):
                held = places
            case Searched() | GaveUp() | Restarted():
                held = ()
        glances = step.glances if isinstance(step, Scanned) else (None,)
        for number, glance in enumerate(glances, 1):
            until = clock + step.seconds * number / len(glances)
            course.append(Attention(until, held, glance, step))
        clock += step.seconds
    return course


def in_order(steps: Sequence[Step]) -> Iterator[Step]:
    for step in steps:
        yield step
        yield from in_order(step.children)

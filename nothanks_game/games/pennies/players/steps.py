"""The steps of the players' traces."""

from nothanks_game.engine.trace import Module, Narrator, Step
from nothanks_game.games.pennies.players.levels import MEMBERS
from nothanks_game.games.pennies.rules import DIGGER, OPPOSITE, Side

PREDICTIONS, LEARNING = "Predictions", "Learning"

SECONDS = 0.05
"""Every player takes this long over every move, so that waiting gives nothing away."""

Situation = tuple[bool, bool, bool]
"""Whether the other won, then kept to the same side, then won."""


def _result(won: bool) -> str:
    return "won" if won else "lost"


def _habit(stays: bool) -> str:
    return "stayed" if stays else "switched"


def _levels(won: bool, group: int) -> str:
    return "{} or {}".format(*MEMBERS[won][group])


def _deed(narrator: Narrator, side: Side) -> str:
    return f"I {'dig' if narrator.thinker == DIGGER else 'hide it'} on the {side}"


def _other(narrator: Narrator) -> str:
    return narrator.who(1 - narrator.thinker)


def situation_words(situation: Situation) -> str:
    return f"{_result(situation[0])}, {_habit(situation[1])}, {_result(situation[2])}"


class Tossed(Step, frozen=True):
    side: Side
    why: str

    def describe(self, narrator: Narrator) -> str:
        return f"{self.why}, so I toss a coin: {_deed(narrator, self.side)}."


class WeighedLevels(Step, frozen=True):
    topic = PREDICTIONS
    won: bool
    first_group: float
    first_side: Side

    def describe(self, narrator: Narrator) -> str:
        return (
            f"Last round {_other(narrator)} {_result(self.won)}. Level {_levels(self.won, 0)} "
            f"({self.first_group:.0%}) would now go {self.first_side}; level "
            f"{_levels(self.won, 1)} ({1 - self.first_group:.0%}), {OPPOSITE[self.first_side]}."
        )


class Gambled(Step, frozen=True):
    expected: Side
    chance: float
    side: Side
    followed: bool
    """The lot fell on the answer to the likelier side."""

    def describe(self, narrator: Narrator) -> str:
        odds = f"I expect {_other(narrator)} to go {self.expected} ({self.chance:.0%})"
        lot = "by those odds" if self.followed else "by those odds, and the long shot comes up"
        return f"{odds} and draw lots {lot}: {_deed(narrator, self.side)}."


class Revised(Step, frozen=True):
    module = Module.IMAGINAL
    topic = LEARNING
    side: Side
    won: bool
    group: int

    def describe(self, narrator: Narrator) -> str:
        return (
            f"Having {_result(self.won)}, {_other(narrator)} went {self.side}, as level "
            f"{_levels(self.won, self.group)} would. I shift my belief that way."
        )


class LookedUp(Step, frozen=True):
    module = Module.DECLARATIVE
    topic = PREDICTIONS
    situation: Situation
    habits: tuple[bool, ...]

    def describe(self, narrator: Narrator) -> str:
        lately = f"Lately {_other(narrator)} {situation_words(self.situation)}."
        if not self.habits:
            return f"{lately} That is new."
        when = "The last two times" if len(self.habits) == 2 else "The one time before"
        habits = " and ".join(map(_habit, self.habits))
        return f"{lately} {when}, {_other(narrator)} then {habits}."


class Pounced(Step, frozen=True):
    expected: Side
    side: Side

    def describe(self, narrator: Narrator) -> str:
        return (
            f"Twice is a habit, so I expect {_other(narrator)} to go {self.expected}: "
            f"{_deed(narrator, self.side)}."
        )


class Noted(Step, frozen=True):
    module = Module.DECLARATIVE
    topic = LEARNING
    situation: Situation
    stayed: bool

    def describe(self, narrator: Narrator) -> str:
        after = situation_words(self.situation)
        return f"I note that after ‘{after}’ {_other(narrator)} {_habit(self.stayed)}."


class Drifted(Step, frozen=True):
    won: bool
    before: int
    level: int

    def describe(self, narrator: Narrator) -> str:
        change = "stay at" if self.before == self.level else f"move from level {self.before} to"
        return f"I {_result(self.won)}, and {change} level {self.level}."


class Reasoned(Step, frozen=True):
    level: int
    meant: Side
    side: Side

    def describe(self, narrator: Narrator) -> str:
        link = ", so" if self.side is self.meant else ", but I slip:"
        return f"Level {self.level} says {self.meant}{link} {_deed(narrator, self.side)}."

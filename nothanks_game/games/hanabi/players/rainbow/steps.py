"""The steps of a neural agent's trace, and their words."""

from nothanks_game.engine.names import signed
from nothanks_game.engine.trace import Module, Narrator, Step
from nothanks_game.games.hanabi.players.rainbow.replies import SLOT_HINTS
from nothanks_game.games.hanabi.players.steps import BELIEF, doing

VALUES = "values"


def _replying(reply: str) -> str:
    if reply not in SLOT_HINTS:
        return doing(reply)
    way, _, card = reply.partition(" #")
    return f"hint the {way} of my card {card}"


def _odds(chance: float) -> str:
    """A softmax is never certain."""
    return "under 1%" if chance < 0.01 else "over 99%" if chance > 0.99 else f"{chance:.0%}"


class Placed(Step, frozen=True):
    topic = BELIEF
    module = Module.DECLARATIVE

    nearest: str

    def describe(self, narrator: Narrator) -> str:
        whose = narrator.whose(1 - narrator.thinker)
        return (
            f"Of the nine partners, my picture of {whose} character is nearest to {self.nearest}."
        )


class Valued(Step, frozen=True):
    topic = VALUES
    module = Module.IMAGINAL

    def describe(self, narrator: Narrator) -> str:
        return f"I value my {len(self.children)} moves by the points still to come."


class Worth(Step, frozen=True):
    topic = VALUES
    module = Module.IMAGINAL

    action: str
    value: float
    risk: float
    """The chance of a return below 0, which only a third disaster brings."""

    def describe(self, narrator: Narrator) -> str:
        risk = f", and a {self.risk:.0%} risk of losing all" if self.risk >= 0.01 else ""
        return f"If I {doing(self.action)}: {signed(self.value, 2)}{risk}."


class Expected(Step, frozen=True):
    topic = BELIEF
    module = Module.IMAGINAL

    action: str
    reply: str
    chance: float

    def describe(self, narrator: Narrator) -> str:
        partner = narrator.who(1 - narrator.thinker)
        reply = f"{partner} will {_replying(self.reply)} ({_odds(self.chance)})"
        return f"If I {doing(self.action)}, {reply}."


class Picked(Step, frozen=True):
    module = Module.MOTOR

    action: str
    value: float

    def describe(self, narrator: Narrator) -> str:
        worth = f"about {signed(self.value, 1)} points to come"
        return f"I {doing(self.action)}, because no move is worth more: {worth}."


class Compared(Step, frozen=True):
    topic = BELIEF
    module = Module.VISUAL

    expected: str
    chance: float
    actual: str
    actual_chance: float

    def describe(self, narrator: Narrator) -> str:
        partner = narrator.who(1 - narrator.thinker)
        hoped = f"I expected {partner} to {_replying(self.expected)} ({_odds(self.chance)})"
        if self.actual == self.expected:
            return f"{hoped}, and was right."
        return f"{hoped}, not to {_replying(self.actual)} ({_odds(self.actual_chance)})."

"""The steps of the adaptive player's trace, and their words."""

from nothanks_game.engine.names import counted, sentence
from nothanks_game.engine.trace import Module, Narrator, Step
from nothanks_game.games.nothanks.players.steps import PREDICTIONS, Concluded, Why
from nothanks_game.games.nothanks.rules import Action, Event


class Priced(Step, frozen=True):
    card: int
    demand: float

    def describe(self, narrator: Narrator) -> str:
        if self.demand <= 0:
            return f"I would have {self.card} for nothing"
        return f"I demand {self.demand:.1f} tokens for {self.card}"


class Foresaw(Step, frozen=True):
    module = Module.IMAGINAL
    topic = PREDICTIONS

    seat: int
    pot: int
    tokens: int
    chance: float

    def describe(self, narrator: Narrator) -> str:
        who = narrator.who(self.seat)
        if not self.tokens:
            return sentence(f"{who} would have to take it, having no tokens")
        return (
            f"With {self.pot} on the card and {self.tokens} in hand, "
            f"the chance that {who} would take it is {self.chance:.0%}"
        )


class Weighed(Step, frozen=True):
    topic = PREDICTIONS

    comes_back: float
    gain: int
    stake: float

    def describe(self, narrator: Narrator) -> str:
        return (
            f"The chance that it comes back is {self.comes_back:.0%}: that gains "
            f"{counted(self.gain, 'token')}, and losing it costs as much as {self.stake:.1f}"
        )


class Revised(Step, frozen=True):
    module = Module.IMAGINAL
    topic = PREDICTIONS

    event: Event
    expected: float
    """The chance that it had given the move."""
    higher: float
    demand: float

    def describe(self, narrator: Narrator) -> str:
        move = "take" if self.event.action is Action.TAKE else "pass"
        return (
            f"I gave {narrator.whose(self.event.seat)} {move} a chance of {self.expected:.0%}; now "
            f"{self.higher:.0%} that the order is above 0, demanding {self.demand:.2f} a point"
        )


class Settled(Concluded, frozen=True):
    comes_back: float = 0.0

    def describe(self, narrator: Narrator) -> str:
        if self.why is not Why.WOULD_BE_LOST:
            return super().describe(narrator)
        return (
            f"I take {self.card} because I want it, and a {self.comes_back:.0%} chance "
            "that it comes back is not worth the risk."
        )

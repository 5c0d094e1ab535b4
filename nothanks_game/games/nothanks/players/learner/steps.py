"""The steps of the learner's trace, and their words."""

from nothanks_game.engine.names import signed
from nothanks_game.engine.trace import Module, Narrator, Step
from nothanks_game.games.nothanks.players.steps import INSTANCES
from nothanks_game.games.nothanks.rules import Action

DOING = {Action.TAKE: "taking", Action.PASS: "passing"}


class Blended(Step, frozen=True):
    module = Module.DECLARATIVE
    topic = INSTANCES

    action: Action
    value: float
    lived: float
    """How much of the blend comes from its own games."""

    def describe(self, narrator: Narrator) -> str:
        assert self.retrieval is not None and self.retrieval.chunk is not None
        return (
            f"The outcomes of {DOING[self.action]} blend to {signed(self.value, 1, plus=True)}: "
            f"{self.lived:.0%} from my own games, led by {self.retrieval.chunk.name}"
        )


class Preferred(Step, frozen=True):
    action: Action
    card: int
    lived: float
    curious: bool

    def describe(self, narrator: Narrator) -> str:
        move = f"I take {self.card}" if self.action is Action.TAKE else f"I pass on {self.card}"
        if self.curious:
            return f"{move} to see what happens, because I have seldom tried that here."
        if self.lived < 0.5:
            return f"{move} because that is mostly what I was taught for cases like this."
        return f"{move} because {DOING[self.action]} has turned out better in cases like this."

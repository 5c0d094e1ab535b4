"""The steps of the expert's trace, and their words."""

from nothanks_game.engine.names import counted, listed
from nothanks_game.engine.trace import Module, Narrator, Step
from nothanks_game.games.nothanks.players.expert.search import Outlook
from nothanks_game.games.nothanks.players.steps import PREDICTIONS, TOKEN_MEMORY
from nothanks_game.games.nothanks.rules import Action


class Counted(Step, frozen=True):
    module = Module.IMAGINAL
    topic = TOKEN_MEMORY

    tokens: tuple[int, ...]

    def describe(self, narrator: Narrator) -> str:
        others = [(seat, n) for seat, n in enumerate(self.tokens) if seat != narrator.thinker]
        return f"Tokens, as counted: {listed([f'{narrator.who(seat)} {n}' for seat, n in others])}"


class Judged(Step, frozen=True):
    leaning: float
    """Toward taking, from 0 to 1."""
    winning: float

    def describe(self, narrator: Narrator) -> str:
        action = "taking" if self.leaning > 0.5 else "passing"
        return (
            f"At first sight I lean {max(self.leaning, 1 - self.leaning):.0%} toward {action}, "
            f"and my chance to win is {self.winning:.0%}"
        )


class Searched(Step, frozen=True):
    module = Module.IMAGINAL
    topic = PREDICTIONS

    games: int
    outlook: Outlook

    def describe(self, narrator: Narrator) -> str:
        taking, passing, error = self.outlook
        return (
            f"Play on in {counted(self.games, 'imagined game')}: I win {taking:.1%} by taking "
            f"and {passing:.1%} by passing, give or take {error:.1%}"
        )


class Chose(Step, frozen=True):
    action: Action
    card: int
    sent_round: bool
    searched: bool
    """Whether the imagined games favoured this action."""

    def describe(self, narrator: Narrator) -> str:
        if self.sent_round:
            return f"{self.card} suits me, but I pass because it may come back with more tokens."
        move = f"I take {self.card}" if self.action is Action.TAKE else f"I pass on {self.card}"
        if self.searched:
            return f"{move} because that won more often in the games I imagined."
        return f"{move} because in my experience that wins more often from here."

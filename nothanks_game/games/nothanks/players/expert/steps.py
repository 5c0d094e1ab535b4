"""The steps of the expert's trace, and their words."""

from nothanks_game.engine.names import counted, listed, sentence
from nothanks_game.engine.trace import Module, Narrator, Step
from nothanks_game.games.nothanks.players.expert.watching import Hop, Outlook
from nothanks_game.games.nothanks.players.expert.wording import explain, plan
from nothanks_game.games.nothanks.players.steps import PREDICTIONS, TOKEN_MEMORY


class Counted(Step, frozen=True):
    module = Module.IMAGINAL
    topic = TOKEN_MEMORY

    tokens: tuple[int, ...]

    def describe(self, narrator: Narrator) -> str:
        others = [(seat, n) for seat, n in enumerate(self.tokens) if seat != narrator.thinker]
        return f"Tokens, as counted: {listed([f'{narrator.who(seat)} {n}' for seat, n in others])}"


class LookedAhead(Step, frozen=True):
    module = Module.IMAGINAL
    topic = PREDICTIONS

    hop: Hop

    def describe(self, narrator: Narrator) -> str:
        hop, who = self.hop, narrator.who(self.hop.seat)
        often = "under 1%" if hop.reached < 0.01 else f"{hop.reached:.0%}"
        arrives = f"{often} of the time, with {counted(hop.pot, 'token')} on it"
        if hop.seat == narrator.thinker:
            move = "must take it" if hop.forced else "take it" if hop.takes else "pass again"
            gives = "gives" if hop.takes else "would give"
            then = f"taking it then {gives} me a chance to win of {hop.value:.1%}"
            return f"It comes back {arrives}, and I {move}; {then}"
        if hop.forced:
            takes = "and must then be taken"
        else:
            takes = f"and is then taken with a chance of {hop.takes:.0%}"
        then = f"that leaves me a chance to win of {hop.value:.1%}"
        return f"It reaches {who} {arrives}, {takes}; {then}"


class Planned(Step, frozen=True):
    """Its children are the turns after the first round."""

    topic = PREDICTIONS

    outlook: Outlook

    def describe(self, narrator: Narrator) -> str:
        words, target = f"The plan after a pass: {plan(self.outlook)}", self.outlook.target
        if target is None:
            return words
        if self.outlook.lets_go or target.forced:
            words += f"; take it with {counted(target.pot, 'token')}"
        return f"{words} if it gets that far ({target.reached:.0%})"


class Compared(Step, frozen=True):
    taking: float
    passing: float

    def describe(self, narrator: Narrator) -> str:
        return (
            f"Taking wins {self.taking:.1%} and passing {self.passing:.1%}, "
            "supposing expert play from there"
        )


class Chose(Step, frozen=True):
    outlook: Outlook

    def describe(self, narrator: Narrator) -> str:
        return sentence(explain(self.outlook, narrator.who))

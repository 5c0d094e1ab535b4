"""The steps of a theory-of-mind model's trace, and their words."""

from collections.abc import Set
from enum import Enum, auto
from typing import NamedTuple

from nothanks_game.engine.names import counted, listed, sentence
from nothanks_game.engine.trace import Module, Narrator, Step
from nothanks_game.games.nothanks.players.instances import FURTHER
from nothanks_game.games.nothanks.players.token_memory import Kind, Recall, class_of
from nothanks_game.games.nothanks.rules import Action, Event, runs

INSTANCES = "instances"
TOKEN_MEMORY = "token memory"
PREDICTIONS = "predictions"


class Why(Enum):
    """The ends of the flowchart."""

    NO_TOKENS = (auto(), Action.TAKE)
    WANTED = (auto(), Action.TAKE)
    WOULD_BE_LOST = (auto(), Action.TAKE)
    WOULD_BE_SNATCHED = (auto(), Action.TAKE)
    SNATCHED = (auto(), Action.TAKE)
    UNWANTED = (auto(), Action.PASS)
    COMES_BACK = (auto(), Action.PASS)

    def __init__(self, _: int, action: Action) -> None:
        self.action = action


class Rival(NamedTuple):
    """Who is expected to take the card if it reaches them, and the tokens on it by then."""

    seat: int
    gain: int


def _whom(narrator: Narrator, seat: int) -> str:
    return "me" if seat == narrator.thinker else narrator.who(seat)


def fit(card: int, hand: Set[int], whose: str) -> str:
    """How a card sits in a hand: '33 extends my run 31–32'."""
    touched = [run for run in runs(hand) if card - 1 in run or card + 1 in run]
    spans = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in touched]
    if not touched:
        return f"{card} joins none of {whose} cards"
    if len(touched) == 2:
        return f"{card} joins {whose} {spans[0]} and {spans[1]}"
    return f"{card} extends {whose} {'run ' if len(touched[0]) > 1 else ''}{spans[0]}"


class SawCard(Step, frozen=True):
    module = Module.VISUAL

    card: int
    pot: int
    tokens: int

    def describe(self, narrator: Narrator) -> str:
        return f"The card is {self.card}, with {counted(self.pot, 'token')}; I hold {self.tokens}"


class SawHand(Step, frozen=True):
    module = Module.VISUAL
    topic = INSTANCES

    seat: int
    card: int
    hand: Set[int]

    def describe(self, narrator: Narrator) -> str:
        return fit(self.card, self.hand, narrator.whose(self.seat))


class Matched(Step, frozen=True):
    module = Module.DECLARATIVE
    topic = INSTANCES

    def describe(self, narrator: Narrator) -> str:
        assert self.retrieval is not None
        asked, found = self.retrieval.request, self.retrieval.chunk
        situation = f"Card {asked['card']}, pot {asked['pot']}, holding {asked['tokens']}"
        situation += "".join(f", {slot} {asked[slot]}" for slot in FURTHER if slot in asked)
        if found is None:
            return f"{situation} matches no instance exactly → pass"
        return f"{situation} is most like {found.name} → {found.slots['action']}"


class Recalled(Step, frozen=True):
    """One attempt: for the exact count, or after that has failed, for its class."""

    module = Module.DECLARATIVE
    topic = TOKEN_MEMORY

    recall: Recall

    def describe(self, narrator: Narrator) -> str:
        recall = self.recall
        whose, really = narrator.whose(recall.seat), narrator.state.tokens[recall.seat]
        truth = "" if really == recall.count else f" (really {really})"
        if recall.kind is Kind.PERFECT:
            return f"I have counted {whose} tokens: {recall.count}"
        if recall.kind is Kind.EXACT:
            older = ", an older count" if recall.stale else ""
            return f"Recall {whose} tokens: exactly {recall.count}{older}{truth}"
        if self.retrieval is recall.leaf:
            return f"Recall {whose} tokens: the exact count is forgotten"
        guesses = f"perhaps {listed([str(n) for n in recall.guesses], 'or')} (really {really})"
        if recall.kind is Kind.CLASS:
            return f"Only the class comes back, “{class_of(recall.count).name}”: {guesses}"
        return f"The class is forgotten too: {guesses}"


class Imagined(Step, frozen=True):
    module = Module.IMAGINAL
    topic = PREDICTIONS

    order: int
    pot: int

    def describe(self, narrator: Narrator) -> str:
        assert self.imagines is not None
        asker = f"How would {narrator.who(narrator.subject)} predict" if narrator.shoes else ""
        whom = _whom(narrator, self.imagines)
        question = f"{whom} as order {self.order}, with {self.pot} on the card"
        return f"{asker} {question}?" if asker else f"Predict {question}"


class Begrudged(Step, frozen=True):
    topic = PREDICTIONS

    rival: Rival
    premium: int

    def describe(self, narrator: Narrator) -> str:
        gain, whom = counted(self.rival.gain, "token"), _whom(narrator, self.rival.seat)
        worth = f"as good as {self.premium} more on the card" if self.premium else "worth nothing"
        who = narrator.who(narrator.subject)
        return f"Should {who} snatch it? Keeping {gain} from {whom} is {worth}"


class Predicted(Step, frozen=True):
    topic = PREDICTIONS

    why: Why
    rival: Rival | None = None
    again: bool = False
    """Already worked out in this decision, so it costs no time."""

    def describe(self, narrator: Narrator) -> str:
        would = {
            Why.NO_TOKENS: "would have to take it, having no tokens",
            Why.UNWANTED: "would pass",
            Why.COMES_BACK: "would send it round",
        }.get(self.why, "would take it")
        if self.why is Why.SNATCHED and self.rival:
            would = f"would snatch it from {_whom(narrator, self.rival.seat)}"
        belief = narrator.belief(f"{narrator.who(narrator.subject)} {would}")
        return f"As before, {belief}" if self.again else belief


class Reached(Step, frozen=True):
    module = Module.MOTOR

    action: Action

    def describe(self, narrator: Narrator) -> str:
        return "Reach for the card" if self.action is Action.TAKE else "Reach for a token"


class Concluded(Step, frozen=True):
    why: Why
    card: int
    pot: int
    rival: Rival | None = None

    def describe(self, narrator: Narrator) -> str:
        tokens = counted(self.pot, "token")
        match self.why:
            case Why.NO_TOKENS:
                return f"I take {self.card} because I have no token to pass with."
            case Why.UNWANTED:
                return f"I pass because {self.card} is not worth having for {tokens}."
            case Why.COMES_BACK:
                return f"I want {self.card}, but pass because it should come back with more tokens."
            case Why.WOULD_BE_LOST if self.rival:
                rival = narrator.who(self.rival.seat)
                return f"I take {self.card} because I want it and {rival} would take it otherwise."
            case Why.WOULD_BE_SNATCHED if self.rival:
                rival = narrator.who(self.rival.seat)
                return f"I cash in {self.card} now because {rival} would snatch it if I passed."
            case Why.SNATCHED if self.rival:
                rival = narrator.who(self.rival.seat)
                return (
                    f"I do not want {self.card} for {tokens}, but snatch it because {rival} would "
                    f"take it with {self.rival.gain}."
                )
        return f"I take {self.card} because it is worth having with {tokens}."


class Slipped(Step, frozen=True):
    action: Action

    def describe(self, narrator: Narrator) -> str:
        return f"I meant to {self.action.other}, but {self.action} by mistake."


class Watched(Step, frozen=True):
    module = Module.VISUAL
    topic = TOKEN_MEMORY

    event: Event

    def describe(self, narrator: Narrator) -> str:
        event = self.event
        if event.action is Action.PASS:
            return sentence(f"{narrator.does(event.seat, 'pay')} a token")
        return sentence(f"{narrator.does(event.seat, 'collect')} {counted(event.pot, 'token')}")


class Stored(Step, frozen=True):
    module = Module.IMAGINAL
    topic = TOKEN_MEMORY

    seat: int
    was: int
    count: int

    def describe(self, narrator: Narrator) -> str:
        return (
            f"Remember {narrator.whose(self.seat)} tokens: from {self.was} to {self.count}, "
            f"“{class_of(self.count).name}”"
        )


def recalling(recall: Recall) -> list[Step]:
    leaf, root = recall.leaf, recall.root
    steps: list[Step] = [Recalled(recall, seconds=leaf.latency if leaf else 0.0, retrieval=leaf)]
    if root:
        steps.append(Recalled(recall, seconds=root.latency, retrieval=root))
    return steps

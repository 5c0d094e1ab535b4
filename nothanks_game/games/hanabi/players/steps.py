"""The steps of a partner's reasoning, and their words."""

from collections.abc import Mapping, Sequence
from enum import StrEnum

from msgspec.structs import replace

from nothanks_game.engine.names import listed, signed
from nothanks_game.engine.player import Decision, Notes, Prediction, Scalar, Thought
from nothanks_game.engine.snapshots import Grid
from nothanks_game.engine.trace import Module, Narrator, Step, total_seconds
from nothanks_game.engine.words import say
from nothanks_game.games.hanabi.cards import Card, Quality
from nothanks_game.games.hanabi.players.conventions import Rule
from nothanks_game.games.hanabi.players.customs import Sense
from nothanks_game.games.hanabi.rules import QUALITY_OF, SLOT_OF

OWN_CARDS, HINTS, BELIEF = "own cards", "hints", "belief"

# Seconds. They only pace the table: the thesis's agents take no time.
LOOK, GLANCE, _MOVE = 0.4, 0.08, 0.6

TRAIT_LABELS = ("Takes chances", "Tells the most", "Sends signals", "Reads signals")
KIND_LABELS = ("Exact", "Rough", "None", "List of rules")
_TRAIT_WORDS = (
    ("take", "chances"),
    ("give", "the most telling hint"),
    ("send", "signals"),
    ("read", "signals"),
)

Odds = tuple[tuple[float, float], ...]
"""For each card held, the chances that it is playable and that it has been played already."""


def amount(quality: Quality, count: int) -> str:
    """'two red cards' or 'one 3'."""
    if isinstance(quality, str):
        return say("hanabi_of_colour", colour=say(f"hanabi_{quality}"), count=count)
    return say("hanabi_of_rank", rank=quality, count=count)


def doing(action: str) -> str:
    if action in QUALITY_OF:
        quality = QUALITY_OF[action]
        return f"hint {quality}s" if isinstance(quality, int) else f"hint {quality}"
    return f"{action.partition(' ')[0]} card {SLOT_OF[action] + 1}"


def _partner(narrator: Narrator) -> int:
    return 1 - narrator.thinker


def _has_trait(narrator: Narrator, trait: int) -> str:
    verb, rest = _TRAIT_WORDS[trait]
    return f"{narrator.does(_partner(narrator), verb)} {rest}"


class Weighed(Step, frozen=True):
    topic = OWN_CARDS
    module = Module.IMAGINAL

    odds: Odds
    counted: bool = False

    def describe(self, narrator: Narrator) -> str:
        basis = "By hints, signals and the cards in sight" if self.counted else "By the hints"
        shares = listed([f"{playable:.0%}" for playable, _ in self.odds])
        return f"{basis}, my cards from the oldest are playable at {shares}."


class Checked(Step, frozen=True):
    topic = HINTS
    module = Module.VISUAL

    newest: Card
    playable: bool

    def describe(self, narrator: Narrator) -> str:
        verdict = "is playable" if self.playable else "is not playable, so no hint may touch it"
        whose = narrator.whose(_partner(narrator))
        return f"I see that {whose} newest card, {self.newest}, {verdict}."


class Believed(Step, frozen=True):
    topic = BELIEF
    module = Module.DECLARATIVE

    traits: tuple[float, ...]

    def describe(self, narrator: Narrator) -> str:
        habits = [
            f"{label.lower()} {share:.0%}"
            for label, share in zip(TRAIT_LABELS, self.traits, strict=True)
        ]
        return f"What I believe of {narrator.who(_partner(narrator))}: {', '.join(habits)}."


class Revised(Step, frozen=True):
    topic = BELIEF
    module = Module.DECLARATIVE

    trait: int
    old: float
    new: float

    def describe(self, narrator: Narrator) -> str:
        claim = _has_trait(narrator, self.trait)
        return f"My belief that {claim} goes from {self.old:.0%} to {self.new:.0%}."


def _keeps(narrator: Narrator) -> str:
    return f"{narrator.does(_partner(narrator), 'follow')} the conventions"


class Judged(Step, frozen=True):
    topic = BELIEF
    module = Module.DECLARATIVE

    keeps: float
    by_rules: float

    def describe(self, narrator: Narrator) -> str:
        plain = max(1 - self.keeps - self.by_rules, 0)
        partner = _partner(narrator)
        return (
            f"I am {self.keeps:.0%} sure that {_keeps(narrator)}; {plain:.0%} that "
            f"{narrator.does(partner, 'take')} hints at face value; and {self.by_rules:.0%} that "
            f"{narrator.does(partner, 'work')} down a list of rules."
        )


class Reconsidered(Step, frozen=True):
    topic = BELIEF
    module = Module.DECLARATIVE

    old: float
    new: float

    def describe(self, narrator: Narrator) -> str:
        return f"My belief that {_keeps(narrator)} goes from {self.old:.0%} to {self.new:.0%}."


_SENSES = {
    Sense.PLAY: "is a play hint: it means that my card {number} fits",
    Sense.SAVE: "may be a save: my card {number} was about to go, and could be a last copy",
    Sense.WARNING: "is a warning: my card {number} does not fit after all",
    Sense.PLAIN: "means no more than it says",
}


class Understood(Step, frozen=True):
    topic = HINTS
    module = Module.IMAGINAL

    sense: Sense
    slot: int

    def describe(self, narrator: Narrator) -> str:
        return f"By the conventions, that {_SENSES[self.sense].format(number=self.slot + 1)}."


class Noticed(Step, frozen=True):
    topic = HINTS
    module = Module.VISUAL

    card: Card

    def describe(self, narrator: Narrator) -> str:
        whose = narrator.whose(_partner(narrator))
        return f"I see that {whose} next discard would be the {self.card}, a last copy."


class Imagined(Step, frozen=True):
    topic = HINTS
    module = Module.IMAGINAL

    action: str
    worth: float
    reply: str | None
    chance: float

    def describe(self, narrator: Narrator) -> str:
        worth = f"worth {signed(self.worth, 2, plus=True)}"
        if not self.chance:
            return f"If I {doing(self.action)}, the game ends: {worth}."
        reply = doing(self.reply) if self.reply else "hint"
        expected = f"{narrator.who(_partner(narrator))} will {reply} ({self.chance:.0%})"
        return f"If I {doing(self.action)}, {expected}: {worth}."


class Aim(StrEnum):
    """Why `adaptive` moves."""

    SCORE = "score"
    LAST_TRY = "last try"
    PROMPT = "prompt"
    INFORM = "prepare"
    TOKEN = "token"
    TRUST = "trust"
    PLAY_HINT = "play hint"
    SAVE = "save"
    SAVE_AND_PLAY = "save and play hint"
    WARN = "warn"
    LEAD = "lead"
    KEEP = "keep"
    CLEAR = "clear"
    STALL = "stall"
    DELAY = "delay"
    OLDEST = "oldest untouched"
    USELESS = "useless"


_BECAUSE = {
    Rule.PLAY: "no card of mine is likelier to fit",
    Rule.RECEIVE: "a hint touched my newest card, which I take as a signal",
    Rule.DISCARD: "no card of mine is likelier to have been played already",
    Rule.SEND: "touching the newest card signals that it fits",
    Rule.INFORM: "no hint that I may give tells more cards something new",
    Rule.ANY_HINT: "I know of nothing to play or discard",
    Rule.OLDEST: "it is my oldest and I have no hint to give",
    Rule.FORCED: "I have no hint to give and may not discard",
    Aim.SCORE: "I am {chance:.0%} sure that it fits",
    Aim.LAST_TRY: "it is my last turn and a misplay would cost no points",
    Aim.PROMPT: "I am {chance:.0%} sure that {partner} will then play a card that fits",
    Aim.INFORM: "nothing else that I can do is worth more",
    Aim.TOKEN: "I can best spare it, and no hint is worth more than a token back",
    Aim.TRUST: "I take the hints at it to mean “play”, and am {chance:.0%} sure that it fits",
    Aim.PLAY_HINT: "the {card} fits: this is a play hint",
    Aim.SAVE: "the {card} is a last copy and about to go: this is a save",
    Aim.SAVE_AND_PLAY: "this saves the {card}, a last copy, and is a play hint for another card",
    Aim.WARN: "{partner} would otherwise play the {card}, which does not fit",
    Aim.LEAD: "the {card} fits, though {partner} may need a second hint to be sure",
    Aim.KEEP: "the {card} is worth keeping",
    Aim.CLEAR: "it shows that the {card} is of no more use, so that {partner} can discard it",
    Aim.STALL: "I may not discard, and this hint does the least harm",
    Aim.DELAY: "a discard would bring the end nearer, and we need the turns",
    Aim.OLDEST: "it is my oldest card that no hint has touched, and no hint is worth a token",
    Aim.USELESS: "I take it to be of no more use, and no hint is worth a token",
}


class Chose(Step, frozen=True):
    module = Module.MOTOR

    rule: Rule | Aim
    action: str
    chance: float = 0.0
    equals: int = 1
    """How many moves were as good by the rule."""
    card: Card | None = None
    """The one that a hint is about."""

    def describe(self, narrator: Narrator) -> str:
        partner = narrator.who(_partner(narrator))
        because = _BECAUSE[self.rule].format(chance=self.chance, partner=partner, card=self.card)
        among = f", picked at random from {self.equals} such moves" if self.equals > 1 else ""
        return f"I {doing(self.action)}{among}, because {because}."


def decision(
    thinking: Sequence[Step],
    reason: Chose,
    gambled: bool,
    beliefs: Mapping[str, Scalar] | None = None,
    predictions: tuple[Prediction, ...] = (),
) -> Decision:
    trace = (*thinking, replace(reason, seconds=_MOVE))
    facts: dict[str, Scalar] = {"rule": reason.rule.value, **(beliefs or {})}
    if gambled:
        facts["gambled"] = True
    notes = Notes(predictions, facts=facts)
    return Decision(reason.action, total_seconds(trace), Thought(trace, notes))


def own_cards(odds: Odds) -> Grid:
    cards = tuple(f"Card {slot + 1}" for slot in range(len(odds)))
    rows = ("Playable", "Played")
    return Grid("What it makes of its own cards", None, rows, cards, tuple(zip(*odds, strict=True)))

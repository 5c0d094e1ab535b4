"""The four traits of Dupuis (2022, section 3.2.4), and the moves that they lead to."""

from collections.abc import Sequence
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

from nothanks_game.games.hanabi.cards import (
    Card,
    Clues,
    Quality,
    Stacks,
    candidates,
    qualities_in,
)
from nothanks_game.games.hanabi.rules import DISCARDS, HINT_FOR, HINTS, PLAYS, View


class Traits(NamedTuple):
    risky: bool = False
    """Plays and discards on an even chance."""
    maxinfo: bool = False
    """Gives the hint that tells the most cards something new."""
    sends: bool = False
    """Touches the partner's newest card if and only if it is playable: a signal."""
    receives: bool = False
    """Plays its newest card once a hint has touched it."""


TABLE_3_1 = {
    "MaxSafe": Traits(maxinfo=True),
    "MaxRisk": Traits(risky=True, maxinfo=True),
    "RandSafe": Traits(),
    "RandRisk": Traits(risky=True),
    "IntMaxSafe": Traits(maxinfo=True, sends=True, receives=True),
    "IntMaxRisk": Traits(risky=True, maxinfo=True, sends=True, receives=True),
    "IntRandSafe": Traits(sends=True, receives=True),
    "IntRandRisk": Traits(risky=True, sends=True, receives=True),
    "IntSuperSafe": Traits(maxinfo=True, sends=True),
}


class Rule(StrEnum):
    PLAY = "play"
    RECEIVE = "receive"
    DISCARD = "discard"
    SEND = "send"
    INFORM = "inform"
    ANY_HINT = "any hint"
    OLDEST = "oldest"
    FORCED = "forced"


class Options(NamedTuple):
    """The first rule that applies, and the moves that are equally good by it."""

    rule: Rule
    actions: Sequence[str]


@lru_cache(maxsize=20_000)
def chances(clues: Clues, stacks: Stacks) -> tuple[float, float]:
    """The shares of the cards that fit the clues that are playable, and played already."""
    cards = candidates(clues)
    playable = sum(card.playable(stacks) for card in cards)
    return playable / len(cards), sum(card.played(stacks) for card in cards) / len(cards)


def options(traits: Traits, view: View) -> Options:
    return (
        from_clues(traits, view.clues, view.stacks, view.hints)
        or (view.hints and _hint(traits, view))
        or last_resort(view.clues, view.hints)
    )


def from_clues(
    traits: Traits, clues: tuple[Clues, ...], stacks: Stacks, hints: int
) -> Options | None:
    """The rules that come before hinting. They use only what both players know."""
    enough = 0.5 if traits.risky else 1.0
    playable, played = zip(*[chances(card, stacks) for card in clues], strict=True)
    if max(playable) >= enough:
        return Options(Rule.PLAY, _likeliest(PLAYS, playable))
    if traits.receives and clues[-1].touched:
        return Options(Rule.RECEIVE, [PLAYS[len(clues) - 1]])
    if hints < HINTS and max(played) >= enough:
        return Options(Rule.DISCARD, _likeliest(DISCARDS, played))
    return None


def last_resort(clues: tuple[Clues, ...], hints: int) -> Options:
    if hints < HINTS:
        return Options(Rule.OLDEST, DISCARDS[:1])
    return Options(Rule.FORCED, [PLAYS[len(clues) - 1]])


def _hint(traits: Traits, view: View) -> Options | None:
    hand = view.partner_hand
    allowed = allowed_hints(traits.sends, hand, view.stacks)
    if not allowed:
        return None
    rule = Rule.ANY_HINT
    if traits.sends and hand[-1].playable(view.stacks):
        rule = Rule.SEND
    elif traits.maxinfo:
        rule, allowed = Rule.INFORM, most_telling(allowed, hand, view.partner_clues)
    return Options(rule, [HINT_FOR[quality] for quality in allowed])


def allowed_hints(sends: bool, hand: tuple[Card, ...], stacks: Stacks) -> list[Quality]:
    newest = hand[-1]
    if sends and newest.playable(stacks):
        return [newest.colour]
    return [quality for quality in qualities_in(hand) if not (sends and quality in newest)]


def most_telling(
    allowed: Sequence[Quality], hand: tuple[Card, ...], clues: tuple[Clues, ...]
) -> list[Quality]:
    untold = untold_qualities(hand, clues)
    most = max(map(untold.count, allowed))
    return [quality for quality in allowed if untold.count(quality) == most]


def untold_qualities(hand: tuple[Card, ...], clues: tuple[Clues, ...]) -> list[Quality]:
    """Each card's colour and rank, unless a hint has told it."""
    pairs = list(zip(hand, clues, strict=True))
    colours = [card.colour for card, known in pairs if not known.colour_told]
    return [*colours, *[card.rank for card, known in pairs if not known.rank_told]]


def _likeliest(actions: Sequence[str], shares: Sequence[float]) -> list[str]:
    most = max(shares)
    return [action for action, share in zip(actions, shares, strict=False) if share == most]

"""What the stacks and the discards say of each card.

A set of cards is a number with a bit for each of `CARDS`, as a move compares hundreds of sets.
"""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from nothanks_game.games.hanabi.cards import CARDS, COLOURS, COPIES, QUALITIES, SUIT, Card, Stacks

CardSet = int

BIT = {card: 1 << index for index, card in enumerate(CARDS)}


def set_of(cards: Iterable[Card]) -> CardSet:
    return sum({BIT[card] for card in cards})


ANY = set_of(CARDS)
HAVING = {quality: set_of(card for card in CARDS if quality in card) for quality in QUALITIES}


@lru_cache(maxsize=4096)
def members(cards: CardSet) -> tuple[Card, ...]:
    return tuple([card for card in CARDS if BIT[card] & cards])


def within(cards: CardSet, others: CardSet) -> bool:
    return not cards & ~others


class Board(NamedTuple):
    copies: Mapping[Card, int]
    """Of each card, in the hands and the deck."""
    left: CardSet
    """Those of which there are any."""
    playable: CardSet
    needed: CardSet
    """Those that their firework lacks, and can still reach."""
    last: CardSet
    """The needed ones of which there is one copy."""
    reach: Mapping[str, int]
    """How high each firework can still get."""


@lru_cache(maxsize=64)
def board_of(stacks: Stacks, discards: tuple[Card, ...]) -> Board:
    gone = Counter(discards)
    copies = {card: COPIES[card.rank] - gone.get(card, 0) for card in CARDS}
    left = playable = needed = last = 0
    reach = dict(zip(COLOURS, stacks, strict=True))
    for card, bit in BIT.items():
        height = stacks[SUIT[card.colour]]
        if card.rank <= height:
            copies[card] -= 1
        elif copies[card] and card.rank == reach[card.colour] + 1:
            reach[card.colour] = card.rank
            needed |= bit
            playable |= bit if card.rank == height + 1 else 0
            last |= bit if copies[card] == 1 else 0
        left |= bit if copies[card] else 0
    return Board(copies, left, playable, needed, last, reach)

"""The cards, the hints, and what hints say about a card."""

from functools import cache
from typing import NamedTuple

from msgspec import Struct

COLOURS = ("red", "yellow", "green", "white", "blue")
RANKS = (1, 2, 3, 4, 5)
COPIES = {1: 3, 2: 2, 3: 2, 4: 2, 5: 1}
SUIT = {colour: index for index, colour in enumerate(COLOURS)}

Stacks = tuple[int, ...]
"""The top rank of each colour, in the order of `COLOURS`; 0 for an empty stack."""

Quality = str | int
"""What a hint names: a colour or a rank."""

QUALITIES: tuple[Quality, ...] = (*COLOURS, *RANKS)


class Card(NamedTuple):
    colour: str
    rank: int

    def __str__(self) -> str:
        return f"{self.colour} {self.rank}"

    @property
    def code(self) -> str:
        """Such as R1."""
        return f"{self.colour[0].upper()}{self.rank}"

    def playable(self, stacks: Stacks) -> bool:
        return stacks[SUIT[self.colour]] == self.rank - 1

    def played(self, stacks: Stacks) -> bool:
        """Whether a card just like it is on the stacks already."""
        return stacks[SUIT[self.colour]] >= self.rank


CARDS = tuple(Card(colour, rank) for colour in COLOURS for rank in RANKS)
DECK = tuple(card for card in CARDS for _ in range(COPIES[card.rank]))


def is_last_copy(card: Card, stacks: Stacks, discards: tuple[Card, ...]) -> bool:
    """Whether its firework can still reach it, and could not without this very card."""
    needed = [Card(card.colour, rank) for rank in range(stacks[SUIT[card.colour]] + 1, card.rank)]
    reachable = all(discards.count(lower) < COPIES[lower.rank] for lower in needed)
    alone = discards.count(card) == COPIES[card.rank] - 1
    return alone and reachable and not card.played(stacks)


class Clues(Struct, frozen=True, cache_hash=True):
    """What a card can still be, by the hints that touched it and those that passed it over."""

    colours: tuple[str, ...] = COLOURS
    ranks: tuple[int, ...] = RANKS
    colour_told: bool = False
    rank_told: bool = False

    @property
    def touched(self) -> bool:
        return self.colour_told or self.rank_told


NO_CLUES = Clues()


@cache
def hinted(clues: Clues, quality: Quality, touched: bool) -> Clues:
    if isinstance(quality, str):
        colours = tuple(colour for colour in clues.colours if (colour == quality) == touched)
        return Clues(colours, clues.ranks, clues.colour_told or touched, clues.rank_told)
    ranks = tuple(rank for rank in clues.ranks if (rank == quality) == touched)
    return Clues(clues.colours, ranks, clues.colour_told, clues.rank_told or touched)


def after_hint(
    hand: tuple[Card, ...], clues: tuple[Clues, ...], quality: Quality
) -> tuple[Clues, ...]:
    return tuple([hinted(c, quality, quality in card) for card, c in zip(hand, clues, strict=True)])


@cache
def candidates(clues: Clues) -> tuple[Card, ...]:
    return tuple(Card(colour, rank) for colour in clues.colours for rank in clues.ranks)


def qualities_in(hand: tuple[Card, ...]) -> list[Quality]:
    """What a hint about the hand may name."""
    held = {quality for card in hand for quality in card}
    return [quality for quality in QUALITIES if quality in held]


def touched_by(quality: Quality, hand: tuple[Card, ...]) -> tuple[int, ...]:
    return tuple([slot for slot, card in enumerate(hand) if quality in card])

"""A game of Hanabi in plain numbers, which is what the networks' inputs are made from.

This module, `features` and `bits` run as they are at the table, and compiled by numba in training,
where a `Hand` or a `Board` is a record with the same fields. So their functions keep to what numba
knows: numbers, loops, and tuples of one type.

A card is 5 × its colour + its rank − 1, and a set of cards is a mask of 25 bits. A quality is a
colour (0 to 4) or a rank (5 to 9). A move is `PLAY` or `DISCARD` plus a slot, or `HINT` plus a
quality.
"""

from dataclasses import dataclass, field

from nothanks_game.games.hanabi import cards
from nothanks_game.games.hanabi.rules import HAND, HINTS

SUITS, RANKS, CARDS = len(cards.COLOURS), len(cards.RANKS), len(cards.CARDS)
QUALITIES = SUITS + RANKS
COPIES = tuple(cards.COPIES.values())
PILE = len(cards.DECK) - 2 * HAND
ANY_CARD = (1 << CARDS) - 1
HAVING = tuple(
    sum(1 << number for number, card in enumerate(cards.CARDS) if quality in card)
    for quality in cards.QUALITIES
)
"""The cards that have each quality."""

PLAY, DISCARD, HINT, MOVES = 0, HAND, 2 * HAND, 2 * HAND + QUALITIES
NONE = -1
BY_COLOUR, BY_RANK = 1, 2
MANNER = 18
"""How many features describe a move."""


@dataclass(slots=True)
class Hand:
    """One player's cards, and its last move."""

    held: int = HAND
    cards: list[int] = field(default_factory=lambda: [NONE] * HAND)
    possible: list[int] = field(default_factory=lambda: [ANY_CARD] * HAND)
    """By the hints alone."""
    told: list[int] = field(default_factory=lambda: [0] * HAND)
    """`BY_COLOUR`, `BY_RANK`, both or neither."""
    signalled: list[int] = field(default_factory=lambda: [0] * HAND)
    """How the card was first touched, if it was the newest then."""
    move: int = NONE
    touched: int = 0
    """A mask of the other's slots, if the move was a hint."""
    laid: int = NONE
    scored: bool = False
    refunded: bool = False
    """The move finished a firework, and that brought a token back."""
    manner: list[float] = field(default_factory=lambda: [0.0] * MANNER)


@dataclass(slots=True)
class Board:
    stacks: list[int] = field(default_factory=lambda: [0] * SUITS)
    discards: list[int] = field(default_factory=lambda: [0] * CARDS)
    """How many of each card."""
    hints: int = HINTS
    disasters: int = 0
    cards_left: int = PILE


def count(mask: int) -> int:
    return mask.bit_count()


def flag(holds: bool) -> float:
    return 1.0 if holds else 0.0


def has(mask: int, member: int) -> bool:
    return (mask >> member) & 1 == 1


def share(possible: int, wanted: int) -> float:
    """The chance that a card is among the wanted, as the rule-based partners reckon it."""
    return count(possible & wanted) / count(possible)


def points(board: Board) -> int:
    total = 0
    for suit in range(SUITS):
        total += board.stacks[suit]
    return total


def above_stacks(board: Board, steps: int) -> int:
    """The cards that are so many ranks above their stack: with 1, the playable ones."""
    found = 0
    for suit in range(SUITS):
        if board.stacks[suit] + steps <= RANKS:
            found |= 1 << (suit * RANKS + board.stacks[suit] + steps - 1)
    return found


def played_cards(board: Board) -> int:
    found = 0
    for suit in range(SUITS):
        found |= ((1 << board.stacks[suit]) - 1) << (suit * RANKS)
    return found


def last_copies(board: Board) -> int:
    found = 0
    for suit in range(SUITS):
        for rank in range(board.stacks[suit], RANKS):
            left = COPIES[rank] - board.discards[suit * RANKS + rank]
            if left == 0:
                break
            if left == 1:
                found |= 1 << (suit * RANKS + rank)
    return found


def way_of(quality: int) -> int:
    return BY_COLOUR if quality < SUITS else BY_RANK


def quality_of(card: int, way: int) -> int:
    return card // RANKS if way == BY_COLOUR else SUITS + card % RANKS


def touched_by(hand: Hand, quality: int) -> int:
    slots = 0
    for slot in range(hand.held):
        if has(HAVING[quality], hand.cards[slot]):
            slots |= 1 << slot
    return slots


def newly_told(hand: Hand, quality: int, touched: int) -> int:
    """The touched slots that no earlier hint has told this."""
    slots = 0
    for slot in range(hand.held):
        if has(touched, slot) and not hand.told[slot] & way_of(quality):
            slots |= 1 << slot
    return slots


def narrowed(possible: int, quality: int, touched: bool) -> int:
    return possible & HAVING[quality] if touched else possible & ~HAVING[quality]


def by_slot(move: int, touched: int) -> int:
    """A move as our networks number it: a hint is ‘the colour, or the rank, of slot k’.

    That is the newest slot that it touches. So no network needs to learn a thing once a colour.
    """
    if move < HINT:
        return move
    newest = HAND - 1
    while not has(touched, newest):
        newest -= 1
    return (HINT if move < HINT + SUITS else HINT + HAND) + newest


def by_quality(action: int, other: Hand) -> int:
    """The move that `by_slot` gives this number."""
    if action < HINT:
        return action
    way = BY_COLOUR if action < HINT + HAND else BY_RANK
    return HINT + quality_of(other.cards[(action - HINT) % HAND], way)


def is_legal(move: int, board: Board, own: Hand, other: Hand) -> bool:
    if move < DISCARD:
        return move < own.held
    if move < HINT:
        return move - DISCARD < own.held and board.hints < HINTS
    return board.hints > 0 and touched_by(other, move - HINT) != 0

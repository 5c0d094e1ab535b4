"""Eight cards, all dealt, two hint tokens and one life. Playing six cards wins.

A player sees the other four cards and so knows which cards it holds, but not in what order.
Everything is a small number or is made only once, because the search plays millions of games.
"""

from collections.abc import Callable
from functools import cache, cached_property
from itertools import permutations
from typing import NamedTuple

from nothanks_game.engine.seeds import deal_stream

G1, G2, G3, B1, B2, B3 = range(6)
DECK = (G1, G1, G2, G3, B1, B1, B2, B3)
SLOTS = 4
TOKENS = 2

PLAY, DISCARD, HINT = 0, 4, 8
"""An action is one of these plus a slot, or for a hint plus 0 to 4: green, blue, 1, 2 or 3."""
GREEN, BLUE, ONES, TWOS, THREES = range(HINT, HINT + 5)

Cards = tuple[int, ...]

# A board is the tokens (bits 0-1), the green stack (2-3) and the blue stack (4-5).
TOKEN_BITS = 3
OPENING = TOKENS
COMPLETE = 0b111100
"""A board is at least this when both stacks are finished."""
MISPLAYED = -1


def _played(board: int, card: int) -> int:
    shift = 2 + 2 * (card // 3)
    return board + (1 << shift) if board >> shift & 3 == card % 3 else MISPLAYED


AFTER_PLAY = tuple(tuple(_played(board, card) for card in range(6)) for board in range(64))


def touches(hint: int, card: int) -> bool:
    return hint in (GREEN + card // 3, ONES + card % 3)


@cache
def orderings(cards: Cards) -> tuple[Cards, ...]:
    """Each different order, the given one first."""
    return tuple(dict.fromkeys(permutations(cards)))


class Hand:
    """Four slots that never shift, and the orders that their holder still thinks possible."""

    def __init__(self, cards: Cards, gone: int, possible: frozenset[Cards]) -> None:
        self.cards, self.gone, self.possible = cards, gone, possible
        mask = sum(1 << n for n, order in enumerate(orderings(cards)) if order in possible)
        self.own_key = gone << 6 | mask << 26
        """The holder's part of its key. As in the thesis's program, orders are numbered from the
        true one, so the key can tell apart hands that the holder cannot."""
        self.seen_key = gone << 10 | sum(c << 14 + 3 * n for n, c in enumerate(sorted(cards)))
        """The part of the other player's key."""
        self.plays, self.plays_and_discards = _card_actions(gone)
        self.hints = _hints(cards)

    @cached_property
    def after(self) -> tuple["Hand", ...]:
        """The hand after each action on it: its holder's plays and discards, the other's hints."""

        def narrowed(gone: int, fits: Callable[[Cards], bool]) -> Hand:
            return hand(self.cards, gone, frozenset(filter(fits, self.possible)))

        def shown(slot: int) -> Hand:
            return narrowed(self.gone | 1 << slot, lambda order: order[slot] == self.cards[slot])

        def told(hint: int) -> Hand:
            slots = [slot for slot, card in enumerate(self.cards) if touches(hint, card)]
            return narrowed(self.gone, lambda order: all(touches(hint, order[s]) for s in slots))

        left = tuple(map(shown, range(SLOTS)))
        return (*left, *left, *map(told, range(GREEN, THREES + 1)))

    @cached_property
    def imagined(self) -> tuple["Hand", ...]:
        """Every hand that this one might be, for all its holder knows."""
        return tuple(hand(order, self.gone, self.possible) for order in sorted(self.possible))


hand = cache(Hand)


@cache
def _card_actions(gone: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
    slots = [slot for slot in range(SLOTS) if not gone >> slot & 1]
    both = tuple(kind + slot for slot in slots for kind in (PLAY, DISCARD))
    return both[::2], both


@cache
def _hints(cards: Cards) -> tuple[int, ...]:
    """A hint may name any of the four cards, gone or not."""
    return tuple(h for h in range(GREEN, THREES + 1) if any(touches(h, card) for card in cards))


class Position(NamedTuple):
    board: int
    mover: Hand
    other: Hand


@cache
def opening(deal: Cards) -> Position:
    first, second = deal[:SLOTS], deal[SLOTS:]
    return Position(OPENING, *(hand(c, 0, frozenset(orderings(c))) for c in (first, second)))


def key(board: int, mover: Hand, other: Hand) -> int:
    """What the look-up table knows a position by."""
    return board + mover.own_key + other.seen_key


def actions(board: int, mover: Hand, other: Hand) -> tuple[int, ...]:
    """In the order in which the search first tries them."""
    tokens = board & TOKEN_BITS
    own = mover.plays_and_discards if tokens < TOKENS else mover.plays
    return own + other.hints if tokens else own


def apply(board: int, mover: Hand, other: Hand, action: int) -> Position | bool:
    """The other player's position, or at the end of the game whether it is won."""
    if action >= HINT:
        board, other = board - 1, other.after[action]
    elif action >= DISCARD:
        board, mover = board + 1, mover.after[action]
    else:
        board, mover = AFTER_PLAY[board][mover.cards[action]], mover.after[action]
        if board == MISPLAYED or board >= COMPLETE:
            return board >= COMPLETE
    return Position(board, other, mover) if other.plays or board & TOKEN_BITS else False


def deals(count: int, seed: int) -> list[Cards]:
    """So many of the 10,080 different deals, chosen at random. Fewer are the first of more."""
    every = orderings(DECK)
    return [every[index] for index in deal_stream(seed).permutation(len(every))[:count]]

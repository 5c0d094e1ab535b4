"""The arrays that the expert reckons with. A set of cards is held as the bits of one number."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nothanks_game.games.nothanks.rules import CARDS

Ints = NDArray[np.int64]
Reals = NDArray[np.float32]
Flags = NDArray[np.bool_]

_CHUNK_BITS = 12
_CHUNK = (1 << _CHUNK_BITS) - 1
_BITS = (np.arange(1 << _CHUNK_BITS)[:, None] >> np.arange(_CHUNK_BITS)) & 1
_LOW, _MIDDLE, _HIGH = (
    (_BITS @ (np.arange(_CHUNK_BITS) + _CHUNK_BITS * part)).astype(np.float32) for part in range(3)
)


def bits(cards: Iterable[int]) -> int:
    return sum(1 << card for card in cards)


ALL_CARDS = bits(CARDS)


def holds(cards: Ints, card: Ints) -> Reals:
    """1 where the set has the card, and 0 elsewhere."""
    return ((cards >> card) & 1).astype(np.float32)


def size(cards: Ints) -> Reals:
    return np.bitwise_count(cards).astype(np.float32)


def face_value(cards: Ints) -> Reals:
    """The sum of the cards in each set."""
    total: Reals = _LOW.take(cards & _CHUNK) + _MIDDLE.take((cards >> _CHUNK_BITS) & _CHUNK)
    return total + _HIGH.take(cards >> 2 * _CHUNK_BITS)


def points(hands: Ints) -> Reals:
    return face_value(hands & ~(hands << 1))


def sigmoid(x: NDArray[Any]) -> Reals:
    squashed: Reals = np.tanh(0.5 * x)
    squashed *= 0.5
    squashed += 0.5
    return squashed


def log_odds(chances: Reals) -> Reals:
    """Finite even for 0 and 1."""
    found: Reals = np.log((chances + 1e-4) / (1.0001 - chances))
    return found

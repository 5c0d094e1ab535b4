"""Glickman's Glicko-2 rating system."""

import math
from collections.abc import Sequence
from typing import NamedTuple

CENTRE = 1500.0

_UNIT = 400 / math.log(10)
"""Rating points to one unit of log odds."""
_TAU = 0.5
"""How fast the volatility may change."""
_TOLERANCE = 1e-6


class Rating(NamedTuple):
    """By default a new player's."""

    value: float = CENTRE
    deviation: float = 350.0
    volatility: float = 0.06


def lead(score: float) -> float:
    """The points by which one is ahead of an opponent against whom one expects this score."""
    return _UNIT * math.log(score / (1 - score))


def updated(rating: Rating, results: Sequence[tuple[Rating, float]]) -> Rating:
    """After a period of one result or more: each an opponent, and a score from 0 to 1."""
    information = surprise = 0.0
    for opponent, score in results:
        weight = 1 / math.sqrt(1 + 3 * (opponent.deviation / _UNIT / math.pi) ** 2)
        expected = 1 / (1 + math.exp(weight * (opponent.value - rating.value) / _UNIT))
        information += weight**2 * expected * (1 - expected)
        surprise += weight * (score - expected)
    variance = (rating.deviation / _UNIT) ** 2
    volatility = _volatility(rating.volatility, variance + 1 / information, surprise / information)
    variance = 1 / (1 / (variance + volatility**2) + information)
    return Rating(
        rating.value + _UNIT * variance * surprise, _UNIT * math.sqrt(variance), volatility
    )


def _volatility(old: float, spread: float, improvement: float) -> float:
    """The likeliest one, found on the scale of its square's logarithm by the Illinois method."""
    start, excess = math.log(old**2), improvement**2 - spread

    def slope(x: float) -> float:
        square = math.exp(x)
        return square * (excess - square) / (2 * (spread + square) ** 2) - (x - start) / _TAU**2

    near = start
    far = math.log(excess) if excess > 0 else start - _TAU
    while excess <= 0 and slope(far) < 0:
        far -= _TAU
    at_near, at_far = slope(near), slope(far)
    while abs(far - near) > _TOLERANCE:
        between = near + (near - far) * at_near / (at_far - at_near)
        at_between = slope(between)
        if at_between * at_far <= 0:
            near, at_near = far, at_far
        else:
            at_near /= 2
        far, at_far = between, at_between
    return math.exp(near / 2)

"""What the network is shown of each seat at each ending, before the next card is turned over."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from nothanks_game.games.nothanks.players.expert.arrays import Reals, bits, face_value, size
from nothanks_game.games.nothanks.players.expert.course import Course

WIDTH = 49
STANDING = 0
"""The feature that is a first guess at the log-odds of winning."""

_HIGH_CARDS = bits(range(22, 36))


def points_a_log_odd(left: int) -> float:
    """Roughly how many points of lead multiply the odds of winning by e."""
    return 2 + 2.2 * float(np.sqrt(left))


def features(course: Course, styles: Reals, refused: Reals) -> Reals:
    """By feature, seat, ending and game: numbers near the range −1 to 1, all of them public.

    With the prices that are `refused` on the way to each ending, the network can learn what it is
    worth to find out how much its opponents demand.
    """
    seats, left = course.seats, course.left
    me = (np.arange(seats)[:, None] == course.positions.me)[:, None]
    known = styles[:, :, None] * ~me
    rows = (
        *_of_scores(course),
        *_of_tokens(course),
        *(row[:, course.movers] for row in _of_hands(course)),
        *(2 * known),
        2 * np.roll(known[0] + known[1], 1, axis=0),
        me,
        np.roll(me, 1, axis=0),
        np.roll(me, -1, axis=0),
        left / 8 - 1.4,
        2 / (1 + left),
        course.turn_up * 4 - 2,
        seats / 2 - 2.5,
        6 / seats - 1.4,
        2 * refused,
        4 * (refused - refused[:, :1]),
    )
    table = np.empty((WIDTH, *course.tokens_after.shape), np.float32)
    for index, row in zip(range(WIDTH), rows, strict=True):
        table[index] = row
    return table


def _of_scores(course: Course) -> tuple[Reals, ...]:
    scores, scale = course.scores_after, points_a_log_odd(course.left)
    lead = _least_of_the_others(scores) - scores
    return (scores.mean(axis=0) - scores) / scale, lead / 30, np.tanh(lead / scale)


def _of_tokens(course: Course) -> tuple[NDArray[Any], ...]:
    tokens, seats = course.tokens_after, course.seats
    waits = ((np.arange(seats)[:, None] - course.movers) % seats).astype(np.float32)[:, :, None]
    lasts = tokens + waits / seats
    outlasts = lasts - _least_of_the_others(lasts)
    few = np.minimum(tokens, 8) / 4 - 1
    return (
        tokens / 10 - 1,
        np.log1p(tokens) - 2,
        few,
        np.maximum(1 - tokens, 0),
        np.maximum(1 - tokens / 3, 0),
        np.tanh(outlasts / 4),
        np.sign(outlasts),
        np.roll(few, 1, axis=0),
        np.roll(few, -1, axis=0),
        2 * waits / seats - 1,
        course.takes,
    )


def _of_hands(course: Course) -> tuple[NDArray[Any], ...]:
    """By seat, taker and game, what the cards still unseen may bring."""
    hands, unseen, turn_up = course.hands_after, course.unseen, course.turn_up
    above, below = (hands << 1) & unseen, (hands >> 1) & unseen
    fitting, bridging = above | below, above & below
    suit_somebody = np.bitwise_or.reduce(fitting)
    shared = np.bitwise_or.reduce(above) & np.bitwise_or.reduce(below) & ~bridging
    own = fitting & ~shared
    near = ((above << 1) | (below >> 1)) & unseen & ~fitting
    unwanted = np.broadcast_to(unseen & ~suit_somebody, hands.shape)
    return (
        face_value(own) * (turn_up / 30),
        face_value(own & _HIGH_CARDS) * (turn_up / 30),
        size(own) * (turn_up / 2),
        face_value(fitting & shared) * (turn_up / 15),
        size(fitting & shared) * turn_up,
        face_value(bridging) * (turn_up / 12),
        size(bridging) * turn_up,
        face_value(near) * (turn_up / 30),
        face_value(near & suit_somebody) * (turn_up / 20),
        face_value(unseen & ~fitting) / (course.left + 9) / 5 - 3,
        face_value(unwanted) * (turn_up / 120) - 1,
        size(unwanted & _HIGH_CARDS) / (course.left + 9) * 6 - 1.5,
        size(unwanted) / (course.left + 9) * 3 - 1.5,
    )


def _least_of_the_others(values: Reals) -> Reals:
    least, second = np.minimum(values[0], values[1]), np.maximum(values[0], values[1])
    for value in values[2:]:
        second = np.minimum(second, np.maximum(least, value))
        least = np.minimum(least, value)
    others: Reals = np.where(values == least, second, least)
    return others

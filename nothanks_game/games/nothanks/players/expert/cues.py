"""What the reader is shown of each turn that a card may come to."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from nothanks_game.games.nothanks.players.expert.arrays import Reals
from nothanks_game.games.nothanks.players.expert.offers import Offers
from nothanks_game.games.nothanks.players.expert.prices import Prices

CUES = 48
AT_A_GLANCE = 32
"""The first so many take no planning, and no memory of earlier cards."""


class Incentives(NamedTuple):
    """By hop and game, what taking gains the mover in points, by the value of positions."""

    planned: Reals
    """Over passing, if everybody plans ahead."""
    over_losing: Reals
    """Over the next seat taking the card."""
    over_waiting: Reals
    """Over taking it a round later."""
    standing: Reals
    """No gain, but the mover's log-odds of winning once it has taken."""


def cues(offers: Offers, incentives: Incentives, prices: Prices, refused: Reals) -> Reals:
    """By cue, hop and game: numbers near the range −1 to 1. `refused` is by seat, hop and game."""
    rows = (
        *_of_the_turn(offers),
        *_of_rules(offers),
        *_of_incentives(offers, incentives),
        *_of_prices(offers, prices, refused),
    )
    table = np.empty((CUES, *offers.cost.shape), np.float32)
    for index, row in zip(range(CUES), rows, strict=True):
        table[index] = row
    return table


def _of_the_turn(offers: Offers) -> tuple[NDArray[Any] | float, ...]:
    course = offers.course
    last = course.positions.last_hops()
    to_go = np.maximum(last.astype(np.float32) - course.pots, 0) / course.seats
    return (
        course.pots / 8 - 1,
        course.pots < course.seats,
        offers.face / 10 - 2,
        offers.cost / 12 - 1,
        offers.fits,
        offers.suits_rival,
        offers.run_hope / 10,
        offers.lone_hope / 15 - 1,
        np.log1p(course.held) - 2,
        np.minimum(course.held, 4) / 2 - 1.5,
        to_go < 1,
        np.minimum(to_go, 6) / 3 - 1,
        course.movers[:, None] == last % course.seats,
        (course.positions.me - course.movers[:, None]) % course.seats == 1,
        3 * offers.early - 1.5,
        2 / (1 + course.left),
        course.seats / 2 - 2.5,
    )


def _of_rules(offers: Offers) -> tuple[Reals, ...]:
    reckoned, stock, flat = offers.reckoned_gain(), offers.stock_gain(), offers.flat_gain()
    risk = offers.temptation(reckoned) + 2.5
    return (
        *_near_and_far(reckoned),
        *_near_and_far(risk),
        np.tanh(np.minimum(reckoned, risk) * 2),
        np.tanh(_refused_on_the_way(offers, reckoned) / 6),
        *_near_and_far(stock),
        np.tanh(offers.temptation(stock) / 4),
        np.tanh(flat / 10),
        np.tanh(offers.temptation(flat) / 8),
    )


def _of_incentives(offers: Offers, incentives: Incentives) -> tuple[Reals, ...]:
    planned = incentives.planned
    return (
        *_near_and_far(incentives.over_losing),
        np.tanh(incentives.over_waiting / 10),
        np.tanh(incentives.standing / 3 + 0.4) * 2,
        *_near_and_far(planned),
        np.tanh(offers.temptation(planned) / 5),
        np.tanh(_refused_on_the_way(offers, planned) / 5),
    )


def _of_prices(offers: Offers, prices: Prices, refused: Reals) -> tuple[Reals, ...]:
    """How the pot compares with what the mover, and what any opponent, has refused and accepted."""
    course = offers.course
    own = refused[course.movers, np.arange(len(course.movers))], prices.accepted[course.movers]
    rows: list[Reals] = []
    for low, high in (own, (refused.max(axis=0), prices.accepted.min(axis=0))):
        above, below = course.pots - low * offers.cost, high * offers.cost - course.pots
        between = above / np.maximum(above + below, 0.01)
        rows += (
            2 * low - 1,
            2 * high - 1.5,
            np.tanh(4 * (high - low)),
            np.tanh(above / 2),
            np.tanh(below / 2),
            2 * between.clip(0, 1) - 1,
        )
    return tuple(rows)


def _near_and_far(gains: Reals) -> tuple[Reals, Reals]:
    return np.tanh(gains / 2.5), 2 * np.tanh(gains / 15)


def _refused_on_the_way(offers: Offers, gains: Reals) -> Reals:
    """The largest gain that an opponent has to pass up for the card to get this far."""
    passed = np.full_like(gains, -30)
    passed[1:] = np.where(offers.course.theirs, gains, passed)[:-1]
    return np.maximum.accumulate(passed, axis=0)

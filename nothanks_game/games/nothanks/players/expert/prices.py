"""The best price that each opponent has refused, and the worst that it has accepted.

A price is the tokens on a card for each point that it costs. For a player who demands one share of
every card, the two close in on that share.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Ints, Reals
from nothanks_game.games.nothanks.players.expert.offers import Offers

_DEAREST = 1.5
_LEAST_COST = 5
"""The price of a cheaper card says little."""


class Prices(NamedTuple):
    refused: Reals
    accepted: Reals
    """Both by seat and game."""

    @classmethod
    def fresh(cls, seats: int, games: int) -> "Prices":
        refused = np.zeros((seats, games), np.float32)
        return cls(refused, refused + _DEAREST)

    def refused_by_then(self, offers: Offers) -> Reals:
        """By seat, hop and game, with the passes that it takes to get there."""
        course = offers.course
        passed = _telling(offers, otherwise=0)[:-1] * course.takes[:, :-1]
        so_far = np.concatenate([self.refused[:, None], passed], axis=1)
        return np.maximum.accumulate(so_far, axis=1)

    def revised(self, offers: Offers, refused_by_then: Reals, endings: Ints) -> "Prices":
        """After the card has been taken, with the seats in the next card's order."""
        course = offers.course
        order, games = course.seats_from(endings), np.arange(course.games)
        accepted = self.accepted[order, games]
        paid = _telling(offers, otherwise=_DEAREST)[endings, games]
        accepted[0] = np.minimum(accepted[0], paid)
        return Prices(refused_by_then[order, endings, games], accepted)


def _telling(offers: Offers, otherwise: float) -> Reals:
    """By hop and game, the price where an opponent's choice would tell something of it."""
    price = np.minimum(offers.course.pots / np.maximum(offers.cost, 1), _DEAREST)
    tells = offers.course.theirs & (offers.cost >= _LEAST_COST)
    return np.where(tells, price, np.float32(otherwise))

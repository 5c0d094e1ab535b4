"""What tables make of each seat from its moves: `adaptive`'s beliefs, in many games at once."""

import numpy as np

from nothanks_game.games.nothanks.players.adaptive import hypotheses
from nothanks_game.games.nothanks.players.demands import PLENTY
from nothanks_game.games.nothanks.players.expert.arrays import Ints, Reals, sigmoid
from nothanks_game.games.nothanks.players.expert.offers import Offers

_PRIOR = hypotheses.PRIOR.reshape(-1, 1).astype(np.float32)
_DEMANDS = hypotheses.DEMANDS.astype(np.float32)[:, None]
_DRIFT = 0.002


def fresh(seats: int, games: int) -> Reals:
    """By seat, game and kind of player, the chance that one sits there."""
    return np.tile(_PRIOR.T, (seats, games, 1))


class Foresight:
    """Of one card's course, from beliefs in the order of its seats."""

    def __init__(self, beliefs: Reals, offers: Offers) -> None:
        self._course = course = offers.course
        self._before, self._takes = beliefs, _take_chances(offers)
        self._by_then = np.empty_like(self._takes)
        """By hop, kind and game, the beliefs about the mover, given its earlier passes."""
        self._by_then[: course.seats] = beliefs[: len(course.movers)].transpose(0, 2, 1)
        for hop in range(course.seats, len(course.movers)):
            earlier = hop - course.seats
            self._by_then[hop] = _drifted(self._by_then[earlier] * (1 - self._takes[earlier]))

        passes = (1 - np.einsum("hkg,hkg->hg", self._by_then, self._takes)) * ~course.forced
        self.comes_back: Reals = np.ones_like(passes)
        """By hop and game, the chance that the card goes round once more if it is passed there."""
        for ahead in range(1, course.seats):
            self.comes_back[:-ahead] *= passes[ahead:]

    def beliefs_after(self, endings: Ints) -> Reals:
        """Once the card is taken there."""
        course, games = self._course, np.arange(len(endings))
        after = self._before.copy()
        for seat in range(course.seats):
            last = np.maximum(endings - (endings - seat) % course.seats, -1)
            beliefs, takes = self._by_then[last, :, games].T, self._takes[last, :, games].T
            revised = _drifted(beliefs * np.where(last == endings, takes, 1 - takes))
            chose = (last >= 0) & (course.held[last, games] > 0)
            after[seat, chose] = revised.T[chose]
        return after


def felt_costs(offers: Offers, lateness: Reals | float, supply: Reals | float = 0.5) -> Reals:
    """By hop and game, `hypotheses.felt_cost`. `supply` is the power of the tokens held."""
    hope = (0.55 * offers.run_hope + 0.17 * offers.lone_hope) / offers.face
    means = ((np.minimum(offers.course.held, PLENTY) + 1) / 7) ** supply
    felt = offers.cost * (1 - hope) * means * np.exp(np.float32(0.5 - offers.early) * lateness)
    return np.where(offers.fits, offers.cost, felt)


def _drifted(joint: Reals) -> Reals:
    drifted: Reals = joint * ((1 - _DRIFT) / joint.sum(axis=0)) + _DRIFT * _PRIOR
    return drifted


def _take_chances(offers: Offers) -> Reals:
    """By hop, kind and game, `hypotheses.take_chances`."""
    course = offers.course
    manners = (
        offers.stock_demand / hypotheses.STOCK_DEMAND,
        np.broadcast_to(offers.face, offers.cost.shape),
        felt_costs(offers, hypotheses.KEEN_LATENESS),
    )
    demands = np.ceil(np.stack(manners, axis=1)[:, :, None] * _DEMANDS - 1e-4)
    demands = np.where((offers.fits | (course.held == 0))[:, None, None], np.float32(-2), demands)
    pots = course.pots[:, :, None, None] + 0.5
    chances = np.empty((len(pots), len(hypotheses.ORDERS), *demands.shape[1:]), np.float32)
    chances[:, 0] = sigmoid((pots - demands) / (0.15 + 0.04 * np.abs(demands)))
    for order, trust in enumerate(hypotheses.TRUST.ravel().tolist(), 1):
        room, trusted = np.full_like(demands, -2), trust * demands
        room[:-1] = trusted[1:] - 1
        for ahead in range(2, course.seats):
            np.minimum(room[:-ahead], trusted[ahead:] - ahead, out=room[:-ahead])
        chances[:, order] = chances[:, 0] * (0.04 + 0.96 * sigmoid((pots - room) / 0.9))
    lapse = hypotheses.LAPSE
    return (lapse + (1 - 2 * lapse) * chances).reshape(len(pots), -1, course.games)

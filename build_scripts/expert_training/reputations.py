"""What a table has made of each seat from its moves, by the beliefs that `adaptive` keeps."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.adaptive import hypotheses
from nothanks_game.games.nothanks.players.demands import PLENTY
from nothanks_game.games.nothanks.players.expert.arrays import Ints, Reals, sigmoid
from nothanks_game.games.nothanks.players.expert.course import Course
from nothanks_game.games.nothanks.players.expert.offers import Offers

PRIOR = hypotheses.PRIOR.ravel().astype(np.float32)
_DEMANDS = hypotheses.DEMANDS.astype(np.float32)[:, None]
_DRIFT = 0.002


class Foresight(NamedTuple):
    """For one card in many games."""

    course: Course
    before: Reals
    """By seat, kind of player and game, the beliefs as the card is turned over."""
    comes_back: Reals
    """By hop and game, the chance that the card goes round once more if it is passed there."""
    beliefs: Reals
    takes: Reals
    """By hop, kind of player and game: the chance that the mover is one, and that one takes."""

    def after(self, endings: Ints) -> Reals:
        """By seat, kind and game, the beliefs once the card is taken there."""
        course, games = self.course, np.arange(len(endings))
        after = np.empty_like(self.before)
        for seat in range(course.seats):
            last = np.maximum(endings - (endings - seat) % course.seats, -1)
            beliefs, takes = self.beliefs[last, :, games].T, self.takes[last, :, games].T
            joint = beliefs * np.where(last == endings, takes, 1 - takes)
            chose = (last >= 0) & (course.held[last, games] > 0)
            after[seat] = np.where(chose, _drifted(joint), self.before[seat])
        return after


def foresight(beliefs: Reals, offers: Offers) -> Foresight:
    """`beliefs` is by seat, kind and game."""
    course, takes = offers.course, _take_chances(offers)
    seats, hops = course.seats, len(takes)
    by_then = np.empty_like(takes)
    by_then[:seats] = beliefs[:hops]
    for hop in range(seats, hops):
        by_then[hop] = _drifted(by_then[hop - seats] * (1 - takes[hop - seats]))
    passes = (1 - np.einsum("hkg,hkg->hg", by_then, takes)) * ~course.forced
    comes_back = np.ones_like(passes)
    for ahead in range(1, seats):
        comes_back[:-ahead] *= passes[ahead:]
    return Foresight(course, beliefs, comes_back, by_then, takes)


def felt_costs(offers: Offers, lateness: Reals | float, supply: Reals | float = 0.5) -> Reals:
    """By hop and game, as `adaptive` feels them. `supply` is the power of the tokens held."""
    hope = (0.55 * offers.run_hope + 0.17 * offers.lone_hope) / offers.face
    means = ((np.minimum(offers.course.held, PLENTY) + 1) / 7) ** supply
    felt = offers.cost * (1 - hope) * means * np.exp(np.float32(0.5 - offers.early) * lateness)
    return np.where(offers.fits, offers.cost, felt)


def _drifted(joint: Reals) -> Reals:
    drifted: Reals = joint * ((1 - _DRIFT) / joint.sum(axis=0)) + _DRIFT * PRIOR[:, None]
    return drifted


def _take_chances(offers: Offers) -> Reals:
    course = offers.course
    manners = offers.stock_demand / 0.55, offers.face + 0 * offers.cost, felt_costs(offers, 1.6)
    demands = np.ceil(np.stack(manners, axis=1)[:, :, None] * _DEMANDS - 1e-4)
    demands = np.where((offers.fits | (course.held == 0))[:, None, None], np.float32(-2), demands)
    pots = course.pots[:, :, None, None] + 0.5
    chances = np.empty((len(pots), 3, *demands.shape[1:]), np.float32)
    chances[:, 0] = sigmoid((pots - demands) / (0.15 + 0.04 * np.abs(demands)))
    for order, trust in enumerate((0.65, 1.0), 1):
        room, trusted = np.full_like(demands, -2), trust * demands
        room[:-1] = trusted[1:] - 1
        for ahead in range(2, course.seats):
            np.minimum(room[:-ahead], trusted[ahead:] - ahead, out=room[:-ahead])
        chances[:, order] = chances[:, 0] * (0.04 + 0.96 * sigmoid((pots - room) / 0.9))
    return (0.01 + 0.98 * chances).reshape(len(pots), -1, course.games)

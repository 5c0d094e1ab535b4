"""A card as a stopping problem: value each ending, foresee the others, and solve backward."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Flags, Ints, Reals, log_odds, sigmoid
from nothanks_game.games.nothanks.players.expert.course import Course
from nothanks_game.games.nothanks.players.expert.cues import Incentives, cues
from nothanks_game.games.nothanks.players.expert.features import features, points_a_log_odd
from nothanks_game.games.nothanks.players.expert.network import Network
from nothanks_game.games.nothanks.players.expert.offers import Offers
from nothanks_game.games.nothanks.players.expert.prices import Prices
from nothanks_game.games.nothanks.players.expert.reader import Impressions, Style, Turns
from nothanks_game.games.nothanks.players.expert.weights import Weights
from nothanks_game.games.nothanks.rules import DECK_SIZE

_POINT = 2e-6
"""What a point adds to a chance to win, so that a game won or lost is still played sensibly."""
_PLANNERS_SOFTNESS = 0.7
_CAUTION = 0.35
"""How far the forecast of a suspect leans toward its best reply."""
_SUSPECT = 0.45
"""The chance that a seat plans, at which it is wholly suspect."""
_REPLYS_SOFTNESS = 1.5
_HOPE = 1.0
"""In log-odds, how much less likely a simple player's take is reckoned on the hopeful cards."""
_HOPEFUL_CARDS = range(DECK_SIZE - 8, DECK_SIZE)
"""The first eight, by the cards left."""
_HARDLY_SIMPLE = 0.15
_STRANGERS_SIMPLICITY = 0.45


class Beliefs(NamedTuple):
    """All that the expert keeps of its opponents' moves."""

    impressions: Impressions
    prices: Prices

    @classmethod
    def fresh(cls, seats: int, games: int) -> "Beliefs":
        return cls(Impressions.fresh(seats, games), Prices.fresh(seats, games))


class Plans:
    """For one card in many games. Unless it says otherwise, an array is by hop and game."""

    def __init__(
        self, course: Course, beliefs: Beliefs, weights: Weights, hopeful: bool = False
    ) -> None:
        """Training does without being `hopeful`."""
        self.course, self.offers = course, Offers(course)
        self._beliefs, self._reader = beliefs, weights.reader
        self._refused = beliefs.prices.refused_by_then(self.offers)

        styles = self._reader.styles(beliefs.impressions)
        self.inputs = features(course, styles, self._refused)
        self.opinions = np.array([_win_chances(course, self.inputs, n) for n in weights.networks])
        """By network, seat, ending and game, the chance to win."""
        values = self.opinions.mean(axis=0)

        self.incentives = _incentives(course, values)
        self.cues = cues(self.offers, self.incentives, beliefs.prices, self._refused)
        foreseen = course.forced.astype(np.float32)
        turns = self._turns(course.theirs)
        foreseen[course.theirs] = self._reader.take_chances(turns, beliefs.impressions)
        if hopeful and course.left in _HOPEFUL_CARDS:
            foreseen = _hopeful(course, foreseen, Style(*styles))
        foreseen = _cautious(course, foreseen, Style(*styles), self.incentives)

        self.takes, self.prospects = _best_reply(course, values, foreseen)
        """The chance of a take if the card gets that far, which is 0 or 1 at the expert's own
        hops. By seat and game, the chance to win as the card is turned over."""

    def seen(self, endings: Ints) -> tuple[Turns, Reals]:
        """The opponents' free turns if the card is taken there, and 1 for each that is a take."""
        hops = np.arange(len(self.course.movers))[:, None]
        reached = self.course.theirs & (hops <= endings)
        return self._turns(reached), (hops == endings)[reached].astype(np.float32)

    def beliefs_after(self, endings: Ints) -> Beliefs:
        """With the seats in the next card's order."""
        each, table = self._reader.revised(self._beliefs.impressions, *self.seen(endings))
        each = each[self.course.seats_from(endings), np.arange(self.course.games)]
        prices = self._beliefs.prices.revised(self.offers, self._refused, endings)
        return Beliefs(Impressions(each, table), prices)

    def _turns(self, which: Flags) -> Turns:
        hops, games = np.nonzero(which)
        rows = self.cues.reshape(len(self.cues), -1).take(np.flatnonzero(which), axis=1)
        return Turns(rows.T, self.course.movers[hops], games)


def _win_chances(course: Course, inputs: Reals, network: Network) -> Reals:
    scores = course.scores_after
    if course.left:
        return network.win_chances(inputs.reshape(*inputs.shape[:2], -1)).reshape(scores.shape)
    winners = (scores == scores.min(axis=0)).astype(np.float32)
    shares: Reals = winners / winners.sum(axis=0)
    return shares


def _incentives(course: Course, values: Reals) -> Incentives:
    scale, hops = points_a_log_odd(course.left), np.arange(len(course.movers))

    def worth(later_by: int) -> Reals:
        """To each mover, if the card is taken so many hops later or where it must be."""
        endings = np.minimum(hops[:, None] + later_by, course.last_hops)
        return log_odds(values[course.movers[:, None], endings, np.arange(course.games)])

    taking = worth(0)
    planned = np.zeros(course.held.shape, np.float32)
    later = values[:, -1]
    for hop in hops[::-1]:
        planned[hop] = scale * (taking[hop] - log_odds(later[course.movers[hop]]))
        takes = np.maximum(sigmoid(planned[hop] / _PLANNERS_SOFTNESS), course.forced[hop])
        later = later + takes * (values[:, hop] - later)
    planned[course.forced] = 0
    losing, waiting = worth(1), worth(course.seats)
    return Incentives(planned, scale * (taking - losing), scale * (taking - waiting), taking)


def _hopeful(course: Course, foreseen: Reals, style: Style) -> Reals:
    """Too much hope is put right as soon as a rival takes a card, but too little never is.

    Who takes each card at a fair price does not find out that simple players would have paid far
    more to be rid of it.
    """
    simple = ((style.stock + style.fixed - _HARDLY_SIMPLE) / (1 - _HARDLY_SIMPLE)).clip(0, 1)
    if course.left == DECK_SIZE - 1:
        simple[:] = _STRANGERS_SIMPLICITY
    hoped = sigmoid(log_odds(foreseen) - _HOPE * simple[course.movers])
    return np.where(course.theirs, hoped, foreseen)


def _cautious(course: Course, foreseen: Reals, style: Style, incentives: Incentives) -> Reals:
    """A plan passes just where its forecast is too hopeful, and a strong player punishes that.

    The first card is left out, since how far it goes round tells who the opponents are.
    """
    if course.left == DECK_SIZE - 1:
        return foreseen
    suspicion = (style.plans / _SUSPECT).clip(0, 1)[course.movers] * course.theirs
    reply = sigmoid(incentives.planned / _REPLYS_SOFTNESS)
    cautious: Reals = foreseen + _CAUTION * suspicion * (reply - foreseen)
    return cautious


def _best_reply(course: Course, values: Reals, foreseen: Reals) -> tuple[Reals, Reals]:
    me, games = course.positions.me, np.arange(course.games)
    leads = course.scores_after.mean(axis=0) - course.scores_after
    worth = (values + np.float64(_POINT) * leads)[me, :, games].T
    takes, later = foreseen.copy(), worth[-1]
    chooses = course.mine & ~course.forced
    for hop in reversed(range(len(course.movers))):
        takes[hop] += chooses[hop] & (worth[hop] >= later)
        later = later + takes[hop] * (worth[hop] - later)
    ends = takes.copy()
    ends[1:] *= np.cumprod(1 - takes[:-1], axis=0)
    return takes, (values * ends).sum(axis=1)

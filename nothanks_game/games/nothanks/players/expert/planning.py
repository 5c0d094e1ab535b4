"""A card as a stopping problem: value each ending, foresee the others, and solve backward."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert import pictures
from nothanks_game.games.nothanks.players.expert.arrays import Flags, Reals, log_odds, sigmoid
from nothanks_game.games.nothanks.players.expert.beliefs import Beliefs, Gallery, pass_chances
from nothanks_game.games.nothanks.players.expert.course import Course
from nothanks_game.games.nothanks.players.expert.features import features, points_a_log_odd
from nothanks_game.games.nothanks.players.expert.insight import Forecasts, Insight
from nothanks_game.games.nothanks.players.expert.network import Network

_POINT = 2e-6
"""What a point adds to a chance to win, so that a game won or lost is still played sensibly."""
_PLANNERS_SOFTNESS = 0.7
_SURPRISE = 0.008
"""No picture is exact, so each is allowed this chance of a move that it rules out."""


class Plans(NamedTuple):
    """For one card in many games. Unless it says otherwise, an array is by hop and game."""

    inputs: Reals
    opinions: Reals
    """By network, seat, ending and game, the chance to win."""
    pictured: Reals
    passes: Reals
    """By hop, game and picture: the chance of a take as pictured, and of a pass as believed."""
    forecasts: Forecasts | None
    """If insight was allowed for."""
    takes: Reals
    """The chance of a take if the card gets that far. At the expert's own hops, 0 or 1."""
    prospects: Reals
    """By seat and game, the chance to win as the card is turned over."""


def plan(
    course: Course,
    beliefs: Beliefs,
    gallery: Gallery,
    networks: Sequence[Network],
    insight: Insight | None = None,
) -> Plans:
    """Training does without `insight`."""
    styles = beliefs.expected(gallery.styles)
    if insight:
        suspicion = insight.suspicion(course, beliefs.expected(gallery.unruly)[0])
        styles += suspicion * (gallery.planners_style[:, None, None] - styles)
    inputs = features(course, styles)
    opinions = np.array([_win_chances(course, inputs, network) for network in networks])
    values = opinions.mean(axis=0)
    planned = _planners_gains(course, values)
    pictured = pictures.take_chances(gallery.traits, course, planned)
    passes = pass_chances(course, pictured[:, :, : beliefs.pooled.shape[1]], _SURPRISE)
    foreseen = beliefs.take_chances(course, passes)
    forecasts = None
    if insight:
        forecasts = insight.forecasts(course, foreseen, planned)
        foreseen = forecasts.foreseen(course, suspicion)
    takes, prospects = _best_reply(course, values, foreseen)
    return Plans(inputs, opinions, pictured, passes, forecasts, takes, prospects)


def _win_chances(course: Course, inputs: Reals, network: Network) -> Reals:
    scores = course.scores_after
    if course.left:
        return network.win_chances(inputs.reshape(*inputs.shape[:2], -1)).reshape(scores.shape)
    winners = (scores == scores.min(axis=0)).astype(np.float32)
    shares: Reals = winners / winners.sum(axis=0)
    return shares


def _planners_gains(course: Course, values: Reals) -> Reals:
    """What taking gains each mover over passing, in points, if all of them plan ahead."""
    scale, hops = points_a_log_odd(course.left), np.arange(len(course.movers))
    taking = log_odds(values[course.movers, hops])
    gains = np.zeros(course.held.shape, np.float32)
    later = values[:, -1]
    for hop in hops[::-1]:
        gains[hop] = scale * (taking[hop] - log_odds(later[course.movers[hop]]))
        takes = np.maximum(sigmoid(gains[hop] / _PLANNERS_SOFTNESS), course.forced[hop])
        later = later + takes * (values[:, hop] - later)
    return gains


def _best_reply(course: Course, values: Reals, foreseen: Reals) -> tuple[Reals, Reals]:
    me, games = course.positions.me, np.arange(course.games)
    leads = course.scores_after.mean(axis=0) - course.scores_after
    worth = values + np.float64(_POINT) * leads
    takes, later = foreseen.copy(), worth[:, -1]
    chooses = course.mine.any(axis=1)
    for hop in reversed(range(len(course.movers))):
        if chooses[hop]:
            better: Flags = worth[me, hop, games] >= later[me, games]
            takes[hop] = np.where(course.mine[hop], better | course.forced[hop], foreseen[hop])
        later = later + takes[hop] * (worth[:, hop] - later)
    return takes, later.astype(np.float32)

"""How much more an opponent sees of what is good for it than its picture does.

A strong player follows no rule exactly, and its departures from one are not noise: it snatches
just when that pays. Each level of insight bends the gallery's forecast further toward what a
planner would do, and the levels are weighed by the moves seen, as the pictures are.
"""

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Reals, log_odds, sigmoid
from nothanks_game.games.nothanks.players.expert.beliefs import Beliefs, Gallery
from nothanks_game.games.nothanks.players.expert.course import Course

LEVELS = np.array([0, 0.3, 0.6, 0.9, 1.2, 1.5], np.float32)

# At level 1, from a logistic regression on a strong network's moves.
_DISTRUST = 0.25
_PULL = 3.0
_PATIENCE = 0.4
_LARGE_GAIN = 8
"""In points. Beyond it, more gain hardly makes a take likelier."""
_CAUTION = 0.3
_CAUTIONS_SOFTNESS = 1.5
_UNRULY = (0.02, 0.2)
"""The chances of keeping to no sharp rule between which suspicion rises from none to full."""


def take_chances(foreseen: Reals, planned: Reals) -> Reals:
    """By hop, game and level, from the gallery's chance and a planner's gain in points."""
    pictured = log_odds(foreseen)[..., None]
    pull = _PULL * np.tanh(planned / _LARGE_GAIN)[..., None] - _PATIENCE
    return sigmoid(pictured + LEVELS * (pull - _DISTRUST * pictured))


def foresee(course: Course, insights: Beliefs, passes: Reals, planned: Reals) -> Reals:
    """By hop and game, the chance of a take to reckon with, from an opponent that may have insight.

    A plan passes just where its forecast is too hopeful. So the forecast leans beyond the likeliest
    one, toward the opponent's best reply.
    """
    likeliest = insights.take_chances(course, passes)
    leaning: Reals = likeliest + _CAUTION * (sigmoid(planned / _CAUTIONS_SOFTNESS) - likeliest)
    return leaning


def suspicion(course: Course, beliefs: Beliefs, gallery: Gallery) -> Reals:
    """By hop and game, from 1 down to 0 as the mover proves to keep to a sharp rule."""
    unruly = beliefs.expected(gallery.unruly)[0, course.movers]
    cleared, suspect = _UNRULY
    share: Reals = ((unruly - cleared) / (suspect - cleared)).clip(0, 1)
    return np.where(course.forced, np.float32(0), share)

"""How much more an opponent sees of what is good for it than its picture does.

A strong player follows no rule exactly, and its departures from one are not noise: it snatches
just when that pays. Each level of insight bends the gallery's forecast further toward what a
planner would do, and the levels are weighed by the moves seen, as the pictures are.
"""

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Reals, log_odds, sigmoid
from nothanks_game.games.nothanks.players.expert.beliefs import Beliefs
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


def take_chances(foreseen: Reals, planned: Reals) -> Reals:
    """By hop, game and level, from the gallery's chance and a planner's gain in points."""
    pictured = log_odds(foreseen)[..., None]
    pull = _PULL * np.tanh(planned / _LARGE_GAIN)[..., None] - _PATIENCE
    return sigmoid(pictured + LEVELS * (pull - _DISTRUST * pictured))


def foresee(course: Course, insights: Beliefs, passes: Reals, planned: Reals) -> Reals:
    """By hop and game, the chance of a take that the plan reckons with.

    A plan passes just where its forecast is too hopeful. So as far as an opponent has shown
    insight, the forecast leans beyond the likeliest one, toward the opponent's best reply.
    """
    likeliest = insights.take_chances(course, passes)
    caution = _CAUTION * insights.expected(LEVELS[:, None])[0, course.movers]
    leaning = likeliest + caution * (sigmoid(planned / _CAUTIONS_SOFTNESS) - likeliest)
    return np.where(course.forced, np.float32(1), leaning)

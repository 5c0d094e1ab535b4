"""A rival that learns, beside the expert, what taking a card really gains against it.

It does not plan. It judges a turn at a glance, as a practised player does, so it errs in other
places than the expert and punishes whatever the expert makes a habit of.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from build_scripts.expert_training import dense
from nothanks_game.games.nothanks.players.expert.arrays import Flags, Reals, log_odds
from nothanks_game.games.nothanks.players.expert.cues import AT_A_GLANCE
from nothanks_game.games.nothanks.players.expert.features import points_a_log_odd
from nothanks_game.games.nothanks.players.expert.planning import Plans
from nothanks_game.games.nothanks.players.expert.reader import Dense, through

_SIZES = (AT_A_GLANCE, 48, 32, 1)
_LARGE_GAIN = 10
"""In points. It matters little by how much a gain is larger than this."""


class Hindsight(NamedTuple):
    cues: Reals
    gains: Reals
    """A row a turn, with the gain between −1 and 1."""

    @classmethod
    def of(cls, parts: Sequence["Hindsight"]) -> "Hindsight":
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    def some(self, count: int, rng: np.random.Generator) -> "Hindsight":
        picked = rng.integers(len(self.gains), size=count)
        return Hindsight(self.cues[picked], self.gains[picked])


class Rival(NamedTuple):
    layers: tuple[Dense, ...]

    @classmethod
    def untrained(cls, rng: np.random.Generator) -> "Rival":
        return cls(dense.untrained(list(pairwise(_SIZES)), rng))

    def gains(self, plans: Plans) -> Reals:
        """By hop and game, what it expects taking to gain the mover, in points."""
        rows = plans.cues[:AT_A_GLANCE].reshape(AT_A_GLANCE, -1).T
        return _LARGE_GAIN * through(self.layers, rows)[-1].reshape(plans.takes.shape)

    def gradients(self, hindsight: Hindsight) -> list[Dense]:
        """Of half the mean squared error."""
        activations = through(self.layers, hindsight.cues)
        error = (activations[-1] - hindsight.gains[:, None]) / len(hindsight.gains)
        slopes = dense.zeros_like(self.layers)
        dense.add_slopes(slopes, self.layers, activations, error)
        return slopes


def hindsight(plans: Plans, takes: Reals, turns: Flags) -> Hindsight:
    """What taking gains at those turns, given everybody's true chance of a take at each hop."""
    course, values = plans.course, plans.opinions[0]
    passing, later = np.empty_like(takes), values[:, -1]
    for hop in reversed(range(len(takes))):
        passing[hop] = later[course.movers[hop]]
        later = later + takes[hop] * (values[:, hop] - later)
    gains = points_a_log_odd(course.left) * (plans.incentives.standing - log_odds(passing))
    return Hindsight(plans.cues[:AT_A_GLANCE, turns].T, np.tanh(gains[turns] / _LARGE_GAIN))

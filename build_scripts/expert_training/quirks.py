"""Random but steady errors of judgement, such as any player has.

They teach the reader that a player may be strong and yet stray from every rule that it knows.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Ints, Reals
from nothanks_game.games.nothanks.players.expert.cues import AT_A_GLANCE

_THEMES = 16


class Quirks(NamedTuple):
    themes: Reals
    """By theme and cue, a random way to tell turns apart."""
    weights: Reals
    """By theme and game."""

    @classmethod
    def drawn(cls, games: int, rng: np.random.Generator) -> "Quirks":
        themes = rng.standard_normal((_THEMES, AT_A_GLANCE), np.float32) * 2 / AT_A_GLANCE**0.5
        return cls(themes, rng.standard_normal((_THEMES, games), np.float32) / _THEMES**0.5)

    def at(self, cues: Reals, games: Ints) -> Reals:
        """By hop and game, a number with a spread of about 1."""
        waves = 2**0.5 * np.sin(np.tensordot(self.themes, cues[:AT_A_GLANCE], axes=1))
        errors: Reals = np.einsum("thg,tg->hg", waves, self.weights[:, games])
        return errors

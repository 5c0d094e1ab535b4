"""Linear discriminant analysis of RainbowToM's characters, as in the thesis's section 3.3.3."""

from dataclasses import dataclass

import numpy as np

from nothanks_game.games.hanabi.players.rainbow.weights import Landmarks

GAMES = 8
"""A character is taken after this many games of a series."""
_RIDGE = 1e-6
"""A unit that never fires has no variance."""


@dataclass(frozen=True)
class Discriminants:
    origin: np.ndarray
    axes: np.ndarray
    """A row each, the most telling first. Along each, one partner's characters have an SD of 1."""
    separations: np.ndarray
    """The variance of the partners' centres along each."""
    centres: np.ndarray

    @classmethod
    def of(cls, characters: np.ndarray) -> "Discriminants":
        """From characters by partner and series."""
        means = characters.mean(axis=1)
        origin, scatter = means.mean(axis=0), np.concatenate(characters - means[:, None])
        variances, directions = np.linalg.eigh(scatter.T @ scatter / len(scatter))
        whitening = directions / np.sqrt(variances.clip(0) + _RIDGE * (variances.max() or 1))
        _, spreads, turn = np.linalg.svd((means - origin) @ whitening, full_matrices=False)
        axes = turn @ whitening.T
        # An axis has no sign of its own. This puts the first partner on the negative side.
        axes *= np.where(axes @ (means[0] - origin) > 0, -1, 1)[:, None]
        return cls(origin, axes, spreads**2 / len(means), (means - origin) @ axes.T)

    def placed(self, characters: np.ndarray) -> np.ndarray:
        return np.asarray((characters - self.origin) @ self.axes.T)

    def named(self, characters: np.ndarray, axes: slice) -> np.ndarray:
        """The partner whose centre is nearest to each, along some of the axes."""
        offsets = self.placed(characters)[..., None, axes] - self.centres[:, axes]
        return np.asarray((offsets**2).sum(axis=-1).argmin(axis=-1))

    def landmarks(self) -> Landmarks:
        axes, centres = (tuple(map(tuple, rows.tolist())) for rows in (self.axes, self.centres))
        return Landmarks(tuple(self.origin.tolist()), axes, centres)

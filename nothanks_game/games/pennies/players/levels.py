"""The paper's model of a person (section III), and Bayesian learning of it.

After a win the levels fall into the groups {0, 3} and {1, 2}; after a loss, into {0, 1} and {2, 3}.
Either way the first group plays the side that would have won the last round, and the second group
plays the other. So a level is a pair of groups, one for each result.
"""

import math
from functools import cache
from typing import Annotated

import numpy as np
from msgspec import Meta, Struct

Q = (0.1, 0.3, 0.5, 0.7, 0.9)
"""The values considered for each chance of staying in a group."""
GROUPS = ((0, 0), (1, 0), (1, 1), (0, 1))
"""For each level, its group after a win and its group after a loss."""
MEMBERS = {True: ((0, 3), (1, 2)), False: ((0, 1), (2, 3))}
"""By whether the last round was won, the levels in each group."""
STAYING = ("Won, 0 or 3", "Won, 1 or 2", "Lost, 0 or 1", "Lost, 2 or 3")
"""What q1+, q2+, q1− and q2− apply to."""


class LevelParameters(Struct, frozen=True):
    theta: Annotated[
        float, Meta(ge=0, le=10, description="How surely a level's own move is played (softmax)")
    ] = 1.5


def fidelity(theta: float) -> float:
    """The chance of playing what one's level prescribes: equation 5."""
    return 1 / (1 + math.exp(-2 * theta))


class LevelBelief:
    """A belief over 4 levels × 625 sets of transition parameters.

    Equation 18 leaves the group under the other result as it was, and the prior is uniform, so the
    belief is always the product of two: one over (group, q1, q2) after wins and one after losses.
    Keeping those 2 × 50 numbers gives exactly what the 2,500 would.
    """

    def __init__(self, theta: float) -> None:
        self._moves_on, self._to_first = _transitions()
        self._likelihoods = _likelihoods(theta)
        uniform = np.full(2 * len(Q) ** 2, 1 / (2 * len(Q) ** 2))
        self._after = {True: uniform, False: uniform}

    def first_group(self, won: bool) -> float:
        """The chance of the first group in the coming round: equations 10 and 11."""
        return float(self._to_first.dot(self._after[won]))

    def update(self, won: bool, as_first_group: bool) -> None:
        """Equations 12 to 18. `won` is the result of the round before the move that was seen."""
        joint = self._moves_on.dot(self._after[won])
        likelihood = self._likelihoods[as_first_group]
        self._after[won] = joint * likelihood / joint.dot(likelihood)

    def levels(self) -> tuple[float, ...]:
        winning, losing = (self._cube(won).sum(axis=(1, 2)) for won in (True, False))
        return tuple(float(winning[first] * losing[second]) for first, second in GROUPS)

    def staying(self) -> tuple[tuple[float, ...], ...]:
        """The belief over Q for q1+, q2+, q1− and q2−."""
        return tuple(
            tuple(self._cube(won).sum(axis=others).tolist())
            for won in (True, False)
            for others in ((0, 2), (0, 1))
        )

    def _cube(self, won: bool) -> np.ndarray:
        return self._after[won].reshape(2, len(Q), len(Q))


@cache
def _transitions() -> tuple[np.ndarray, np.ndarray]:
    """Equation 7 as a matrix over (group, q1, q2), and each one's chance of the first group."""
    q1, q2 = np.repeat(Q, len(Q)), np.tile(Q, len(Q))
    matrix = np.block([[np.diag(q1), np.diag(1 - q2)], [np.diag(1 - q1), np.diag(q2)]])
    return matrix, np.concatenate([q1, 1 - q2])


@cache
def _likelihoods(theta: float) -> dict[bool, np.ndarray]:
    sure = fidelity(theta)
    as_first = np.repeat([sure, 1 - sure], len(Q) ** 2)
    return {True: as_first, False: 1 - as_first}

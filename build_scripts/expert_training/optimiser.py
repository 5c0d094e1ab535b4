"""Changes weights in place, down their gradients."""

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Reals


class Optimiser:
    """Muon for matrices, since it learns more from each game, and Adam for the rest."""

    def __init__(self, arrays: list[Reals]) -> None:
        self._arrays = arrays
        self._means = [np.zeros_like(array) for array in self._arrays]
        self._squares = [np.zeros_like(array) for array in self._arrays]
        self._steps = 0

    def step(self, slopes: list[Reals], rate: float) -> None:
        self._steps += 1
        unbiased = rate * (1 - 0.998**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        for index, slope in enumerate(slopes):
            array, mean, square = self._arrays[index], self._means[index], self._squares[index]
            # The tiny terms keep idle units' averages out of the slow subnormal numbers.
            mean += 0.1 * (slope - mean) + 1e-12
            if array.ndim == 2 and len(array) > 1:
                array -= rate * (3 * orthogonalised(mean) + 0.05 * array)
            else:
                square += 0.002 * (slope * slope - square) + 1e-20
                array -= unbiased * mean / (np.sqrt(square) + 1e-7)


def orthogonalised(matrix: Reals) -> Reals:
    """The matrix with its singular values brought near 1, by Newton-Schulz iteration."""
    matrix = matrix / np.linalg.norm(matrix)
    for _ in range(4):
        gram = matrix.T @ matrix
        matrix = 3.4445 * matrix + matrix @ (2.0315 * gram @ gram - 4.775 * gram)
    return matrix

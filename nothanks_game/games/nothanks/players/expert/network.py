"""A small multilayer perceptron that says what to do and how likely a win is."""

from functools import cache
from pathlib import Path

import numpy as np

from nothanks_game.games.nothanks.players.expert.tables import Reals
from nothanks_game.system.folders import asset

WEIGHTS = "weights/nothanks-expert.npz"

TAKE, WIN, MARGIN = range(3)
"""The outputs: log-odds of taking, log-odds of winning, and a margin that only aids training."""


class Network:
    def __init__(self, weights: list[Reals], biases: list[Reals]) -> None:
        self.weights = weights
        self.biases = biases

    @classmethod
    def load(cls, path: Path) -> "Network":
        with np.load(path, allow_pickle=False) as stored:
            arrays = [stored[f"arr_{n}"].astype(np.float32) for n in range(len(stored.files))]
        return cls(arrays[: len(arrays) // 2], arrays[len(arrays) // 2 :])

    def save(self, path: Path) -> None:
        np.savez_compressed(path, *(a.astype(np.float16) for a in (*self.weights, *self.biases)))

    def layers(self, rows: Reals) -> list[Reals]:
        """The input and each layer's output. A smaller table uses only the first inputs."""
        outputs = [rows]
        for weights, biases in zip(self.weights, self.biases, strict=True):
            rows = rows @ weights[: rows.shape[1]]
            rows += biases
            if weights is not self.weights[-1]:
                np.maximum(rows, 0, out=rows)
            outputs.append(rows)
        return outputs

    def __call__(self, rows: Reals) -> Reals:
        return self.layers(rows)[-1]


@cache
def trained() -> Network:
    return Network.load(asset(WEIGHTS))

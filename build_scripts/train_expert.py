"""Train the expert's value of positions from nothing, on one core with numpy alone.

python -m build_scripts.train_expert [--rounds N] [--seed N] [--out FILE]
"""

import argparse
import copy
from collections import deque
from collections.abc import Iterator
from itertools import islice, pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from build_scripts.self_play import Games, Lessons
from nothanks_game.games.nothanks.players.expert.arrays import Reals
from nothanks_game.games.nothanks.players.expert.features import WIDTH
from nothanks_game.games.nothanks.players.expert.network import (
    WEIGHTS,
    Layer,
    Network,
    chances_from,
    save,
)
from nothanks_game.system.allocator import reuse_blocks_up_to
from nothanks_game.system.folders import asset

_SIZES = (WIDTH, 64, 64, 32, 1)
_SEATS = {3: 0.12, 4: 0.46, 5: 0.24, 6: 0.09, 7: 0.09}
"""The share of the rounds that each size of table gets."""
_SEATS_A_ROUND = 384
"""That the expert plays, over all of a round's games."""
_ROUNDS_A_STAGE = 200
_ROUNDS_KEPT = 40
_STEPS_A_ROUND = 10
_LESSONS_A_STEP = (4, 512)
"""From how many rounds, and how many from each."""
_RATE = 1.5e-3
_STAGES = 12
_SHIPPED = 3
"""The networks that the last stages end with are all kept."""


class Round(NamedTuple):
    games: int
    seats: int
    experts: int
    wins: float


def untrained(rng: np.random.Generator) -> Network:
    layers = []
    for inputs, outputs in pairwise(_SIZES):
        spread = (1.5 / inputs) ** 0.5 if outputs > 1 else 0.01
        own, table = (spread * rng.normal(size=(2, outputs, inputs))).astype(np.float32)
        layers.append(Layer(own, table / 2, np.zeros(outputs, np.float32)))
    return Network(tuple(layers))


def gradients(network: Network, lessons: Lessons) -> list[Layer]:
    """Of the mean cross-entropy between the targets and the network's chances."""
    activations = network.activations(lessons.inputs)
    seats, count = lessons.targets.shape
    error = ((chances_from(activations) - lessons.targets) / count)[None]
    slopes: list[Layer] = []
    for layer, inputs in zip(network.layers[::-1], activations[-2::-1], strict=True):
        flat, summed = error.reshape(len(error), -1), error.sum(axis=1)
        own = flat @ inputs.reshape(len(inputs), -1).T
        slopes.insert(0, Layer(own, summed @ inputs.mean(axis=1).T, summed.sum(axis=1)))
        if inputs is not lessons.inputs:
            error = (layer.own.T @ flat).reshape(inputs.shape)
            error += (layer.table.T @ summed / seats)[:, None]
            error *= inputs > 0
    return slopes


class Optimiser:
    """Muon for the hidden layers' weights, which learns more from each game; Adam for the rest."""

    def __init__(self, network: Network) -> None:
        self._arrays = [array for layer in network.layers for array in layer]
        self._means = [np.zeros_like(array) for array in self._arrays]
        self._squares = [np.zeros_like(array) for array in self._arrays]
        self._steps = 0

    def step(self, parts: list[list[Layer]], rate: float) -> None:
        """Follow the sum of several gradients."""
        self._steps += 1
        unbiased = rate * (1 - 0.998**self._steps) ** 0.5 / (1 - 0.9**self._steps)
        slopes = zip(*([array for layer in part for array in layer] for part in parts), strict=True)
        for index, pieces in enumerate(slopes):
            array, mean, square = self._arrays[index], self._means[index], self._squares[index]
            slope = np.sum(pieces, axis=0)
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


def some_of(lessons: Lessons, count: int, rng: np.random.Generator) -> Lessons:
    picked = rng.integers(lessons.targets.shape[1], size=count)
    return Lessons(lessons.inputs.take(picked, axis=2), lessons.targets.take(picked, axis=1))


def train(network: Network, rounds: int, rng: np.random.Generator) -> Iterator[Round]:
    """Changes the network in place."""
    optimiser = Optimiser(network)
    recent: deque[Lessons] = deque(maxlen=_ROUNDS_KEPT)
    sources, count = _LESSONS_A_STEP
    for done in range(rounds):
        seats = int(rng.choice(list(_SEATS), p=list(_SEATS.values())))
        experts = int(rng.choice([1, 2, seats], p=[0.5, 0.15, 0.35]))
        games = _SEATS_A_ROUND // experts
        lessons, wins = Games(games, seats, experts, rng).play(network)
        recent.append(lessons)
        for _ in range(_STEPS_A_ROUND):
            picked = [recent[index] for index in rng.integers(len(recent), size=sources)]
            parts = [gradients(network, some_of(lessons, count, rng)) for lessons in picked]
            optimiser.step(parts, _RATE * (0.02 + (1 - done / rounds) ** 2))
        yield Round(games, seats, experts, wins)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=_ROUNDS_A_STAGE, help="in each stage")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=asset(WEIGHTS))
    options = parser.parse_args()
    reuse_blocks_up_to(30_000_000)
    rng = np.random.default_rng(options.seed)
    network, played = untrained(rng), 0
    kept = deque([copy.deepcopy(network)], maxlen=_SHIPPED)
    rounds = train(network, _STAGES * options.rounds, rng)
    for stage in range(1, _STAGES + 1):
        results = list(islice(rounds, options.rounds))
        played += sum(result.games for result in results)
        kept.append(copy.deepcopy(network))
        save(list(kept), options.out)
        alone = [result.wins * result.seats for result in results if result.experts == 1]
        form = f"; alone it wins {np.mean(alone):.2f} times an even share" if alone else ""
        print(f"Stage {stage} of {_STAGES}: {played:,} games{form}", flush=True)


if __name__ == "__main__":
    main()

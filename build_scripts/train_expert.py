"""Rebuild the expert's weights by proximal policy optimisation, on one core with numpy alone.

python -m build_scripts.train_expert [--longer N] [--seed N] [--out FILE]
"""

import argparse
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from build_scripts.self_play import League, Lessons, play
from nothanks_game.games.nothanks.players.expert.features import width
from nothanks_game.games.nothanks.players.expert.network import MARGIN, TAKE, WEIGHTS, WIN, Network
from nothanks_game.games.nothanks.players.expert.tables import Reals, sigmoid
from nothanks_game.system.folders import asset


class Stage(NamedTuple):
    """A run with fresh leagues. Its *heat* sets the step size, the entropy bonus and the blur."""

    rounds: int
    first_heat: float
    last_heat: float


STAGES = (Stage(220, 1.0, 0.607), Stage(120, 0.55, 0.0), Stage(650, 0.7, 0.0))

_SIZES = (width(7), 160, 128, 64, 3)
_GAMES = {3: 900, 4: 3000, 5: 1200, 6: 1100, 7: 1000}
"""In a round, by the number of seats. Five, six and seven take turns."""
_BATCH = 3072
_CLIP = 0.2
ADVANTAGE_SCALE = 0.12


def untrained(rng: np.random.Generator) -> Network:
    weights = [
        (rng.normal(size=shape) * (2 / shape[0]) ** 0.5).astype(np.float32)
        for shape in pairwise(_SIZES)
    ]
    weights[-1] *= 0.05
    biases = [np.zeros(size, np.float32) for size in _SIZES[1:]]
    biases[-1][[TAKE, WIN]] = -1.2
    return Network(weights, biases)


def gradients(network: Network, lessons: Lessons, entropy: float) -> list[Reals]:
    """Of the clipped policy loss, the win's cross-entropy and the margin's squared error."""
    *inputs, outputs = network.layers(lessons.rows)
    log_odds = outputs[:, TAKE]
    sign = np.where(lessons.takes, np.float32(1), np.float32(-1))
    chosen = sigmoid(sign * log_odds)
    ratio = chosen / np.maximum(sigmoid(sign * lessons.log_odds), 1e-6)
    advantages = lessons.advantages / ADVANTAGE_SCALE
    unclipped = np.where(advantages > 0, ratio < 1 + _CLIP, ratio > 1 - _CLIP)
    error = np.empty_like(outputs)
    error[:, TAKE] = lessons.free * (
        entropy * log_odds * chosen * (1 - chosen)
        - unclipped * advantages * np.minimum(ratio, 3) * sign * (1 - chosen)
    )
    error[:, WIN] = 2 * (sigmoid(outputs[:, WIN]) - lessons.returns)
    error[:, MARGIN] = 0.1 * (outputs[:, MARGIN] - lessons.margins / 30)
    error /= len(error)
    of_weights: list[Reals] = []
    of_biases: list[Reals] = []
    for weights, rows in zip(network.weights[::-1], inputs[::-1], strict=True):
        of_weights.insert(0, np.zeros_like(weights))
        of_weights[0][: rows.shape[1]] = rows.T @ error
        of_biases.insert(0, np.ones(len(error), np.float32) @ error)
        if rows is not inputs[0]:
            error = error @ weights.T
            error *= rows > 0
    return of_weights + of_biases


class Optimiser:
    """Muon for the hidden layers' weights, which learns more from each game; Adam for the rest."""

    def __init__(self, network: Network) -> None:
        self._arrays = network.weights + network.biases
        self._hidden = len(network.weights) - 1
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
            if index < self._hidden:
                array -= rate * (6 * orthogonalised(mean) + 0.05 * array)
            else:
                square += 0.002 * (slope * slope - square) + 1e-20
                array -= unbiased * mean / (np.sqrt(square) + 1e-7)


def orthogonalised(tall: Reals) -> Reals:
    """The matrix with its singular values brought near 1, by Newton-Schulz iteration."""
    tall = tall / np.linalg.norm(tall)
    for _ in range(4):
        gram = tall.T @ tall
        tall = 3.4445 * tall + tall @ (2.0315 * gram @ gram - 4.775 * gram)
    return tall


def batches(played: list[Lessons], rng: np.random.Generator) -> Iterator[Lessons]:
    """Each from one table size, with the sizes mixed in random order."""
    picks = [
        (lessons, rows)
        for lessons in played
        for rows in np.array_split(rng.permutation(len(lessons.rows)), len(lessons.rows) // _BATCH)
    ]
    for index in rng.permutation(len(picks)):
        lessons, rows = picks[index]
        yield Lessons(*(column[rows] for column in lessons))


def train(network: Network, stage: Stage, rng: np.random.Generator, out: Path) -> None:
    optimiser = Optimiser(network)
    leagues = {seats: League(games * 2 // 5, rng) for seats, games in _GAMES.items()}
    heats = np.linspace(stage.first_heat, stage.last_heat, stage.rounds, endpoint=False)
    for done, heat in enumerate(heats.tolist()):
        # A blurred win gives a steadier signal at first; by the end only the real one counts.
        softness = 0.4 + 8 * heat**2
        sizes = (4, 3, 5 + done % 3)
        played = [play(network, _GAMES[n], n, leagues[n], softness, rng) for n in sizes]
        for lessons in batches([lessons for lessons, _ in played], rng):
            slopes = gradients(network, lessons, entropy=0.003 + 0.008 * heat)
            optimiser.step(slopes, rate=1e-5 + 1.6e-3 * heat**1.5)
        if done % 10 == 9 or done == stage.rounds - 1:
            network.save(out)
            rates = (f"{n} seats {r:.1%}" for n, (_, r) in zip(sizes, played, strict=True))
            print(f"round {done + 1}: against the league, wins at {', '.join(rates)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--longer", type=int, default=1, help="multiply the rounds by this")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--out", type=Path, default=asset(WEIGHTS))
    options = parser.parse_args()
    for number, stage in enumerate(STAGES):
        rng = np.random.default_rng(options.seed + number)
        network = Network.load(options.out) if number else untrained(rng)
        train(network, stage._replace(rounds=stage.rounds * options.longer), rng, options.out)


if __name__ == "__main__":
    main()

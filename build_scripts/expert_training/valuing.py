"""Teaching the network the value of positions."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Reals
from nothanks_game.games.nothanks.players.expert.features import WIDTH
from nothanks_game.games.nothanks.players.expert.network import Layer, Network, chances_from

_SIZES = (WIDTH, 64, 64, 32, 1)


class Lessons(NamedTuple):
    inputs: Reals
    """By feature, seat and position."""
    targets: Reals
    """By seat and position, the chance to win."""

    def some(self, count: int, rng: np.random.Generator) -> "Lessons":
        picked = rng.integers(self.targets.shape[1], size=count)
        return Lessons(self.inputs.take(picked, axis=2), self.targets.take(picked, axis=1))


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

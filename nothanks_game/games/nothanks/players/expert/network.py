"""A small network that gives each seat's chance to win from a position between two cards.

Every seat goes through the same layers, and each layer also sees the mean over the seats. So one
set of weights serves any number of players.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Reals
from nothanks_game.games.nothanks.players.expert.features import STANDING
from nothanks_game.system.folders import asset

WEIGHTS = "weights/nothanks-expert.npz"


class Layer(NamedTuple):
    own: Reals
    table: Reals
    """Both by output and input: the weights of a seat's own inputs, and of their mean."""
    bias: Reals


class Network(NamedTuple):
    layers: tuple[Layer, ...]

    def activations(self, inputs: Reals) -> list[Reals]:
        """The inputs and each layer's outputs, by unit, seat and position."""
        found = [inputs]
        for layer in self.layers:
            units, seats, count = inputs.shape
            outputs = (layer.own @ inputs.reshape(units, -1)).reshape(-1, seats, count)
            outputs += (layer.table / seats @ inputs.sum(axis=1) + layer.bias[:, None])[:, None]
            if layer is not self.layers[-1]:
                outputs.clip(0, np.inf, out=outputs)
            found.append(outputs)
            inputs = outputs
        return found

    def win_chances(self, inputs: Reals) -> Reals:
        """By seat and position."""
        return chances_from(self.activations(inputs))


def chances_from(activations: list[Reals]) -> Reals:
    log_odds = activations[0][STANDING] + activations[-1][0]
    odds = np.exp(np.maximum(log_odds - log_odds.max(axis=0), -40))
    chances: Reals = odds / odds.sum(axis=0)
    return chances


def save(networks: list[Network], path: Path) -> None:
    """Each stored array holds one part of one layer, for all the networks."""
    parts = zip(*([part for layer in n.layers for part in layer] for n in networks), strict=True)
    np.savez_compressed(path, *(np.array(part, np.float16) for part in parts))


def load(path: Path) -> list[Network]:
    with np.load(path, allow_pickle=False) as stored:
        parts = [stored[f"arr_{n}"].astype(np.float32) for n in range(len(stored.files))]
    size = len(Layer._fields)
    return [
        Network(tuple(Layer(*own[at : at + size]) for at in range(0, len(own), size)))
        for own in zip(*parts, strict=True)
    ]


@cache
def trained() -> list[Network]:
    """Several, from the last part of one training. How they differ tells how sure a value is."""
    return load(asset(WEIGHTS))

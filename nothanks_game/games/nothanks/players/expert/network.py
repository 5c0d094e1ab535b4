"""A small network that gives each seat's chance to win from a position between two cards.

Every seat goes through the same layers, and each layer also sees the mean over the seats. So one
set of weights serves any number of players.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Reals
from nothanks_game.games.nothanks.players.expert.features import STANDING

_AT_ONCE = 256
"""So many positions fit in the processor's cache."""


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
        starts = range(0, inputs.shape[2], _AT_ONCE)
        parts = (np.ascontiguousarray(inputs[:, :, at : at + _AT_ONCE]) for at in starts)
        return np.concatenate([chances_from(self.activations(part)) for part in parts], axis=1)


def chances_from(activations: list[Reals]) -> Reals:
    log_odds = activations[0][STANDING] + activations[-1][0]
    odds = np.exp(np.maximum(log_odds - log_odds.max(axis=0), -40))
    chances: Reals = odds / odds.sum(axis=0)
    return chances

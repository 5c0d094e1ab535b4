"""A small network that foresees opponents' moves, and forms its impressions of them.

Under Bayes' rule any belief moves in proportion to the surprise: the move made, less its forecast
chance. The reader learns in which direction. With each forecast it says how a surprise should
change its impression of the mover, and its impression of the whole table.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Ints, Reals, sigmoid

DEPTH = 20
"""The numbers in an impression."""


class Style(NamedTuple):
    """What the value of a position needs to know of a player, each from about 0 to 1."""

    early_demand: Reals
    late_demand: Reals
    poor_demand: Reals
    """The tokens that it wants for a point of cost; the last, doubled, when it has few."""
    sends_fits: Reals
    sends_plain: Reals
    """Whether it sends round a wanted card that joins its own, and one that does not."""
    wariness: Reals
    spite: Reals
    """How safe that must look, and how keen it is to keep a card from a rival."""
    plans: Reals
    stock: Reals
    looseness: Reals
    fixed: Reals
    """Whether it plans, follows the stock instances, strays, and demands one share of all."""


class Turns(NamedTuple):
    """Opponents' free turns, a row each."""

    cues: Reals
    seats: Ints
    games: Ints


class Impressions(NamedTuple):
    each: Reals
    """By seat and game."""
    table: Reals
    """By game."""

    @classmethod
    def fresh(cls, seats: int, games: int) -> "Impressions":
        return cls(
            np.zeros((seats, games, DEPTH), np.float32), np.zeros((games, DEPTH), np.float32)
        )

    def bounded(self) -> Reals:
        """By seat and game, both impressions side by side, each number between −1 and 1."""
        table = np.broadcast_to(np.tanh(self.table), self.each.shape)
        return np.concatenate([np.tanh(self.each), table], axis=-1)

    def moved(self, turns: Turns, changes: Reals) -> "Impressions":
        """By each turn's change to both impressions."""
        sums = summed(changes, turns, self.each.shape[:2])
        return Impressions(
            self.each + sums[..., :DEPTH], self.table + sums[..., DEPTH:].sum(axis=0)
        )


class Dense(NamedTuple):
    weights: Reals
    """By input and output."""
    bias: Reals


class Reader(NamedTuple):
    layers: tuple[Dense, ...]
    """The last gives the log-odds of a take, then the change to both impressions for a surprise."""
    portrait: Dense
    """From both impressions to a style."""

    def activations(self, turns: Turns, bounded: Reals) -> list[Reals]:
        inputs = np.concatenate([turns.cues, bounded[turns.seats, turns.games]], axis=1)
        return through(self.layers, inputs)

    def take_chances(self, turns: Turns, impressions: Impressions) -> Reals:
        """Supposing that the card gets that far."""
        return sigmoid(self.activations(turns, impressions.bounded())[-1][:, 0])

    def revised(self, impressions: Impressions, turns: Turns, took: Reals) -> Impressions:
        """By the turns that one card had."""
        outputs = self.activations(turns, impressions.bounded())[-1]
        surprise = took - sigmoid(outputs[:, 0])
        return impressions.moved(turns, surprise[:, None] * outputs[:, 1:])

    def styles(self, impressions: Impressions) -> Reals:
        """By part of a `Style`, seat and game."""
        styles: Reals = impressions.bounded() @ self.portrait.weights + self.portrait.bias
        return styles.transpose(2, 0, 1)


def through(layers: tuple[Dense, ...], inputs: Reals) -> list[Reals]:
    """The inputs and each layer's outputs, a row a turn."""
    found = [inputs]
    for layer in layers:
        outputs = found[-1] @ layer.weights
        outputs += layer.bias
        if layer is not layers[-1]:
            outputs.clip(0, np.inf, out=outputs)
        found.append(outputs)
    return found


def summed(rows: Reals, turns: Turns, shape: tuple[int, ...]) -> Reals:
    """By seat and game, the sum of the turns' rows."""
    width = rows.shape[1]
    sums = np.zeros((*shape, width), rows.dtype)
    places = (turns.seats * shape[1] + turns.games)[:, None] * width + np.arange(width)
    np.add.at(sums.reshape(-1), places.reshape(-1), rows.reshape(-1))
    return sums

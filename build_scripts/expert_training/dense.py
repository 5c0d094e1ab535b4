"""Making plain layers, and finding their slopes."""

from collections.abc import Sequence

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Reals
from nothanks_game.games.nothanks.players.expert.reader import Dense


def untrained(sizes: Sequence[tuple[int, int]], rng: np.random.Generator) -> tuple[Dense, ...]:
    """From each layer's inputs and outputs. The last starts out saying little."""
    layers = []
    for depth, (inputs, outputs) in enumerate(sizes, 1):
        spread = (1.4 if depth < len(sizes) else 0.2) / inputs**0.5
        weights = spread * rng.standard_normal((inputs, outputs), np.float32)
        layers.append(Dense(weights, np.zeros(outputs, np.float32)))
    return tuple(layers)


def zeros_like(layers: Sequence[Dense]) -> list[Dense]:
    return [Dense(np.zeros_like(weights), np.zeros_like(bias)) for weights, bias in layers]


def add_slopes(
    slopes: Sequence[Dense], layers: Sequence[Dense], activations: Sequence[Reals], error: Reals
) -> Reals:
    """From the loss's slope along the outputs. Gives that along the first layer's sums."""
    for depth in reversed(range(len(layers))):
        inputs = activations[depth]
        slopes[depth].weights[:] += inputs.T @ error
        slopes[depth].bias[:] += np.ones(len(error), error.dtype) @ error
        if depth:
            error = error @ layers[depth].weights.T
            error *= inputs > 0
    return error

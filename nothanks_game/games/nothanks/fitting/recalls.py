"""`TokenMemory` for many samples at once. What is recalled depends on no fitted parameter."""

import numpy as np
from numpy.typing import NDArray

from nothanks_game.actr.chunks import Floats
from nothanks_game.actr.parameters import MIN_AGE
from nothanks_game.games.nothanks.players.parameters import ModelParameters
from nothanks_game.games.nothanks.players.token_memory import (
    FORGOTTEN,
    LOW,
    MANY,
    SUFFICIENT,
    class_of,
)
from nothanks_game.games.nothanks.rules import STARTING_TOKENS
from nothanks_game.research.fitting.choices import Lived

Whole = NDArray[np.intp]

SAMPLES = 32

_CLASSES = (LOW, SUFFICIENT, MANY, FORGOTTEN)
_CLASS_OF = np.array([_CLASSES.index(class_of(count)) for count in range(MANY.default + 1)])
_DEFAULTS = np.array([each.default for each in _CLASSES])
_GUESSES = np.array([(each.guesses * 2)[:3] for each in _CLASSES])
_NO_CHUNK = -1
_OUT_OF_REACH = 14
"""A chunk that is this many times the noise behind the latest wins less than once in 50,000."""


def guesses(game: Lived, parameters: ModelParameters, rng: np.random.Generator) -> Whole:
    """The counts that the model predicts with, by free move, hop, sample and three guesses.

    Where there are fewer than three, one is repeated.
    """
    asked = np.array([turn for turn, moment in enumerate(game.moments, 1) if moment.counts])
    found = np.empty((len(asked), game.seats, SAMPLES, 3), np.intp)
    found[:, 0] = np.reshape([game.moments[turn - 1].view.tokens for turn in asked], (-1, 1, 1))
    for hop in range(1, game.seats):
        found[:, hop] = _of_seat(game, (game.seat + hop) % game.seats, asked, parameters, rng)
    return found


def _of_seat(
    game: Lived, seat: int, asked: Whole, parameters: ModelParameters, rng: np.random.Generator
) -> Whole:
    moves = {turn: m.event for turn, m in enumerate(game.moments, 1) if m.event.seat == seat}
    stored = np.array([0, *moves])
    leaves, roots = _winners(stored, np.append(stored[1:], asked), game.seats, parameters, rng)
    counts = np.full((len(stored), SAMPLES), STARTING_TOKENS[game.seats])
    samples = np.arange(SAMPLES)

    def classes(root: Whole) -> Whole:
        known = _CLASS_OF.take(counts[root, samples], mode="clip")
        return np.where(root == _NO_CHUNK, _CLASSES.index(FORGOTTEN), known)

    for index, event in enumerate(moves.values()):
        leaf, vaguely = leaves[index], _DEFAULTS[classes(roots[index])]
        recalled = np.where(leaf == _NO_CHUNK, vaguely, counts[leaf, samples])
        counts[index + 1] = np.maximum(recalled + event.token_change, 0)
    leaves, roots = leaves[len(moves) :], roots[len(moves) :]
    exact, vague = counts[leaves, samples][..., None], _GUESSES[classes(roots)]
    return np.where(leaves[..., None] == _NO_CHUNK, vague, exact)


def _winners(
    stored: Whole, asked: Whole, seats: int, parameters: ModelParameters, rng: np.random.Generator
) -> tuple[Whole, Whole]:
    """By turn asked and sample, which leaf and which root come back. Their counts have no say."""
    latest = np.searchsorted(stored, asked) - 1
    if not parameters.token_memory:
        always = np.repeat(latest[:, None], SAMPLES, axis=1)
        return always, always
    chunks = latest[:, None] - np.arange(len(stored))
    ages = (asked[:, None] - stored[chunks]) * parameters.seconds_a_turn(seats)
    levels: Floats = -parameters.decay * np.log(np.maximum(ages, MIN_AGE))
    levels[chunks < 0] = -np.inf
    in_reach = levels >= levels[:, :1] - _OUT_OF_REACH * parameters.noise
    levels = levels[:, None, in_reach.any(axis=0)]

    def compete(penalty: float) -> Whole:
        noise = rng.logistic(0, parameters.noise, (len(asked), SAMPLES, levels.shape[-1]))
        activations = levels + noise - penalty
        winners = latest[:, None] - activations.argmax(axis=-1)
        return np.where(activations.max(axis=-1) >= parameters.threshold, winners, _NO_CHUNK)

    return compete(parameters.leaf_penalty), compete(0.0)

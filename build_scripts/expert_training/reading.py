"""Teaching the reader: from whole games, to foresee each move and to tell each opponent's style."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from build_scripts.expert_training import dense
from nothanks_game.games.nothanks.players.expert.arrays import Flags, Ints, Reals, sigmoid
from nothanks_game.games.nothanks.players.expert.cues import CUES
from nothanks_game.games.nothanks.players.expert.reader import (
    DEPTH,
    Dense,
    Impressions,
    Reader,
    Style,
    Turns,
    summed,
)
from nothanks_game.games.nothanks.rules import DECK_SIZE

_SIZES = (CUES + 2 * DEPTH, 128, 80, 1 + 2 * DEPTH)
_STYLES_WEIGHT = 0.1


class Stories(NamedTuple):
    """The opponents' moves in some games, in the order of the cards. Seats are as at the deal."""

    turns: Turns
    took: Reals
    cards: Ints
    """By turn: 1 for a take, and how many cards had been taken before."""
    styles: Reals
    opponents: Flags
    """By seat and game: the true style, and whether an opponent sits there."""

    def only(self, first: int, count: int) -> "Stories":
        """So many of the games, from the first on."""
        cues, seats, games = self.turns
        rows, kept = (first <= games) & (games < first + count), slice(first, first + count)
        turns = Turns(cues[rows], seats[rows], games[rows] - first)
        told = self.styles[:, kept], self.opponents[:, kept]
        return Stories(turns, self.took[rows], self.cards[rows], *told)


def together(parts: list[Stories]) -> Stories:
    starts = np.cumsum([0, *(part.opponents.shape[1] for part in parts)])
    shape = max(len(part.opponents) for part in parts), starts[-1]
    styles, opponents = np.zeros((*shape, len(Style._fields)), np.float32), np.zeros(shape, bool)
    rows = []
    for part, (start, stop) in zip(parts, pairwise(starts), strict=True):
        place = slice(len(part.opponents)), slice(start, stop)
        styles[place], opponents[place] = part.styles, part.opponents
        cues, seats, games = part.turns
        rows.append((cues, seats, games + start, part.took, part.cards))
    columns = [np.concatenate(column) for column in zip(*rows, strict=True)]
    order = np.argsort(columns[-1], kind="stable")
    cues, seats, games, took, cards = (column[order] for column in columns)
    return Stories(Turns(cues, seats, games), took, cards, styles, opponents)


def untrained(rng: np.random.Generator) -> Reader:
    (portrait,) = dense.untrained([(2 * DEPTH, len(Style._fields))], rng)
    return Reader(dense.untrained(list(pairwise(_SIZES)), rng), portrait)


def gradients(reader: Reader, stories: Stories) -> tuple[list[Dense], float]:
    """Of the loss a game, back through all its cards, for the layers and then the portrait.

    The loss, which is given too, is the moves' log loss and a little of the styles' squared error.
    """
    shape, (cues, seats, games) = stories.opponents.shape, stories.turns
    impressions, loss, record = Impressions.fresh(*shape), 0.0, []
    for start, stop in pairwise(np.searchsorted(stories.cards, np.arange(DECK_SIZE + 1))):
        turns = Turns(cues[start:stop], seats[start:stop], games[start:stop])
        took = stories.took[start:stop]
        bounded = impressions.bounded()
        activations = reader.activations(turns, bounded)
        outputs = activations[-1]
        chances = sigmoid(outputs[:, 0])
        impressions = impressions.moved(turns, (took - chances)[:, None] * outputs[:, 1:])
        misses = bounded @ reader.portrait.weights + reader.portrait.bias - stories.styles
        misses *= stories.opponents[..., None]
        loss += np.logaddexp(0, (1 - 2 * took) * outputs[:, 0]).sum()
        loss += _STYLES_WEIGHT / 2 * np.vdot(misses, misses)
        record.append((turns, took, chances, bounded, activations, _STYLES_WEIGHT * misses))

    slopes = dense.zeros_like((*reader.layers, reader.portrait))
    blame = np.zeros_like(bounded)
    """By seat and game, the slope of the later loss along both impressions."""
    for turns, took, chances, bounded, activations, misses in reversed(record):
        surprise, felt = took - chances, blame[turns.seats, turns.games]
        error = np.empty_like(activations[-1])
        error[:, 1:] = surprise[:, None] * felt
        through_surprise = np.einsum("ij,ij->i", felt, activations[-1][:, 1:])
        error[:, 0] = -surprise - chances * (1 - chances) * through_surprise
        error = dense.add_slopes(slopes, reader.layers, activations, error)
        now = summed(error @ reader.layers[0].weights[CUES:].T, turns, shape)
        portrayed, flat = [bounded.reshape(-1, 2 * DEPTH)], misses.reshape(-1, misses.shape[2])
        dense.add_slopes(slopes[-1:], [reader.portrait], portrayed, flat)
        now += (flat @ reader.portrait.weights.T).reshape(now.shape)
        now *= 1 - bounded**2
        blame[..., :DEPTH] += now[..., :DEPTH]
        blame[..., DEPTH:] += now[..., DEPTH:].sum(axis=0)
    count = shape[1]
    return [Dense(slope.weights / count, slope.bias / count) for slope in slopes], loss / count

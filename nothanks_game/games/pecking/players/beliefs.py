"""Beliefs about which card goes on which perch (sections 2.2.3 and 2.2.5 of the paper)."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from nothanks_game.games.pecking.rules import (
    CARDS,
    EMPTY,
    FACE_DOWN,
    PERCHES,
    PLACINGS,
    Placing,
    Row,
    put,
)

Beliefs = Sequence[float]
"""One for each of `CELLS`, adding up to 1."""

CELLS = tuple(PLACINGS.values())
PLACE = {placing: index for index, placing in enumerate(CELLS)}


def at_random(rng: np.random.Generator) -> Beliefs:
    return _normalised(rng.random(len(CELLS)).tolist())


def learned(beliefs: Beliefs, row: Row, rate: float) -> Beliefs:
    """Perch by perch, normalising after each, so a later perch weighs more."""
    updated, total = list(beliefs), sum(beliefs)
    for perch, card in zip(PERCHES, row, strict=True):
        # Scaling the increment instead of all sixteen beliefs comes to the same.
        updated[PLACE[Placing(card, perch)]] += rate * total
        total *= 1 + rate
    return _normalised(updated)


def current(beliefs: Beliefs, row: Row) -> Beliefs:
    """Without what the cards seen in the row rule out."""
    possible = _possible(row)
    kept = [belief * open_ for belief, open_ in zip(beliefs, possible, strict=True)]
    return _normalised(kept if any(kept) else possible)


def integrated(beliefs: Beliefs, predicted: Sequence[Placing], confidence: float) -> Beliefs:
    """Equation 4. It gives a sum above 1 if several cards are predicted."""
    mixed = [(1 - confidence) * belief for belief in beliefs]
    for placing in predicted:
        mixed[PLACE[placing]] += confidence
    return mixed


def likeliest(beliefs: Beliefs, row: Row, where: int) -> Placing | None:
    """Of the unseen cards on the perches that are `where`: EMPTY or FACE_DOWN."""
    open_cells = _open_cells(row, where)
    return CELLS[max(open_cells, key=beliefs.__getitem__)] if open_cells else None


def filled(beliefs: Beliefs, row: Row) -> Row:
    """With a guess at each face-down card, the strongest belief first."""
    while guess := likeliest(beliefs, row, FACE_DOWN):
        row = put(row, guess)
    return row


def projected(beliefs: Beliefs, row: Row) -> tuple[Row, Placing | None]:
    """A row without face-down cards one move on, and that move."""
    coming = likeliest(beliefs, row, EMPTY)
    return put(row, coming) if coming else row, coming


def as_grid(beliefs: Beliefs) -> tuple[tuple[float, ...], ...]:
    """A line for each card."""
    return tuple(tuple(beliefs[PLACE[Placing(c, p)]] for p in PERCHES) for c in CARDS)


def _normalised(weights: Sequence[float]) -> Beliefs:
    total = sum(weights)
    return [weight / total for weight in weights]


@cache
def _possible(row: Row) -> tuple[float, ...]:
    return tuple(
        float(row[perch - 1] == card or (card not in row and row[perch - 1] not in CARDS))
        for card, perch in CELLS
    )


@cache
def _open_cells(row: Row, where: int) -> tuple[int, ...]:
    return tuple(PLACE[p] for p in CELLS if p.card not in row and row[p.perch - 1] == where)

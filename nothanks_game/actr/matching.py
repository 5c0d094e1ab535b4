"""What an instance file says about matching: its slots' weights, and similarities between words."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from nothanks_game.actr.chunks import Floats, Mismatch, Value

LARGEST = 1000
"""Of a weight or a similarity, either way."""

Pair = tuple[str, str, str]
"""A slot, and two of its words in the slot's own order."""


class Matching(Struct, frozen=True):
    weights: Mapping[str, float] = {}
    """By slot, what its mismatch is multiplied by, where that is not 1."""
    similarities: Mapping[Pair, float] = {}
    """In place of the slot's own mismatch between two words, both ways."""

    def __bool__(self) -> bool:
        return bool(self.weights or self.similarities)

    def applied(self, slot: str, usual: Mismatch) -> Mismatch:
        weight = self.weights.get(slot, 1.0)
        alike = {pair[1:]: value for pair, value in self.similarities.items() if pair[0] == slot}
        if weight == 1 and not alike:
            return usual
        return _Adjusted(usual, weight, alike | {(b, a): value for (a, b), value in alike.items()})


class _Adjusted(Struct, frozen=True):
    usual: Mismatch
    weight: float
    similarities: Mapping[tuple[str, str], float]

    def __call__(self, wanted: Value, values: NDArray[Any]) -> Floats:
        mismatches = self.usual(wanted, values)
        for (asked, held), similarity in self.similarities.items():
            if asked == wanted:
                mismatches = np.where(values == held, similarity, mismatches)
        return mismatches * self.weight

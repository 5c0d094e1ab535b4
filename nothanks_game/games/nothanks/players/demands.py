"""A player's *demand*: the fewest tokens for which they want a card that joins nothing."""

from bisect import bisect_left
from functools import cache

import numpy as np
from numpy.typing import NDArray

from nothanks_game.actr.memory import Request
from nothanks_game.games.nothanks.players.instances import stock
from nothanks_game.games.nothanks.rules import CARDS, Action, Category

PLENTY = 20
"""Holding more tokens than this changes no demand."""


@cache
def stock_demands() -> NDArray[np.float32]:
    """By card and tokens held, what the stock instances demand when there is no noise."""
    group = stock().group

    def demand(card: int, tokens: int) -> int:
        def takes(pot: int) -> bool:
            request: Request = {
                "category": Category.NONE,
                "card": card,
                "pot": pot,
                "tokens": tokens,
            }
            nearest = group.chunks[group.weighted_mismatch(request, 1.0).argmax()]
            return nearest.slots["action"] == Action.TAKE

        return bisect_left(range(CARDS.stop), True, key=takes)

    table = np.zeros((CARDS.stop, PLENTY + 1), np.float32)
    table[CARDS.start :, 1:] = [[demand(c, t) for t in range(1, PLENTY + 1)] for c in CARDS]
    return table

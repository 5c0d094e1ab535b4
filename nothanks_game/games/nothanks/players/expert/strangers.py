"""What the expert supposes of opponents whom it has not seen play, and how it narrows that down."""

from functools import cache

import numpy as np

from nothanks_game.games.nothanks.players.expert import pictures
from nothanks_game.games.nothanks.players.expert.beliefs import Beliefs, Gallery
from nothanks_game.system.allocator import reuse_blocks_up_to

_FIRST_SIZE = 16384
_LAST_SIZE = 2048
_SHRINKING = 0.7
"""The part of the gallery that is kept after each card."""
_ALWAYS_KEPT = 512
"""However badly these fit, so that a picture is left for an opponent who changes."""

_ALL_ALIKE = 0.7
_ALL_FIXED, _ALL_STOCK = 0.45, 0.2
"""If they are all alike, the chances that they demand a fixed share, or what the instances do."""


@cache
def gallery() -> Gallery:
    reuse_blocks_up_to(8_000_000)  # Every card is planned over arrays of the gallery's size.
    return Gallery.of(pictures.draw(_FIRST_SIZE, np.random.default_rng(0)))


def hopes(seats: int) -> Beliefs:
    """Beliefs that lean toward a table of simple players who demand much.

    Too much hope is put right as soon as a rival takes a card. Too little never is: who takes each
    card at a fair price does not find out that the others would have paid far more to be rid of it.
    """
    traits = gallery().traits
    plain = (traits.bias == 0) & (traits.greed == 0) & (traits.lapse == 0)
    fixed = traits.fixed * plain / np.maximum(traits.worth, 0.1) ** 2
    others = (fixed == 0) & (traits.stock == 0)
    pooled = (
        _ALL_FIXED * fixed / fixed.sum()
        + _ALL_STOCK * traits.stock / traits.stock.sum()
        + (1 - _ALL_FIXED - _ALL_STOCK) * others / others.sum()
    )
    each = Beliefs.fresh(seats, 1, _FIRST_SIZE).each
    return Beliefs(each, pooled.astype(np.float32)[None], np.full(1, _ALL_ALIKE, np.float32))


def narrowed(pictured: Gallery, beliefs: Beliefs) -> tuple[Gallery, Beliefs]:
    """Without the pictures that fit no seat, which would only cost time. For a single game."""
    size = len(pictured.styles)
    if size <= _LAST_SIZE:
        return pictured, beliefs
    fit = np.maximum(beliefs.each.max(axis=0), beliefs.pooled)[0]
    fit[:_ALWAYS_KEPT] = 1
    count = max(int(size * _SHRINKING), _LAST_SIZE)
    kept = np.sort(np.argsort(-fit, kind="stable")[:count])
    return pictured.only(kept), beliefs.only(kept)

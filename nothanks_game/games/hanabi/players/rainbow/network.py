"""The networks. `xp` is numpy at the table and `jax.numpy` in training, so both run this code.

In the thesis's terms the belief is B0, the character B1-C and the mental state B1-M. The last two
side by side are the picture: what RainbowToM makes of its partner.
"""

from collections.abc import Callable, Mapping
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
from msgspec import Meta, Struct

from nothanks_game.games.hanabi.players.rainbow import bits, features
from nothanks_game.games.hanabi.players.rainbow.board import MOVES
from nothanks_game.games.hanabi.rules import PERFECT

Array = Any
"""Of either library. The last axis is the layer's; any before it are the batch's."""
Layers = Mapping[str, Array]

ATOMS = np.arange(-PERFECT, PERFECT + 1, dtype=np.float32)
"""The returns that a move's distribution is over."""
EMBEDDING = 8
PICTURE = 2 * EMBEDDING

Wiring = Literal["none", "gated", "thesis"]
Link = Literal["normed", "raw", "cut"]

_GATING, _PREDICTING = 32, 64
_DAMPING = 0.1
_TILTS = np.array([ATOMS / 3, ATOMS < 0, ATOMS == 0], np.float32)
"""Toward higher returns, toward losing what has been scored, and toward scoring no more.

With a logit for every atom of every move, the small differences between moves take many times as
long to learn. The gradient of the first tilt is the error in the move's mean.
"""


class Design(Struct, frozen=True, forbid_unknown_fields=True):
    wiring: Wiring = "none"
    """Of the character and the mental state. RainbowZero has none."""
    inputs: Literal["features", "bits"] = "features"
    """With features a hint is numbered by slot, and with bits by what it names."""
    widths: Annotated[
        tuple[Annotated[int, Meta(ge=1, le=4096)], ...], Meta(min_length=1, max_length=8)
    ] = (256, 128)
    """Of the hidden layers. The last is the belief."""
    normed: bool = True
    """Each hidden layer is normed before its ReLU, without which half its units die.

    The belief is normed again, and scaled down, before it is fed back.
    """
    tilted: bool = True
    """The moves share one distribution, which each bends by `_TILTS`. Or each has its own."""
    fed_back: Link = "normed"
    """In the thesis's wiring, how the last picture comes back in."""
    into_values: Link = "normed"
    """In the thesis's wiring, how the new picture reaches the values."""

    @property
    def size(self) -> int:
        return features.SIZE if self.inputs == "features" else bits.SIZE

    @property
    def last_moves(self) -> slice:
        return features.LAST_MOVES if self.inputs == "features" else bits.LAST_MOVES

    @property
    def picture_size(self) -> int:
        return 0 if self.wiring == "none" else PICTURE

    def layers(self) -> dict[str, tuple[int, int]]:
        """Each layer's inputs and outputs. Its arrays are NAME and NAME_bias."""
        belief = self.widths[-1]
        sizes = (self.size + belief + self.picture_size, *self.widths)
        found = {f"hidden{n}": (sizes[n], sizes[n + 1]) for n in range(len(self.widths))}
        top = belief + PICTURE if self.wiring == "thesis" else belief
        found["moves"] = (top, MOVES * len(_TILTS if self.tilted else ATOMS))
        if self.tilted:
            found["shared"] = (top, len(ATOMS))
        if self.wiring == "thesis":
            found["character"] = found["mental"] = (sizes[0], EMBEDDING)
            found["reply"] = (PICTURE, MOVES * MOVES)
        elif self.wiring == "gated":
            found["gating"] = (self.last_moves.stop - self.last_moves.start, _GATING)
            found["gates"] = found["candidates"] = (_GATING, PICTURE)
            found["predicting0"] = (self.size + PICTURE + MOVES, _PREDICTING)
            found["predicting1"] = (_PREDICTING, _PREDICTING)
            found["reply"] = (_PREDICTING, MOVES)
        return found

    def shapes(self) -> dict[str, tuple[int, ...]]:
        layers = self.layers()
        return {**layers, **{f"{name}_bias": (size,) for name, (_, size) in layers.items()}}


class Pass(NamedTuple):
    """What one decision leaves."""

    top: Array
    """What the values are read from."""
    belief: Array
    """As it is fed back."""
    picture: Array


class Network:
    def __init__(
        self,
        design: Design,
        layers: Layers,
        xp: Any = np,
        detached: Callable[[Array], Array] = lambda array: array,
    ) -> None:
        """`detached` stops the gradient."""
        self.design, self.layers, self._xp, self._detached = design, layers, xp, detached

    def think(self, seen: Array, belief: Array, picture: Array) -> Pass:
        """From a position, and the belief and the picture that the last decision left."""
        return self.think_with(seen, belief, self.moved(seen, picture))

    def moved(self, seen: Array, picture: Array) -> Array:
        """The picture that the belief is made from: only a gated one is brought up to date."""
        if self.design.wiring != "gated":
            return picture
        gates, candidates = self.gates(seen)
        return picture + gates * (candidates - picture)

    def gates(self, seen: Array) -> tuple[Array, Array]:
        """How far the last two moves shift each number of the picture, and toward what."""
        xp, hidden = self._xp, self._relu("gating", seen[..., self.design.last_moves])
        sigmoid = (1 + xp.tanh(self._linear("gates", hidden) / 2)) / 2
        return sigmoid, 2 * xp.tanh(self._linear("candidates", hidden))

    def think_with(self, seen: Array, belief: Array, picture: Array) -> Pass:
        """`think`, given what `moved` gave."""
        design = self.design
        if design.wiring == "thesis":
            picture = self._linked(picture, design.fed_back)
        top = self._joined(seen, belief, picture)
        for depth in range(len(design.widths)):
            top = self._linear(f"hidden{depth}", top)
            top = self._xp.maximum(self._normed(top) if design.normed else top, 0)
        belief = self._detached(_DAMPING * self._normed(top) if design.normed else top)
        if design.wiring == "thesis":
            character = self._relu("character", self._joined(seen, belief, picture))
            mental = self._relu(
                "mental", self._joined(seen, belief, character, picture[..., EMBEDDING:])
            )
            picture = self._joined(character, mental)
            top = self._joined(top, self._linked(self._detached(picture), design.into_values))
        return Pass(top, belief, picture)

    def distributions(self, top: Array) -> Array:
        """For each move, the chance of each of `ATOMS`."""
        return self.softmax(self._logits(top[..., None, :], self._by_move("moves", top)))

    def logits_of(self, top: Array, action: Array) -> Array:
        """Of one move's distribution. `action` is one 1 among zeros."""
        return self._logits(top, (self._by_move("moves", top) * action[..., None]).sum(axis=-2))

    def _logits(self, top: Array, own: Array) -> Array:
        return self._linear("shared", top) + own @ _TILTS if self.design.tilted else own

    def _by_move(self, name: str, inputs: Array) -> Array:
        return self._linear(name, inputs).reshape(*inputs.shape[:-1], MOVES, -1)

    def reply_logits(self, seen: Array, picture: Array, action: Array) -> Array:
        """Of the partner's next move, after its own `action`."""
        if self.design.wiring == "thesis":
            return (self._by_move("reply", picture) * action[..., None]).sum(axis=-2)
        hidden = self._relu("predicting0", self._joined(seen, picture, action))
        return self._linear("reply", self._relu("predicting1", hidden))

    def softmax(self, logits: Array) -> Array:
        weights = self._xp.exp(logits - logits.max(axis=-1, keepdims=True))
        return weights / weights.sum(axis=-1, keepdims=True)

    def _linear(self, name: str, inputs: Array) -> Array:
        return inputs @ self.layers[name] + self.layers[f"{name}_bias"]

    def _relu(self, name: str, inputs: Array) -> Array:
        return self._xp.maximum(self._linear(name, inputs), 0)

    def _joined(self, *parts: Array) -> Array:
        return self._xp.concatenate(parts, axis=-1)

    def _normed(self, layer: Array) -> Array:
        centred = layer - layer.mean(axis=-1, keepdims=True)
        return centred / self._xp.sqrt((centred * centred).mean(axis=-1, keepdims=True) + 0.01)

    def _linked(self, picture: Array, link: Link) -> Array:
        if link == "normed":
            character, mental = picture[..., :EMBEDDING], picture[..., EMBEDDING:]
            return self._joined(self._normed(character), self._normed(mental))
        return picture if link == "raw" else self._xp.zeros_like(picture)

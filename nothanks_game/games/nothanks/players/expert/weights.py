"""The expert's trained networks, and their file."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from nothanks_game.games.nothanks.players.expert.arrays import Reals
from nothanks_game.games.nothanks.players.expert.network import Layer, Network
from nothanks_game.games.nothanks.players.expert.reader import Dense, Reader
from nothanks_game.system.array_files import ArrayFormat
from nothanks_game.system.folders import asset

WEIGHTS = "weights/nothanks-expert.npz"


class _Head(Struct):
    """The arrays' shapes say all."""


_FORMAT = ArrayFormat("the expert's weights", 1, _Head, 10_000_000, "Its training writes them.")


class Weights(NamedTuple):
    networks: Sequence[Network]
    """Several, from the last part of one training. How they differ tells how sure a value is."""
    reader: Reader


def save(weights: Weights, path: Path) -> None:
    """Each array named `value` holds one part of one layer, for all the networks."""
    values = zip(*(parts(network.layers) for network in weights.networks), strict=True)
    reader = parts((*weights.reader.layers, weights.reader.portrait))
    named = {f"value_{n}": np.array(part, np.float16) for n, part in enumerate(values)}
    named |= {f"reader_{n}": part.astype(np.float16) for n, part in enumerate(reader)}
    _FORMAT.write(path, _Head(), named, compressed=True)


def load(path: Path) -> Weights:
    _, arrays = _FORMAT.read(path)
    values, reader = (
        [array.astype(np.float32) for name, array in arrays.items() if name.startswith(kind)]
        for kind in ("value", "reader")
    )
    networks = [
        Network(tuple(map(Layer, own[::3], own[1::3], own[2::3])))
        for own in zip(*values, strict=True)
    ]
    *layers, portrait = map(Dense, reader[::2], reader[1::2])
    return Weights(networks, Reader(tuple(layers), portrait))


def parts(layers: Sequence[tuple[Reals, ...]]) -> list[Reals]:
    return [part for layer in layers for part in layer]


@cache
def trained() -> Weights:
    return load(asset(WEIGHTS))

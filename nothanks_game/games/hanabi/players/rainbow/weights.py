"""A trained agent's file."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Annotated, Any

import numpy as np
from msgspec import Meta, Struct

from nothanks_game.games.hanabi.players.conventions import TABLE_3_1
from nothanks_game.games.hanabi.players.rainbow.network import EMBEDDING, Design, Layers, Network
from nothanks_game.system.array_files import ArrayFormat
from nothanks_game.system.folders import asset

Spot = tuple[float, float]
_Embedding = Annotated[tuple[float, ...], Meta(min_length=EMBEDDING, max_length=EMBEDDING)]
_NINE = len(TABLE_3_1)


class Landmarks(Struct, frozen=True):
    """The axes that best tell its characters of the nine apart, and where they lie along them."""

    origin: _Embedding
    axes: Annotated[tuple[_Embedding, ...], Meta(min_length=EMBEDDING, max_length=EMBEDDING)]
    centres: Annotated[tuple[_Embedding, ...], Meta(min_length=_NINE, max_length=_NINE)]
    """In the order of Table 3.1."""

    def spot(self, character: np.ndarray) -> Spot:
        """On the map, which has the first two axes."""
        across, up = self._placed(character)[:2].tolist()
        return across, up

    def spots(self) -> list[Spot]:
        return [(across, up) for across, up, *_ in self.centres]

    def nearest(self, character: np.ndarray) -> int:
        """Along all the axes."""
        return int(((self._placed(character) - self.centres) ** 2).sum(axis=1).argmin())

    def _placed(self, character: np.ndarray) -> np.ndarray:
        return np.asarray(np.array(self.axes) @ (character - self.origin))


class _Head(Struct, frozen=True):
    design: Design
    landmarks: Landmarks | None
    training: dict[str, Any]
    """The settings that made it, for the record."""


FORMAT = ArrayFormat("Rainbow weights", 1, _Head, 100_000_000, "'nothanks train' writes them.")


@dataclass(frozen=True)
class Agent:
    network: Network
    landmarks: Landmarks | None
    training: dict[str, Any]

    def __deepcopy__(self, _: object) -> "Agent":
        """It never changes, so a player's copies share it."""
        return self


def rounded(layers: Layers) -> dict[str, np.ndarray]:
    """As a file keeps them."""
    most = np.finfo(np.float16).max
    return {
        name: np.nan_to_num(np.asarray(layer)).clip(-most, most).astype(np.float16)
        for name, layer in layers.items()
    }


def save(agent: Agent, path: Path) -> None:
    head = _Head(agent.network.design, agent.landmarks, agent.training)
    FORMAT.write(path, head, rounded(agent.network.layers), compressed=True)


def load(path: Path) -> Agent:
    """In float64, so that the rounding of another machine will not change a move of a record."""
    head, arrays = FORMAT.read(path)
    if {name: array.shape for name, array in arrays.items()} != head.design.shapes():
        raise FORMAT.refusal(path, "its arrays do not fit its design")
    if not all(array.dtype.kind == "f" and np.isfinite(array).all() for array in arrays.values()):
        raise FORMAT.refusal(path, "some weights are not numbers")
    layers = {name: array.astype(np.float64) for name, array in arrays.items()}
    return Agent(Network(head.design, layers), head.landmarks, head.training)


@cache
def shipped(name: str) -> Agent:
    return load(asset(f"weights/hanabi-{name}.npz"))

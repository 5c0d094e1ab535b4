"""Snapshots of what a player has in mind, for the debugger's Memory tab.

In a title, `{name}` and `{whose}` stand for `seat`.
"""

from msgspec import Struct

from nothanks_game.actr.chunks import Chunk, ChunkGroup
from nothanks_game.actr.memory import Memory


class ChunkListing(Struct, frozen=True):
    """A group of chunks as it was at one moment."""

    title: str
    seat: int | None
    group: ChunkGroup
    references: int
    time: float
    decay: float
    threshold: float | None

    @classmethod
    def of(
        cls, title: str, seat: int | None, group: ChunkGroup, memory: Memory, fades: bool = True
    ) -> "ChunkListing":
        settings = memory.parameters
        threshold = settings.threshold if fades else None
        return cls(title, seat, group, group.references, memory.time, settings.decay, threshold)

    def activations(self) -> list[tuple[Chunk, float]]:
        """Before any mismatch and noise, which belong to a request. The most active first."""
        levels = self.group.base_levels(self.time, self.decay, self.references) - self.group.penalty
        pairs = zip(self.group.chunks, levels.tolist(), strict=False)
        return sorted(pairs, key=lambda pair: -pair[1])


class Bars(Struct, frozen=True):
    """A belief over a few alternatives, each from 0 to 1."""

    title: str
    seat: int | None
    labels: tuple[str, ...]
    values: tuple[float, ...]


class Grid(Struct, frozen=True):
    """A table of numbers, shaded by size."""

    title: str
    seat: int | None
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    values: tuple[tuple[float, ...], ...]
    digits: int = 2


class WordGrid(Struct, frozen=True):
    """A table of short words, some of them ringed. The title says what a ring means."""

    title: str
    seat: int | None
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    cells: tuple[tuple[str, ...], ...]
    ringed: tuple[tuple[int, int], ...] = ()
    """By row and column."""


class Scatter(Struct, frozen=True):
    """Named places in a plane, and a path among them. The axes have no units."""

    title: str
    seat: int | None
    places: tuple[tuple[str, tuple[float, float]], ...]
    path: tuple[tuple[str, tuple[float, float]], ...]


Snapshot = ChunkListing | Bars | Grid | WordGrid | Scatter

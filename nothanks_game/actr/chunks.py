"""Chunks, and the groups of them that compete in a retrieval."""

import math
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from nothanks_game.actr.parameters import MIN_AGE

Value = str | int | float
Floats = NDArray[np.float64]

Mismatch = Callable[[Any, NDArray[Any]], Floats]
"""From a requested value and every chunk's value to mismatches: 0 if alike, else negative."""


def categorical(penalty: float) -> Mismatch:
    return _Categorical(penalty)


def linear(span: float) -> Mismatch:
    return _Linear(span)


def weber(wanted: float, values: NDArray[Any]) -> Floats:
    """Differences count for less between larger numbers. Zero matches zero."""
    larger = np.maximum(values, wanted)
    return np.asarray(-np.abs(values - wanted) / np.where(larger > 0, larger, 1), np.float64)


# Classes rather than closures, so that chunks can be sent to worker processes.
class _Categorical(Struct, frozen=True):
    penalty: float

    def __call__(self, wanted: Value, values: NDArray[Any]) -> Floats:
        return np.where(values == wanted, 0.0, -self.penalty)


class _Linear(Struct, frozen=True):
    span: float

    def __call__(self, wanted: float, values: NDArray[Any]) -> Floats:
        return np.asarray(-np.abs(values - wanted) / self.span, np.float64)


class Chunk(Struct, frozen=True):
    name: str
    slots: Mapping[str, Value]
    fixed_level: float | None = None
    """A base level that does not decay; without one it follows from the chunk's references."""


class ChunkGroup:
    """Chunks that answer the same kind of request, held as columns so as to be matched at once.

    A group only grows, so what it held at an earlier moment can still be read from it.
    """

    def __init__(
        self,
        chunks: Iterable[Chunk] = (),
        mismatches: Mapping[str, Mismatch] | None = None,
        penalty: float = 0.0,
    ) -> None:
        self.chunks: list[Chunk] = []
        self.penalty = penalty
        """Subtracted from the activation of every chunk in the group."""
        self.functions = dict(mismatches or {})
        """By slot, how it is matched. Any other slot must match exactly."""
        self.all_at_zero = True
        """Whether every chunk has a fixed base level of 0."""
        self.fades_in_order = True
        """Whether every chunk has one reference and no fixed level, and they are oldest first."""
        self._columns: dict[str, NDArray[Any]] = {}
        self._mismatches: dict[tuple[str, Value], Floats] = {}
        self._requests: dict[tuple[object, ...], Floats] = {}
        self._times = array("d")
        """Of each reference, as `_owners` has its chunk."""
        self._latest = 0.0
        self._owners: list[int] = []
        self._fixed: dict[int, float] = {}
        self._fixed_levels: Floats | None = None
        for chunk in chunks:
            self.add(chunk, 0.0)

    def __len__(self) -> int:
        return len(self.chunks)

    @property
    def references(self) -> int:
        return len(self._owners)

    def add(self, chunk: Chunk, time: float) -> int:
        """Store a new chunk and return its index, even if an equal one is held."""
        index = len(self.chunks)
        if chunk.fixed_level is not None:
            self._fixed[index] = chunk.fixed_level
            self.fades_in_order = False
        if chunk.fixed_level != 0:
            self.all_at_zero = False
        self.chunks.append(chunk)
        if self._columns or self._mismatches:
            self._columns.clear()
            self._mismatches.clear()
            self._requests.clear()
        self._fixed_levels = None
        self.rehearse(index, time)
        return index

    def merge(self, chunk: Chunk, time: float) -> int:
        """Rehearse the chunk that has the same slots, or else store this one. Returns its index."""
        for index, held in enumerate(self.chunks):
            if held.slots == chunk.slots:
                self.rehearse(index, time)
                return index
        return self.add(chunk, time)

    def rehearse(self, index: int, time: float) -> None:
        """Give a chunk one more reference, which raises its base level."""
        if index != len(self._owners) or time < self._latest:
            self.fades_in_order = False
        self._times.append(time)
        if time > self._latest:
            self._latest = time
        self._owners.append(index)

    def base_levels(self, time: float, decay: float, references: int | None = None) -> Floats:
        """ln Σ age^−d of each chunk; given `references`, as it was when there were so many."""
        if references is None:
            if self._fixed_levels is not None:
                return self._fixed_levels
            if self._fixed and len(self._fixed) == len(self.chunks):
                self._fixed_levels = np.array(list(self._fixed.values()), np.float64)
                return self._fixed_levels
        ages = time - np.frombuffer(self._times[:references])
        if references is not None or time - self._latest < MIN_AGE:
            ages = np.maximum(ages, MIN_AGE)
        if references is None and len(ages) == len(self.chunks):
            levels: Floats = np.log(ages)
            levels *= -decay
        else:
            levels = np.log(np.bincount(np.array(self._owners[:references], np.intp), ages**-decay))
        if self._fixed:
            for index, level in tuple(self._fixed.items()):
                if index < len(levels):
                    levels[index] = level
        return levels

    def most_active(
        self, time: float, decay: float, noise: Floats, highest_noise: float
    ) -> tuple[int, float]:
        """In a group that `fades_in_order`: the winner's index, and its base level plus noise.

        From the newest back, as far as a chunk that the highest noise could not bring level.
        """
        best, top = 0, -math.inf
        for index in range(len(noise) - 1, -1, -1):
            level = _faded(time - self._times[index], decay)
            if level + highest_noise < top:
                break
            if (total := level + noise.item(index)) >= top:
                best, top = index, total
        return best, top

    def first_levels(self, count: int, time: float, decay: float) -> Floats:
        """Those that `most_active` went by, to the last bit, when there were so many chunks."""
        return np.array([_faded(time - stored, decay) for stored in self._times[:count]])

    def weighted_mismatch(self, request: Mapping[str, Value], penalty: float) -> Floats:
        """Each chunk's mismatch over all the request's slots, times the mismatch penalty."""
        key = (penalty, *request, *request.values())
        known = self._requests.get(key)
        if known is None:
            if len(self._requests) * len(self.chunks) > _REMEMBERED_NUMBERS:
                self._requests.clear()
            first, *others = [self._mismatch(slot, value) for slot, value in request.items()]
            known = self._requests[key] = _weigh(sum(others, first), penalty)
        return known

    def column(self, slot: str) -> NDArray[Any]:
        """Every chunk's value of a slot."""
        if slot not in self._columns:
            self._columns[slot] = np.array([chunk.slots[slot] for chunk in self.chunks])
        return self._columns[slot]

    def mismatches_of(
        self, index: int, request: Mapping[str, Value], penalty: float
    ) -> dict[str, float]:
        """One chunk's share of `weighted_mismatch`, slot by slot."""
        chunks = [self.chunks[index]]
        return {
            slot: _weigh(self._compare_filled(slot, wanted, chunks), penalty).item()
            for slot, wanted in request.items()
        }

    def _mismatch(self, slot: str, wanted: Value) -> Floats:
        known = self._mismatches.get((slot, wanted))
        if known is None:
            try:
                column = self.column(slot)
            except KeyError:
                known = self._compare_filled(slot, wanted, self.chunks)
            else:
                known = self.functions.get(slot, _EXACT)(wanted, column)
            self._mismatches[slot, wanted] = known
        return known

    def _compare_filled(self, slot: str, wanted: Value, chunks: Sequence[Chunk]) -> Floats:
        """An empty slot costs nothing where matching is partial, and excludes where it is not."""
        mismatches = np.full(len(chunks), 0.0 if slot in self.functions else -np.inf)
        if filled := [index for index, chunk in enumerate(chunks) if slot in chunk.slots]:
            values = np.array([chunks[index].slots[slot] for index in filled])
            mismatches[filled] = self.functions.get(slot, _EXACT)(wanted, values)
        return mismatches


def _faded(age: float, decay: float) -> float:
    return -decay * math.log(age if age > MIN_AGE else MIN_AGE)


def _weigh(mismatches: Floats, penalty: float) -> Floats:
    if penalty == np.inf:
        return np.where(mismatches < 0, -np.inf, 0.0)
    if penalty:
        return mismatches * penalty
    return np.where(np.isinf(mismatches), mismatches, 0.0)  # An exact slot still excludes.


_REMEMBERED_NUMBERS = 2_000_000  # 16 MB of the mismatches of past requests.
_EXACT = categorical(np.inf)

"""Declarative memory: activation = base level + mismatch + noise, and the best chunk wins."""

import math
from collections.abc import Mapping

import numpy as np
from msgspec import Struct

from nothanks_game.actr.chunks import Chunk, ChunkGroup, Floats, Value
from nothanks_game.actr.parameters import MemoryParameters

Request = Mapping[str, Value]

_LONGEST_EXPONENT = 30.0  # Keeps exp() finite for a hopeless match.


class Candidate(Struct, frozen=True):
    """One chunk's activation in one retrieval, in its parts. They add up to `total`."""

    chunk: Chunk
    base_level: float
    mismatches: Mapping[str, float]
    """By slot, already weighted by the mismatch penalty."""
    penalty: float
    noise: float
    total: float
    retrieved: bool


class Retrieval(Struct, frozen=True):
    """The outcome of a request, with the very numbers that decided it."""

    chunk: Chunk | None
    """None if the retrieval failed."""
    activation: float
    """The highest among the candidates, whether or not it was enough."""
    latency: float
    threshold: float | None
    """None if the best match is used however poor it is."""
    request: Request
    group: ChunkGroup
    mismatch_penalty: float
    base_levels: Floats
    mismatches: tuple[Floats, ...]
    noise: Floats
    totals: Floats

    def ranking(self) -> list[int]:
        """The candidates' indices, the most active first."""
        return [int(index) for index in np.argsort(-self.totals, kind="stable")]

    def candidate(self, index: int) -> Candidate:
        chunk = self.group.chunks[index]
        return Candidate(
            chunk,
            float(self.base_levels[index]),
            {
                slot: float(_weigh(column[index : index + 1], self.mismatch_penalty)[0])
                for slot, column in zip(self.request, self.mismatches, strict=True)
            },
            -self.group.penalty,
            float(self.noise[index]),
            float(self.totals[index]),
            chunk is self.chunk,
        )


class Memory:
    """One mind's clock and noise. A chunk keeps its noise until the clock moves."""

    def __init__(self, parameters: MemoryParameters, rng: np.random.Generator) -> None:
        self.parameters = parameters
        self.time = 0.0
        self._rng = rng
        self._noise: dict[ChunkGroup, Floats] = {}

    def advance(self, seconds: float) -> None:
        self.time += seconds
        self._noise.clear()

    def retrieve(self, group: ChunkGroup, request: Request) -> Retrieval:
        """The most active chunk, provided that it reaches the threshold."""
        return self._compete(group, request, self.parameters.threshold)

    def best_match(self, group: ChunkGroup, request: Request) -> Retrieval:
        """The most active chunk, however weak."""
        return self._compete(group, request, None)

    def _compete(self, group: ChunkGroup, request: Request, threshold: float | None) -> Retrieval:
        settings = self.parameters
        base_levels = group.base_levels(self.time, settings.decay)
        noise = self._noise_of(group)
        totals = base_levels + noise
        mismatches = tuple([group.mismatch(slot, value) for slot, value in request.items()])
        if mismatches:
            totals += _weigh(sum(mismatches[1:], mismatches[0]), settings.mismatch_penalty)
        if group.penalty:
            totals -= group.penalty
        best = int(totals.argmax()) if len(totals) else None
        activation = -math.inf if best is None else float(totals[best])
        floor = -math.inf if threshold is None else threshold
        found = activation >= floor and activation > -math.inf
        exponent = -settings.latency_exponent * (activation if found else settings.threshold)
        return Retrieval(
            group.chunks[best] if found and best is not None else None,
            activation,
            settings.latency_factor * math.exp(min(exponent, _LONGEST_EXPONENT)),
            threshold,
            request,
            group,
            settings.mismatch_penalty,
            base_levels,
            mismatches,
            noise,
            totals,
        )

    def _noise_of(self, group: ChunkGroup) -> Floats:
        noise = self._noise.get(group)
        if noise is None:
            noise = self._noise[group] = self._draw(len(group))
        elif len(noise) < len(group):
            noise = self._noise[group] = np.append(noise, self._draw(len(group) - len(noise)))
        return noise

    def _draw(self, count: int) -> Floats:
        return self._rng.logistic(0.0, self.parameters.noise, count)


def _weigh(mismatches: Floats, penalty: float) -> Floats:
    if penalty:
        return mismatches * penalty
    return np.where(np.isinf(mismatches), mismatches, 0.0)  # An exact slot still excludes.

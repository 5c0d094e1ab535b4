"""Declarative memory: activation = base level + mismatch + noise, and the best chunk wins."""

import math
from collections.abc import Mapping

import numpy as np
from msgspec import Struct, structs

from nothanks_game.actr.chunks import Chunk, ChunkGroup, Floats, Value
from nothanks_game.actr.parameters import MemoryParameters

Request = Mapping[str, Value]

_NOISE_BATCH = 4096
_FEW_CHUNKS = 200
"""Up to so many are tried one by one: much noise or no decay leaves none of them out."""
_DEFERRED = np.empty(0)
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
    noise: Floats
    totals: Floats
    weights: Floats | None = None
    """In a blend, each chunk's say."""

    def ranking(self) -> list[int]:
        """The candidates' indices, the most active first."""
        return [int(index) for index in np.argsort(-self.totals, kind="stable")]

    def candidate(self, index: int) -> Candidate:
        chunk = self.group.chunks[index]
        return Candidate(
            chunk,
            float(self.base_levels[index]),
            self.group.mismatches_of(index, self.request, self.mismatch_penalty),
            -self.group.penalty,
            float(self.noise[index]),
            float(self.totals[index]),
            chunk is self.chunk,
        )


class _RecentRetrieval(Retrieval, frozen=True):
    """One that the newest chunks settled. The others' activations are worked out when read.

    Its two properties hide the fields of the same names, which hold `_DEFERRED`.
    """

    time: float = 0.0
    decay: float = 0.0
    group_penalty: float = 0.0

    @property  # type: ignore[misc]
    def base_levels(self) -> Floats:
        return self.group.first_levels(len(self.noise), self.time, self.decay)

    @property  # type: ignore[misc]
    def totals(self) -> Floats:
        return self.base_levels + self.noise - self.group_penalty


class Blend(Struct, frozen=True):
    """A value that many chunks have a say in, the more active ones the most."""

    value: float
    weights: Floats
    """Each chunk's say. They add up to 1."""
    retrieval: Retrieval
    """The activations behind the weights; its chunk is the one with the most say."""


class Memory:
    """One mind's clock and noise. A chunk keeps its noise until the clock moves."""

    def __init__(self, parameters: MemoryParameters, rng: np.random.Generator) -> None:
        self.parameters = parameters
        self.time = 0.0
        self._rng = rng
        self._batch: Floats = np.empty(0)
        self._used = 0
        """How much of that batch of noise has been given to chunks."""
        self._highest_noise = 0.0
        """No noise that has been drawn is higher."""
        self._noise: dict[ChunkGroup, Floats] = {}

    def advance(self, seconds: float) -> None:
        self.time += seconds
        self._noise.clear()

    def retune(self, parameters: MemoryParameters) -> None:
        """Take up other parameters. The noise that has been drawn is kept, at the new scale."""
        if self.parameters.noise:
            scale = parameters.noise / self.parameters.noise
            self._batch = self._batch * scale
            self._highest_noise *= scale
            self._noise = {group: noise * scale for group, noise in self._noise.items()}
        else:
            self._batch, self._used, self._noise = np.empty(0), 0, {}
        self.parameters = parameters

    def retrieve(self, group: ChunkGroup, request: Request) -> Retrieval:
        """The most active chunk, provided that it reaches the threshold."""
        if not request and group.fades_in_order and 0 < len(group.chunks) <= _FEW_CHUNKS:
            return self._retrieve_recent(group, request)
        return self._compete(group, request, self.parameters.threshold)

    def best_match(self, group: ChunkGroup, request: Request) -> Retrieval:
        """The most active chunk, however weak."""
        return self._compete(group, request, None)

    def blend(self, group: ChunkGroup, request: Request, slot: str) -> Blend | None:
        """The slot's mean, weighted by softmax(A / (√2·s)). None if no chunk matches at all."""
        retrieval = self.best_match(group, request)
        if retrieval.chunk is None:
            return None
        weights = blending_weights(retrieval.totals, self.parameters.noise)
        retrieval = structs.replace(retrieval, weights=weights)
        return Blend(float(weights @ group.column(slot)), weights, retrieval)

    def _compete(self, group: ChunkGroup, request: Request, threshold: float | None) -> Retrieval:
        settings = self.parameters
        base_levels, noise = group.base_levels(self.time, settings.decay), self._noise_of(group)
        penalty = settings.mismatch_penalty if settings.partial_matching else math.inf
        if request:
            unmatched = noise if group.all_at_zero else base_levels + noise
            totals = unmatched + group.weighted_mismatch(request, penalty)
        else:
            totals = base_levels + noise
        if group.penalty:
            totals -= group.penalty
        chunk, activation = None, -math.inf
        if group.chunks:
            best = totals.argmax()
            activation = totals.item(best)
            if activation > -math.inf if threshold is None else activation >= threshold:
                chunk = group.chunks[best]
        latency = self._latency(settings.threshold if chunk is None else activation)
        return Retrieval(
            chunk,
            activation,
            latency,
            threshold,
            request,
            group,
            penalty,
            base_levels,
            noise,
            totals,
        )

    def _retrieve_recent(self, group: ChunkGroup, request: Request) -> Retrieval:
        """What `_compete` would give, without the cost of NumPy on a short array."""
        settings, noise = self.parameters, self._noise_of(group)
        best, activation = group.most_active(self.time, settings.decay, noise, self._highest_noise)
        activation -= group.penalty
        is_enough = activation >= settings.threshold
        return _RecentRetrieval(
            group.chunks[best] if is_enough else None,
            activation,
            self._latency(activation if is_enough else settings.threshold),
            settings.threshold,
            request,
            group,
            settings.mismatch_penalty if settings.partial_matching else math.inf,
            _DEFERRED,
            noise,
            _DEFERRED,
            None,
            self.time,
            settings.decay,
            group.penalty,
        )

    def _latency(self, activation: float) -> float:
        exponent = -self.parameters.latency_exponent * activation
        if exponent > _LONGEST_EXPONENT:
            exponent = _LONGEST_EXPONENT
        return self.parameters.latency_factor * math.exp(exponent)

    def _noise_of(self, group: ChunkGroup) -> Floats:
        size, noise = len(group.chunks), self._noise.get(group)
        if noise is None:
            noise = self._noise[group] = self._draw(size)
        elif len(noise) < size:
            noise = self._noise[group] = np.append(noise, self._draw(size - len(noise)))
        return noise

    def _draw(self, count: int) -> Floats:
        first = self._used
        if first + count > len(self._batch):
            # Drawing in bulk, by the inverse of the distribution, is several times quicker.
            odds = self._rng.random(max(count, _NOISE_BATCH))
            odds += 1e-300  # Changes none but a zero.
            odds /= 1 - odds
            self._batch, first = np.log(odds, out=odds), 0
            self._batch *= self.parameters.noise
            self._highest_noise = max(self._highest_noise, float(self._batch.max()))
        self._used = first + count
        return self._batch[first : self._used]


def blending_weights(activations: Floats, noise: float) -> Floats:
    """Each chunk's chance of being retrieved. Without noise the most active share it all."""
    behind = activations - activations.max()
    odds = np.exp(behind / (math.sqrt(2) * noise)) if noise else (behind == 0).astype(np.float64)
    weights: Floats = odds / odds.sum()
    return weights

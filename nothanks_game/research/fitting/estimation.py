"""Estimating one entrant's parameters from some of a person's moves."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize

from nothanks_game.actr.chunks import Floats
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.seeds import derive
from nothanks_game.research.fitting.choices import Choices, Mask
from nothanks_game.research.fitting.entrants import Entrant, replay

Values = Mapping[str, float]

_USUAL_SLIPS = 0.03
_SEARCHES_A_PARAMETER = 20
_MOST_SEARCHES = 100
_FIRST_STRIDE = 1 / 9
_LATTICE = 486
"""The centres of DIRECT's cells are on it, down to its fifth division into three."""
_AT_AN_END = 0.005


class Range(NamedTuple):
    """A parameter's bounds. The optimisers see it as running from 0 to 1."""

    low: float
    high: float
    from_none: bool = False
    """Whether `low` stands for 0, which the search cannot take and nothing lies beyond."""

    @property
    def is_logarithmic(self) -> bool:
        return 0 < 10 * self.low <= self.high

    def value(self, place: float) -> float:
        if self.is_logarithmic:
            value = self.low * (self.high / self.low) ** place
        else:
            value = self.low + (self.high - self.low) * place
        return float(min(max(value, self.low), self.high))

    def place(self, value: float) -> float:
        if self.is_logarithmic:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def stops(self, value: float) -> bool:
        """Whether an estimate has run up against an end."""
        place = self.place(value)
        return place > 1 - _AT_AN_END or (place < _AT_AN_END and not self.from_none)


_SLIP_RANGE = Range(1e-6, 0.5)


class Estimate(NamedTuple):
    parameters: dict[str, Scalar]
    slips: float
    chances: Floats
    """At every move, slips included, whether or not it was estimated from that move."""
    log_likelihood: float
    """Of the moves that it was estimated from."""
    bic: float
    at_bounds: tuple[str, ...]
    """The parameters that a wider search might have taken further."""


def slipping(chances: Floats, slips: float) -> Floats:
    return slips + (1 - 2 * slips) * chances


def log_likelihoods(chances: Floats, chose: Mask) -> Floats:
    return np.log(np.where(chose, chances, 1 - chances))


class Candidate(ABC):
    """An entrant, set before one person's moves."""

    def __init__(self, entrant: Entrant, choices: Choices) -> None:
        self.entrant = entrant
        self.choices = choices
        self._ranges: Mapping[str, Range] = {}

    @abstractmethod
    def estimate(self, training: Mask) -> Estimate:
        """No move outside `training` has any say in it, not even in where the search starts."""

    def same_as(self, other: "Candidate") -> bool:
        """Whether no values of their parameters could make these moves tell the two apart."""
        return False

    def _misfit(self, chances: Floats, slips: float, training: Mask) -> float:
        """Half a slip is added, so that data without any do not make one impossible."""
        logs = log_likelihoods(slipping(chances, slips), self.choices.chose)
        return -float(logs @ training) - 0.5 * math.log(slips * (1 - slips))

    def _slips_at(self, place: float) -> float:
        if self.entrant.slips is None:
            return _SLIP_RANGE.value(place)
        return min(max(self.entrant.slips, _SLIP_RANGE.low), 1 - _SLIP_RANGE.low)

    def _best_slips(self, chances: Floats, training: Mask) -> float:
        found = optimize.minimize_scalar(
            lambda place: self._misfit(chances, self._slips_at(place), training), bounds=(0, 1)
        )
        return self._slips_at(float(found.x))

    def _concluded(self, values: Values, chances: Floats, training: Mask) -> Estimate:
        slips = self._best_slips(chances, training)
        chances = slipping(chances, slips)
        likelihood = float(log_likelihoods(chances, self.choices.chose) @ training)
        switches = sum(isinstance(value, bool) for value in values.values())
        numbers = len(values) - switches + (self.entrant.slips is None)
        bic = numbers * math.log(training.sum()) + switches * 2 * math.log(2) - 2 * likelihood
        stopped = tuple(name for name, span in self._ranges.items() if span.stops(values[name]))
        return Estimate(dict(values), slips, chances, likelihood, bic, stopped)


class Formula(Candidate):
    """One whose chances are a quick and smooth function of its parameters."""

    def __init__(
        self,
        entrant: Entrant,
        choices: Choices,
        chances_at: Callable[[Mapping[str, Any]], Floats],
        ranges: Mapping[str, Range],
        starts: Sequence[Values],
    ) -> None:
        """The search sets out from the best of `starts`, and a switch stays as it is there."""
        super().__init__(entrant, choices)
        self._function = chances_at
        self._ranges = {name: ranges[name] for name in entrant.free if name in ranges}
        distinct = dict.fromkeys(tuple(start[name] for name in entrant.free) for start in starts)
        self._starts = [dict(zip(entrant.free, start, strict=True)) for start in distinct]

    def estimate(self, training: Mask) -> Estimate:
        start = self._starts[int(np.argmax(self._likelihoods_at_starts @ training))]

        def values_at(places: Floats) -> Values:
            pairs = zip(self._ranges.items(), places, strict=False)
            return start | {name: span.value(place) for (name, span), place in pairs}

        def misfit(places: Floats) -> float:
            return self._misfit(
                self.chances(values_at(places)), self._slips_at(places[-1]), training
            )

        values: Values = start
        if self._ranges:
            places = [span.place(values[name]) for name, span in self._ranges.items()]
            places.append(_SLIP_RANGE.place(_USUAL_SLIPS))
            bounds = [(0, 1)] * len(places)
            found = optimize.minimize(misfit, places, method="L-BFGS-B", bounds=bounds, tol=1e-7)
            values = values_at(found.x)
        return self._concluded(values, self.chances(values), training)

    def chances(self, values: Values) -> Floats:
        """Without slips."""
        return self._function({**self.entrant.parameters, **values})

    def same_as(self, other: Candidate) -> bool:
        if not isinstance(other, Formula) or self._starts != other._starts:
            return False
        moves_apart = np.abs(self._chances_at_starts - other._chances_at_starts).sum(axis=1)
        return bool(moves_apart.max() < 0.5)

    @cached_property
    def _chances_at_starts(self) -> Floats:
        return np.array([self.chances(start) for start in self._starts])

    @cached_property
    def _likelihoods_at_starts(self) -> Floats:
        return log_likelihoods(slipping(self._chances_at_starts, _USUAL_SLIPS), self.choices.chose)


class Replayed(Candidate):
    """Any player at all: its chance of a move is how often it makes it, over some replays."""

    def __init__(self, entrant: Entrant, choices: Choices, replays: int, seed: int) -> None:
        super().__init__(entrant, choices)
        self._replays, self._seed = replays, seed
        self._tried: dict[tuple[float, ...], list[Mask]] = {}
        self._certain: set[tuple[float, ...]] = set()
        self._ranges = {n: Range(*ends) for n in entrant.free if (ends := entrant.bounds(n))}

    def estimate(self, training: Mask) -> Estimate:
        def misfit(values: Values) -> float:
            chances = self.chances(values, max(self._replays // 8, 1))
            return self._misfit(chances, self._best_slips(chances, training), training)

        def misfit_at(places: Floats) -> float:
            return misfit(self._values_at(places))

        values: Values = {}
        if free := list(self._ranges):
            # DIRECT needs no slopes, and keeps to a lattice, so the folds share most replays.
            found = optimize.direct(
                misfit_at,
                optimize.Bounds(np.zeros(len(free)), np.ones(len(free))),
                maxfun=_searches(len(free)),
                len_tol=1e-3,
            )
            polished = _polished(misfit_at, found.x)
            defaults: Any = {name: self.entrant.parameters[name] for name in free}
            values = min(defaults, self._values_at(found.x), self._values_at(polished), key=misfit)
        return self._concluded(values, self.chances(values, self._replays), training)

    def chances(self, values: Values, replays: int) -> Floats:
        key = tuple(values.values())
        runs = self._tried.setdefault(key, [])
        while len(runs) < replays and key not in self._certain:
            rng = np.random.default_rng(derive(self._seed, "replay", len(runs)))
            untouched = rng.bit_generator.state
            decisions = replay(self.choices, self.entrant, values, rng)
            runs.append(np.array([made.action == self.choices.options[0] for made in decisions]))
            if rng.bit_generator.state == untouched:
                self._certain.add(key)
        chances: Floats = np.mean(runs[:replays], axis=0)
        return chances

    def _values_at(self, places: Floats) -> Values:
        values = {}
        for (name, span), place in zip(self._ranges.items(), places, strict=True):
            is_whole = isinstance(self.entrant.parameters[name], int)
            values[name] = round(span.value(place)) if is_whole else span.value(place)
        return values


def _searches(parameters: int) -> int:
    return min(_SEARCHES_A_PARAMETER * parameters, _MOST_SEARCHES)


def _polished(misfit: Callable[[Floats], float], start: Floats) -> Floats:
    """DIRECT is slow to cross into a cell whose centre is poor, and a simplex walks on."""

    def on_lattice(places: Floats) -> Floats:
        return np.round(places * _LATTICE) / _LATTICE

    def misfit_on_lattice(places: Floats) -> float:
        return misfit(on_lattice(places))

    strides = np.diag(np.where(start + _FIRST_STRIDE < 1, _FIRST_STRIDE, -_FIRST_STRIDE))
    found = optimize.minimize(
        misfit_on_lattice,
        start,
        method="Nelder-Mead",
        bounds=[(0, 1)] * len(start),
        options={
            "initial_simplex": np.vstack([start, start + strides]),
            "maxfev": _searches(len(start)) // 2,
        },
    )
    return on_lattice(found.x)

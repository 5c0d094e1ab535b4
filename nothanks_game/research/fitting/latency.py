"""The latency parameters, and how much of a person's response times a model's trace explains."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np
from scipy import optimize

from nothanks_game.actr.chunks import Floats
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.seeds import derive
from nothanks_game.engine.trace import Step
from nothanks_game.research.fitting.choices import Choices, Mask
from nothanks_game.research.fitting.entrants import Entrant, replay
from nothanks_game.research.fitting.estimation import Range

RANGES = {
    "motor_time": Range(0, 10),
    "latency_factor": Range(1e-5, 100),
    "latency_exponent": Range(0, 5),
}
FEWEST_TIMES = 20

_START = (0.35, 0.02, 0.7)
_REPLAYS = 6
_LOWEST_ACTIVATION = -100.0  # Keeps exp() finite for a hopeless match.
_OUTLYING = 0.5
"""Log times that are further off than this count for less: somebody may have looked away."""


class Latency(NamedTuple):
    model: str
    parameters: dict[str, float]
    explained: float
    """The share of the variance of the log times, in held-out games. It can be below 0."""
    observed: Floats
    predicted: Floats
    """Each from the other games."""


def has_latencies(entrant: Entrant) -> bool:
    return all(name in entrant.parameters for name in RANGES)


def fit_latency(
    choices: Choices, entrant: Entrant, fitted: Mapping[str, Scalar], seed: int
) -> Latency | None:
    """None without enough times that vary, or for a model that retrieves nothing."""
    timed = ~np.isnan(choices.seconds)
    logs = np.log(choices.seconds)
    folds = [fold for fold in choices.held_out if (fold & timed).any()]
    if timed.sum() < FEWEST_TIMES or len(folds) < 2 or np.ptp(logs[timed]) < 1e-3:
        return None
    traces = _Traces(choices, entrant, fitted, seed)
    if not traces.activations.size:
        return None

    def values_at(places: Floats) -> list[float]:
        return [span.value(place) for span, place in zip(RANGES.values(), places, strict=True)]

    def estimate(training: Mask) -> list[float]:
        def errors(places: Floats) -> Floats:
            found: Floats = traces.log_seconds(*values_at(places)) - logs
            return found[training]

        found = optimize.least_squares(
            errors,
            [span.place(value) for span, value in zip(RANGES.values(), _START, strict=True)],
            bounds=(0, 1),
            loss="soft_l1",
            f_scale=_OUTLYING,
            ftol=1e-6,
        )
        return values_at(found.x)

    predicted = np.zeros(len(logs))
    for fold in folds:
        predicted[fold] = traces.log_seconds(*estimate(timed & ~fold))[fold]
    explained = 1 - np.mean((predicted - logs)[timed] ** 2) / np.var(logs[timed])
    parameters = dict(zip(RANGES, estimate(timed), strict=True))
    return Latency(
        entrant.name, parameters, float(explained), choices.seconds[timed], np.exp(predicted[timed])
    )


class _Traces:
    """What a few replays' thinking times are made of, so that no parameter needs another."""

    def __init__(
        self, choices: Choices, entrant: Entrant, fitted: Mapping[str, Scalar], seed: int
    ) -> None:
        # A step that shows an earlier retrieval again takes no time, and with F > 0 no other does.
        changes = {**entrant.parameters, **fitted}
        changes["latency_factor"] = changes["latency_factor"] or _START[1]
        threshold, motor_time = float(changes["threshold"]), float(changes["motor_time"])
        others: list[float] = []
        decisions, activations = [], []
        for run in range(_REPLAYS):
            rng = np.random.default_rng(derive(seed, "replay", run))
            for decision in replay(choices, entrant, changes, rng):
                seconds = -motor_time
                for step in _flat(decision.thought.steps):
                    seconds += step.seconds
                    if (found := step.retrieval) and step.seconds:
                        seconds -= found.latency
                        decisions.append(len(others))
                        activations.append(found.activation if found.chunk else threshold)
                others.append(seconds)
        self._others = np.array(others)
        """By decision, the time that is neither the movement's nor a retrieval's."""
        self._decisions = np.array(decisions, np.intp)
        self.activations: Floats = np.maximum(activations, _LOWEST_ACTIVATION)

    def log_seconds(self, motor_time: float, factor: float, exponent: float) -> Floats:
        """By move, the mean over the replays."""
        latencies = factor * np.exp(-exponent * self.activations)
        retrieving = np.bincount(self._decisions, latencies, len(self._others))
        logs = np.log(motor_time + self._others + retrieving)
        means: Floats = logs.reshape(_REPLAYS, -1).mean(axis=0)
        return means


def _flat(steps: Iterable[Step]) -> Iterator[Step]:
    for step in steps:
        yield step
        yield from _flat(step.children)

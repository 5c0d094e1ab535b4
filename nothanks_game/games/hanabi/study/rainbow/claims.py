"""The findings of the thesis's sections 3.2.3 and 3.3, each with the criterion that judges it."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from nothanks_game.games.hanabi.players.rainbow.board import MOVES
from nothanks_game.games.hanabi.study.rainbow import experiments as e
from nothanks_game.games.hanabi.study.thesis import BEST_MATCH
from nothanks_game.research import statistics
from nothanks_game.research.findings import Comparison
from nothanks_game.research.statistics import Statistic

_LEARNS, _FAILS, _FALL, _STAGES = 0.8, 0.5, 0.02, 10


class Runs(NamedTuple):
    """One experiment's results. The first axis of each is the seed."""

    final: np.ndarray
    """The mean score once trained."""
    final_chance: np.ndarray
    scores: np.ndarray
    accuracies: np.ndarray
    chances: np.ndarray


Results = Mapping[e.Experiment, Runs]


def above(claim: str, ours: Statistic, level: float) -> Comparison:
    holds = (ours.value if ours.low is None else ours.low) > level
    return Comparison(claim, f"over {level:g}", ours, ".2f", holds, "the interval lies above it")


def no_gain(label: str, lead: Statistic) -> Comparison:
    claim = f"{label}: with the nine ToM gains nothing; its lead over Zero"
    holds = (lead.value if lead.low is None else lead.low) <= 0
    return Comparison(
        claim, "slightly behind", lead, "+.2f", holds, "the interval reaches 0 or less"
    )


def judged(results: Results) -> list[Comparison]:
    thesis, gated = "Thesis’s wiring", "Gated"
    return [
        *_losses(results, thesis, e.Q, e.QA, e.QAC),
        _fails(
            results, f"{thesis}: it still fails if not fed back (3.8)", "4", e.NOT_FED_BACK, e.Q
        ),
        _learns(results, f"{thesis}: it learns if severed (3.9)", "learns", e.SEVERED),
        _slowed(results, f"{thesis}: left out of Q (3.10)", e.NOT_IN_VALUES),
        _slowed(results, f"{thesis}: normed only for Q (3.11)", e.HALF_NORMED),
        _learns(
            results, f"{thesis}: normed, it learns with all (3.12)", "learns", e.THESIS["self"]
        ),
        *_against_zero(results, thesis, e.THESIS["self"], e.THESIS["nine"]),
        *_losses(results, gated, e.GATED_Q, e.GATED_QA, e.GATED["self"]),
        *_against_zero(results, gated, e.GATED["self"], e.GATED["nine"]),
        above("Zero: score with the nine (3.14)", _mean(results[e.ZERO["nine"]].final), BEST_MATCH),
    ]


def _mean(values: np.ndarray) -> Statistic:
    return statistics.mean(values.tolist())


def _losses(
    results: Results, label: str, q: e.Experiment, qa: e.Experiment, qac: e.Experiment
) -> list[Comparison]:
    return [
        _learns(results, f"{label}: it learns with Q alone (3.7)", "over 15", q),
        _fails(results, f"{label}: it fails with A added", "4", qa, q),
        _fails(results, f"{label}: it collapses with C added", "0", qac, q),
    ]


def _learns(results: Results, claim: str, paper: str, tried: e.Experiment) -> Comparison:
    ours, bar = _mean(results[tried].final), _LEARNS * results[e.ZERO["self"]].final.mean()
    criterion = f"over {bar:.1f}: {_LEARNS:.0%} of Zero’s score"
    return Comparison(claim, paper, ours, ".1f", bool(ours.value > bar), criterion)


def _fails(
    results: Results, claim: str, paper: str, tried: e.Experiment, alone: e.Experiment
) -> Comparison:
    ours, bar = _mean(results[tried].final), _FAILS * results[alone].final.mean()
    criterion = f"under {bar:.1f}: half the score with Q alone"
    return Comparison(claim, paper, ours, ".1f", bool(ours.value < bar), criterion)


def _slowed(results: Results, label: str, tried: e.Experiment) -> Comparison:
    level = _FAILS * results[e.Q].final.mean()

    def time_taken(runs: Runs) -> np.ndarray:
        """In points of the curve; all of them, if it never got there."""
        return np.asarray((np.cumsum(runs.scores >= level, axis=1) == 0).sum(axis=1) + 1)

    ratio = _mean(time_taken(results[tried]) / time_taken(results[e.Q]).mean())
    holds = bool(ratio.value >= 2 and results[tried].final.mean() >= level)
    criterion = "it reaches half the score of Q alone, and takes twice as long as that does"
    return Comparison(
        f"{label}, it learns so many times as slowly", "2 or more", ratio, ".1f", holds, criterion
    )


def _against_zero(
    results: Results, label: str, alone: e.Experiment, with_nine: e.Experiment
) -> list[Comparison]:
    def lead(one: e.Experiment, other: e.Experiment) -> Statistic:
        return statistics.difference(results[one].final.tolist(), results[other].final.tolist())

    nine = results[with_nine]
    return [
        above(f"{label}: Zero’s lead over ToM in self-play (3.13)", lead(e.ZERO["self"], alone), 0),
        _falls(f"{label}: in self-play prediction rises, then falls (3.13)", results[alone]),
        above(f"{label}: score with the nine (3.14)", _mean(nine.final), BEST_MATCH),
        no_gain(label, lead(with_nine, e.ZERO["nine"])),
        above(f"{label}: chance given to the nine’s replies", _mean(nine.final_chance), 1 / MOVES),
        _falls(f"{label}: with the nine prediction peaks, then wavers (3.14)", nine),
    ]


def _falls(claim: str, runs: Runs) -> Comparison:
    """The curve is cut into stages, and its peak is that of the mean over the seeds."""
    parts = np.array_split(runs.chances, min(_STAGES, runs.chances.shape[1]), axis=1)
    stages = np.stack([part.mean(axis=1) for part in parts], axis=1)
    mean = stages.mean(axis=0)
    peak = int(mean.argmax())
    fall = _mean(stages[:, peak] - stages[:, peak + int(mean[peak:].argmin())])
    criterion = f"a fall of at least {_FALL}, from a peak after the first tenth of training"
    return Comparison(
        f"{claim}; by", "falls", fall, ".2f", peak > 0 and fall.value >= _FALL, criterion
    )

"""A beginner that becomes an expert, by production compilation alone."""

from collections.abc import Mapping, Sequence
from random import Random
from statistics import fmean
from typing import NamedTuple

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.seeds import derive
from nothanks_game.games.set.game import GAME
from nothanks_game.games.set.players import steps
from nothanks_game.games.set.players.parameters import LearnerParameters
from nothanks_game.games.set.study.paper import AS_IN_THE_PAPER, CAP, LEVELS
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

RATES = (LearnerParameters().learning_rate, 0.05)
_LEARNERS, _BLOCKS, _LAST_BLOCKS = 50, 16, 4
_TOLERANCE = 0.15


class Training(NamedTuple):
    rate: float
    blocks: int
    seed: int


class Block(NamedTuple):
    """One learner's four problems, one of each level."""

    seconds: float
    """Their mean."""
    compiled: float
    """The share of the differing values that a compiled rule gave."""


def train(training: Training) -> list[Block]:
    settings = {**AS_IN_THE_PAPER, "learning_rate": training.rate}
    lineups = [make_lineup(GAME, ["learner"], settings | {"level": level}) for level in LEVELS]
    series, order, blocks = Series(lineups[0], training.seed), Random(training.seed), []
    for block in range(training.blocks):
        seconds, by_rule = [], []
        for level in order.sample(LEVELS, len(LEVELS)):
            header = deal(lineups[level - 1], derive(training.seed, "game", block, level))
            (turn,) = series.begin(header).play_out()
            seconds.append(turn.move.seconds or 0.0)
            by_rule += [
                not isinstance(step, steps.Recalled)
                for step in steps.in_order(turn.decision.steps if turn.decision else ())
                if isinstance(step, steps.Predicted) and step.values[0] != step.values[1]
            ]
        blocks.append(Block(fmean(seconds), fmean(by_rule)))
    return blocks


def study(bench: Workbench, findings: Findings, fixed: Mapping[str, float]) -> None:
    """`fixed` has the mean seconds of `predict` at each skill, over the four levels."""
    learners, blocks = bench.size(_LEARNERS, 2), min(_BLOCKS, bench.size(10 * _BLOCKS))
    seeds = [derive(bench.seed, "practice", learner) for learner in range(learners)]
    trained = {
        rate: list(bench.map("Practice", train, [Training(rate, blocks, seed) for seed in seeds]))
        for rate in RATES
    }
    late = statistics.mean(
        [fmean(block.seconds for block in own[-_LAST_BLOCKS:]) for own in trained[RATES[0]]]
    ).within(0, CAP)
    solved = (blocks - _LAST_BLOCKS) * len(LEVELS)
    findings.comparisons.append(
        Comparison(
            f"Seconds a problem of a beginner that has practised on {solved}",
            "the expert’s",
            late,
            ".1f",
            abs(late.value / fixed["expert"] - 1) <= _TOLERANCE,
            f"Within {_TOLERANCE:.0%} of our expert’s {fixed['expert']:.1f}",
        )
    )
    _draw(findings, trained, fixed)


def _draw(
    findings: Findings,
    trained: Mapping[float, Sequence[Sequence[Block]]],
    fixed: Mapping[str, float],
) -> None:
    seconds: dict[float, list[Statistic]] = {}
    compiled: dict[float, list[Statistic]] = {}
    for rate, learners in trained.items():
        by_block = list(zip(*learners, strict=True))
        seconds[rate] = [
            statistics.mean([b.seconds for b in each]).within(0, CAP) for each in by_block
        ]
        compiled[rate] = [
            statistics.mean([b.compiled for b in each]).within(0, 1) for each in by_block
        ]
    solved = [len(LEVELS) * block for block in range(1, len(seconds[RATES[0]]) + 1)]
    figure, (times, shares) = plots.panels(2, size=(10, 3.9))
    for skill, level in fixed.items():
        plots.reference(times, level)
        times.annotate(f" {skill}", (1, level), xycoords=("axes fraction", "data"), va="center")
    for axes, curves in ((times, seconds), (shares, compiled)):
        plots.lines(axes, solved, {f"Learning rate {r:g}": curve for r, curve in curves.items()})
        axes.set_xlabel("Problems so far")
    times.set_ylabel("Seconds to find the set")
    times.set_ylim(bottom=0)
    shares.set(ylabel="Third values from a compiled rule", ylim=(-0.03, 1.15))
    shares.set_yticks([0, 0.25, 0.5, 0.75, 1])
    plots.percent(shares)
    findings.add(
        Heading("From beginner to expert"),
        f"Each of {len(trained[RATES[0]])} simulated beginners (the player ‘learner’) solves "
        f"{solved[-1]} problems. Nothing changes but its productions: each third value that it "
        "recalls is compiled into a rule, which takes over once its utility has grown. The paper "
        f"gives no learning rate and no curve; {RATES[0]:g} is ACT-R’s default.",
        Picture(
            "practice",
            "Each point is four problems, one of each level. The dotted lines are predict, whose "
            "skill is fixed.",
            figure,
        ),
        DataTable(
            "practice",
            "The figure’s numbers.",
            ("learning_rate", "problems", "seconds", "low", "high", "compiled"),
            [
                (rate, count, *time, share.value)
                for rate in trained
                for count, time, share in zip(solved, seconds[rate], compiled[rate], strict=True)
            ],
            shown=False,
        ),
    )

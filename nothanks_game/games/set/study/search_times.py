"""Figure 4 of Taatgen, van Oploo, Braaksma and Niemantsverdriet, and the opponents' pace."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean, median

from nothanks_game.engine.player import Scalar
from nothanks_game.engine.seeds import derive
from nothanks_game.games.set.players.kinds import PAPER_KINDS
from nothanks_game.games.set.players.parameters import QUICK_MEMORY, TABLE_SECONDS
from nothanks_game.games.set.study import practice
from nothanks_game.games.set.study.paper import (
    AS_IN_THE_PAPER,
    CAP,
    LEVELS,
    PAPER_MODEL,
    PAPER_PEOPLE,
)
from nothanks_game.games.set.study.timings import Timing, Trial, time_alone
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

OTHER_COSTS: Mapping[str, Mapping[str, Scalar]] = {
    "ACT-R’s own threshold": {
        "threshold": 0,
        "value_time": 0.5,
        "eye_time": 0.1,
        "scan_fixations": 2,
    },
    "Quick memory": QUICK_MEMORY,
    "Quick memory’s costs, latency factor 0.5": {**QUICK_MEMORY, "latency_factor": 0.5},
}

_PROBLEMS, _OTHER_PROBLEMS, _GAMES = 800, 200, 60
_MOST_RMSE, _TOLERANCE = 10, 0.15

Cell = tuple[str, str, int]
"""A player, its skill, and a level, which is 0 for ordinary tables."""
Timings = Mapping[Cell, Sequence[Timing]]


def run(bench: Workbench) -> Findings:
    problems, games = bench.size(_PROBLEMS), bench.size(_GAMES, 1)
    findings = Findings(
        "Set: a believable opponent (Taatgen, van Oploo, Braaksma and Niemantsverdriet)",
        f"The predict model solves {problems:,} problems at each level and skill: twelve cards "
        f"with one set, capped at {CAP} s. Then each opponent plays {games:,} whole decks alone. "
        "The latency factor is the paper’s 0.5. The other costs of the steps were fitted to "
        "Figure 4, and the pace at the table is scaled to the paper’s two times, so agreement "
        "with those shows a fit, not a prediction.",
    )
    cells = [("predict", skill, level) for skill in TABLE_SECONDS for level in LEVELS]
    solved = _measure(bench, "Problems", cells, problems, 50)
    _figure_4(findings, solved)
    others = {
        name: _measure(bench, name, cells, bench.size(_OTHER_PROBLEMS, 2), 50, costs)
        for name, costs in OTHER_COSTS.items()
    }
    _costs(findings, {"The defaults": solved} | others)
    cells = [(player, skill, 0) for player in PAPER_KINDS for skill in TABLE_SECONDS]
    _at_the_table(findings, _measure(bench, "Whole decks", cells, games, 5))
    means = {skill: fmean(mean.value for mean in own) for skill, own in _means(solved).items()}
    practice.study(bench, findings, means)
    return findings


def _measure(
    bench: Workbench,
    label: str,
    cells: Sequence[Cell],
    games: int,
    batch: int,
    costs: Mapping[str, Scalar] | None = None,
) -> Timings:
    tasks = [
        (cell, trial._replace(settings={**trial.settings, **(costs or {})}))
        for cell in cells
        for trial in _trials(bench.seed, cell, games, batch)
    ]
    timings: dict[Cell, list[Timing]] = defaultdict(list)
    done = bench.map(label, time_alone, [trial for _, trial in tasks])
    for (cell, _), found in zip(tasks, done, strict=True):
        timings[cell] += found
    return timings


def _trials(seed: int, cell: Cell, games: int, batch: int) -> Iterator[Trial]:
    player, skill, level = cell
    settings: dict[str, Scalar] = {"skill": skill}
    if level:
        settings |= {"level": level, **AS_IN_THE_PAPER}
    for first in range(0, games, batch):
        yield Trial(player, settings, derive(seed, *cell), range(first, min(first + batch, games)))


def _rmse(ours: Mapping[str, Sequence[Statistic]], theirs: Mapping[str, Sequence[int]]) -> float:
    pairs = [pair for skill in ours for pair in zip(ours[skill], theirs[skill], strict=True)]
    return math.sqrt(fmean((mine.value - other) ** 2 for mine, other in pairs))


def _means(timings: Timings) -> dict[str, list[Statistic]]:
    return {
        skill: [
            statistics.mean([t.seconds for t in timings["predict", skill, n]]).within(0, CAP)
            for n in LEVELS
        ]
        for skill in TABLE_SECONDS
    }


def _figure_4(findings: Findings, timings: Timings) -> None:
    ours = _means(timings)
    rmse = _rmse(ours, PAPER_MODEL)
    printed = {skill: [Statistic(value) for value in PAPER_MODEL[skill]] for skill in ours}
    gaps = [b.value - e.value for b, e in zip(ours["beginner"], ours["expert"], strict=True)]
    findings.comparisons += [
        Comparison(
            "Figure 4: RMSE of the eight means against the paper’s model (s)",
            "0",
            Statistic(rmse),
            ".1f",
            rmse <= _MOST_RMSE,
            f"At most {_MOST_RMSE} s",
        ),
        Comparison(
            "RMSE against the paper’s eight people (s)",
            f"{_rmse(printed, PAPER_PEOPLE):.1f}",
            Statistic(_rmse(ours, PAPER_PEOPLE)),
            ".1f",
            None,
            "Beside that of the paper’s own model",
        ),
        Comparison(
            "Experts gain more at level 4 than at level 1 (s)",
            "45",
            Statistic(gaps[-1] - gaps[0]),
            ".1f",
            gaps[-1] > gaps[0],
            "Above 0",
        ),
    ]
    figure, panels = plots.panels(2, size=(9, 3.9), share_y=True)
    for axes, skill in zip(panels, ours, strict=True):
        people = [Statistic(value) for value in PAPER_PEOPLE[skill]]
        series = {"Ours": ours[skill], "Paper’s model": printed[skill], "Paper’s people": people}
        plots.lines(axes, LEVELS, series)
        axes.set(title=f"{skill.title()}s", xlabel="Attributes that differ", xticks=LEVELS)
    panels[0].set_ylabel("Seconds to find the set")
    panels[0].set_ylim(bottom=0)
    rows = [
        (
            skill,
            level,
            *ours[skill][level - 1],
            PAPER_MODEL[skill][level - 1],
            PAPER_PEOPLE[skill][level - 1],
            fmean(t.level is None for t in timings["predict", skill, level]),
        )
        for skill in ours
        for level in LEVELS
    ]
    columns = ("skill", "level", "ours", "low", "high", "paper_model", "paper_people", "unsolved")
    findings.add(
        Heading("Finding the only set"),
        Picture("figure-4", "Mean time at each level (the paper’s Figure 4).", figure),
        DataTable("problems", "Mean seconds, and the share that reached the cap.", columns, rows),
    )


def _costs(findings: Findings, fits: Mapping[str, Timings]) -> None:
    rows = []
    for name, timings in fits.items():
        every = [timing for found in timings.values() for timing in found]
        repeats = sum(timing.repeats for timing in every)
        recalled = sum(timing.recalled for timing in every) / repeats if repeats else None
        settings = " ".join(f"{key}={value}" for key, value in OTHER_COSTS.get(name, {}).items())
        rmse = _rmse(_means(timings), PAPER_MODEL)
        rows.append((name, settings, len(every) // len(timings), rmse, recalled))
    findings.add(
        Heading("The latency factor"),
        "A new pair is known to be new only when its retrieval fails, which takes F·exp(−τ). With "
        "the paper’s F of 0.5 that is quick enough for Figure 4 only if the threshold τ is high, "
        "and then most tried pairs are forgotten.",
        DataTable(
            "costs",
            "The RMSE against Figure 4 in seconds, and the share of repeated pairs that were "
            "recalled as tried.",
            ("costs", "settings", "problems_a_cell", "rmse", "recalled"),
            rows,
        ),
    )


def _at_the_table(findings: Findings, timings: Timings) -> None:
    rows, shares = [], {}
    for (player, skill, _), found in timings.items():
        seconds, target = [t.seconds for t in found], TABLE_SECONDS[skill]
        mean = statistics.mean(seconds).within(0, math.inf)
        levels = Counter(t.level for t in found)
        agrees = abs(mean.value / target - 1) <= _TOLERANCE
        claim = f"Seconds a set at the table: {player}, {skill}"
        findings.comparisons.append(
            Comparison(claim, f"{target:g}", mean, ".1f", agrees, f"Within {_TOLERANCE:.0%}")
        )
        taken = [statistics.proportion(levels[level], len(found)) for level in LEVELS]
        shares[f"{player}, {skill}"] = taken
        rows.append((player, skill, len(found), *mean, median(seconds), *(s.value for s in taken)))
    figure, (axes,) = plots.panels(size=(9, 3.9))
    plots.bars(axes, [str(level) for level in LEVELS], shares)
    plots.percent(axes)
    axes.set(xlabel="Attributes that differ", ylabel="Share of the sets taken")
    columns = ("player", "skill", "tables", "mean", "low", "high", "median")
    findings.add(
        Heading("At the table"),
        Picture("levels-taken", "Which sets each opponent takes when it has the choice.", figure),
        DataTable(
            "table",
            "Seconds a table, and the share of the sets taken at each level.",
            (*columns, *(f"level_{level}" for level in LEVELS)),
            rows,
        ),
        "The table’s pace stretches an expert’s steps more than a beginner’s, so there each of its "
        "fixations and productions is the slower. It is ahead only because it recalls no values.",
        "The paper’s Figure 6 holds people’s ratings, which no simulation can give. The protocol "
        "set-evaluation collects them.",
    )

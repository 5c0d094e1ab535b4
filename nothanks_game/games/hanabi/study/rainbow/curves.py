"""Training every experiment, and the counterparts of Figures 3.7 to 3.17."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes

from nothanks_game.games.hanabi.players.rainbow.board import MOVES
from nothanks_game.games.hanabi.study.rainbow import claims, discriminants
from nothanks_game.games.hanabi.study.rainbow import experiments as e
from nothanks_game.games.hanabi.study.rainbow.claims import Results, Runs
from nothanks_game.games.hanabi.study.thesis import BEST_MATCH
from nothanks_game.games.hanabi.training.curve import Point
from nothanks_game.games.hanabi.training.settings import Company
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import DataTable, Findings, Heading, Picture
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

Outcomes = Mapping[e.Experiment, Sequence[e.Outcome]]

_DESIGN = ("partners", "wiring", "losses", "fed_back", "into_values")
_AGAINST_ZERO = {
    "self": ("figure-3-13", "Zero against ToM in self-play (Figure 3.13)"),
    "nine": ("figure-3-14", "Zero against ToM with the nine (Figure 3.14)"),
}


def add(bench: Workbench, findings: Findings) -> None:
    decisions, seeds = bench.size(e.DECISIONS, 1000), range(bench.seed, bench.seed + e.SEEDS)
    series = bench.size(e.SERIES, discriminants.LEAST_SERIES)
    tasks = [e.Task(tried, decisions, seed, series) for tried in e.EXPERIMENTS for seed in seeds]
    outcomes: dict[e.Experiment, list[e.Outcome]] = {tried: [] for tried in e.EXPERIMENTS}
    for task, outcome in zip(tasks, bench.map("Training", e.carry_out, tasks), strict=True):
        outcomes[task.experiment].append(outcome)
    results = {tried: _gathered(runs) for tried, runs in outcomes.items()}
    findings.comparisons += claims.judged(results)
    minutes = sum(run.seconds for runs in outcomes.values() for run in runs) / 60
    findings.add(
        Heading("Training"),
        f"Each of {len(e.EXPERIMENTS)} designs was trained by our settings for {decisions:,} "
        f"decisions, from seeds {seeds[0]} to {seeds[-1]}, which took {minutes:.0f} minutes of CPU "
        f"time. Each run was then tried over {series:,} series, with itself or with each of the "
        "nine. A curve is the mean of the seeds, in a band from the lowest to the highest.",
        *_tables(outcomes, seeds, results),
    )
    millions = [point.decisions / 1e6 for point in outcomes[e.Q][0].points]
    _losses(findings, millions, results)
    for company in e.COMPANIES:
        _against_zero(findings, millions, results, company)
    findings.add(Heading("Characters after this training (Figures 3.15 to 3.17)"))
    for label, tried in (("Thesis’s wiring", e.THESIS["nine"]), ("Gated", e.GATED["nine"])):
        characters = [run.trial.characters for run in outcomes[tried]]
        discriminants.add(findings, tried.wiring, label, characters)


def _gathered(runs: Sequence[e.Outcome]) -> Runs:
    """A part of a run in which no game ended, or nothing was predicted, counts as 0."""

    def curves(field: str) -> np.ndarray:
        return np.array([[getattr(point, field) or 0 for point in run.points] for run in runs])

    return Runs(
        np.array([run.trial.scores.mean() for run in runs]),
        np.array([run.trial.chance_of_reply or 0 for run in runs]),
        curves("score"),
        curves("accuracy"),
        curves("chance_of_reply"),
    )


def _tables(outcomes: Outcomes, seeds: range, results: Results) -> list[DataTable]:
    finals = [
        (*tried, *statistics.mean(runs.final.tolist()), *runs.final.tolist())
        for tried, runs in results.items()
    ]
    points = [
        (*tried, seed, *point)
        for tried, runs in outcomes.items()
        for seed, run in zip(seeds, runs, strict=True)
        for point in run.points
    ]
    by_seed = [f"seed_{seed}" for seed in seeds]
    columns = ("design", *_DESIGN)
    return [
        DataTable(
            "trained", "Scores once trained.", (*columns, "mean", "low", "high", *by_seed), finals
        ),
        DataTable(
            "curves", "Every learning curve.", (*columns, "seed", *Point._fields), points, False
        ),
    ]


def _draw(axes: Axes, millions: list[float], curves: Mapping[str, np.ndarray], up: str) -> None:
    bands = {
        label: [Statistic(float(at.mean()), float(at.min()), float(at.max())) for at in runs.T]
        for label, runs in curves.items()
    }
    plots.lines(axes, millions, bands)
    axes.set(xlabel="Decisions (millions)", ylabel=up)


def _losses(findings: Findings, millions: list[float], results: Results) -> None:
    remedies = (e.NOT_FED_BACK, e.SEVERED, e.NOT_IN_VALUES, e.HALF_NORMED)
    groups = {
        "Thesis’s wiring, not normed": {tried.label: tried for tried in (e.Q, e.QA, e.QAC)},
        "Thesis’s wiring with Q and A, and its remedies": {
            **{tried.label: tried for tried in remedies},
            "Normed, with C (3.12)": e.THESIS["self"],
        },
        "Gated": {"Q alone": e.GATED_Q, "Q and A": e.GATED_QA, "Q, A and C": e.GATED["self"]},
    }
    figure, panels = plots.panels(len(groups), size=(16.5, 4.8))
    for axes, (title, group) in zip(panels, groups.items(), strict=True):
        scores = {label: results[tried].scores for label, tried in group.items()}
        _draw(axes, millions, scores, "Mean score")
        axes.set_title(title)
    top = max(axes.get_ylim()[1] for axes in panels)
    for axes in panels:
        axes.set_ylim(0, top)
    findings.add(
        Heading("The losses one by one (Figures 3.7 to 3.12)"),
        Picture("figures-3-7-to-3-12", "RainbowToM’s score in self-play.", figure),
    )


def _against_zero(
    findings: Findings, millions: list[float], results: Results, company: Company
) -> None:
    zero, *toms = (kind[company] for kind in (e.ZERO, e.THESIS, e.GATED))
    figure, (score, chance, accuracy) = plots.panels(3, size=(15, 4.6))
    _draw(score, millions, {t.label: results[t].scores for t in (*toms, zero)}, "Mean score")
    if company == "nine":
        plots.reference(score, BEST_MATCH)
    chances = {tom.label: results[tom].chances for tom in toms}
    _draw(chance, millions, chances, "Chance given to the reply that came")
    accuracies = {tom.label: results[tom].accuracies for tom in toms}
    _draw(accuracy, millions, accuracies, "How often the likeliest reply came")
    for axes in (chance, accuracy):
        plots.reference(axes, 1 / MOVES)
        plots.percent(axes)
        axes.set_ylim(bottom=0)
    name, title = _AGAINST_ZERO[company]
    lines = (
        "chance"
        if company == "self"
        else f"the best match among the nine, {BEST_MATCH}, and chance"
    )
    caption = f"Score and prediction during training. Dotted lines mark {lines}."
    findings.add(Heading(title), Picture(name, caption, figure))

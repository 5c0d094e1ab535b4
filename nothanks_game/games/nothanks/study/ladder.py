"""Whether each order on the slider plays in its own way, and is harder than the one below."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.seeds import derive
from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.kinds import LADDER
from nothanks_game.games.nothanks.study.same_positions import (
    Compared,
    play_compared,
    share_differing,
)
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.simulation import Plan
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

SEATS = (3, 4, 5, 7)
PANEL: tuple[tuple[str, dict[str, float]], ...] = (
    ("tom0", {}),
    ("tom1", {}),
    ("threshold", {"share": 0.25}),
    ("threshold", {"share": 0.4}),
    ("heuristic", {}),
)
GAMES = 2000
CONTROLS = (("sly1", "tom1", GAMES), ("tom2", "tom1", 500), ("tom3", "tom2", 500))
"""Snatching without depth, and depth without snatching: the one, the others and the games."""

_USUAL_SEATS = 4
_LEAST_POINTS = 1.9
_LEAST_DIFFERING = 0.04
_LEAST_COST = 0.1


@dataclass(frozen=True)
class Rung:
    """One model against a table of the order below."""

    seats: int
    one: str
    others: str
    games: Sequence[Compared]

    @property
    def points(self) -> Statistic:
        return statistics.mean([game.points for game in self.games])

    def row(self) -> list[Cell]:
        # sly1 has the same order as its opponents, so the order below is beside the point.
        differing = None if self.one == "sly1" else share_differing(self.games)
        snatches = fmean(game.snatches for game in self.games)
        cash_ins = fmean(game.cash_ins for game in self.games)
        who = (self.seats, self.one, self.others, len(self.games))
        return [*who, *self.points, differing, snatches, cash_ins]


def run(bench: Workbench) -> Findings:
    findings = Findings(
        "The ladder of orders",
        f"Simulated games with seed {bench.seed}. Snatching is this project’s extension, so the "
        "claims are its own targets and no paper’s. Equal players get (seats − 1) / 2 points.",
    )
    _report_rungs(findings, [rung for seats in SEATS for rung in _rungs(bench, seats)])
    _report_panels(findings, {seats: _panel(bench, seats) for seats in SEATS})
    return findings


def _rungs(bench: Workbench, seats: int) -> list[Rung]:
    contests = [(one, below, GAMES) for below, one in pairwise(LADDER)]
    if seats == _USUAL_SEATS:
        contests += CONTROLS
    plans = [
        Plan(make_lineup(GAME, [one, *[others] * (seats - 1)]), bench.size(games), bench.seed)
        for one, others, games in contests
    ]
    played = bench.play_with(f"Steps at {seats} seats", play_compared, plans)
    return [
        Rung(seats, one, others, games)
        for (one, others, _), games in zip(contests, played, strict=True)
    ]


def _panel(bench: Workbench, seats: int) -> dict[str, list[float]]:
    """By the order that fills the table, the guests' points."""
    return {order: panel_points(bench, seats, order, GAMES) for order in LADDER}


def panel_points(bench: Workbench, seats: int, opponent: str, games: int) -> list[float]:
    """The guests' points at a table of one opponent. Every table has the same deals."""
    plans = [
        Plan(
            make_lineup(GAME, [guest, *[opponent] * (seats - 1)], settings),
            bench.size(games // len(PANEL), least=1),
            derive(bench.seed, "panel", number),
        )
        for number, (guest, settings) in enumerate(PANEL)
    ]
    return [
        standings(result.scores, lowest_wins=True)[0].points
        for results in bench.play(f"The panel against {opponent} at {seats} seats", plans)
        for result in results
    ]


def _report_rungs(findings: Findings, rungs: Sequence[Rung]) -> None:
    for rung in (rung for rung in rungs if rung.one in LADDER):
        usual, name = rung.seats == _USUAL_SEATS, f"{rung.seats} seats, {rung.one} v {rung.others}"
        least = _LEAST_POINTS if usual else (rung.seats - 1) / 2
        findings.comparisons.append(_target(f"{name}: points", rung.points, least, ".2f"))
        if usual:
            differing = Statistic(share_differing(rung.games))
            claim = f"{name}: free moves that differ"
            findings.comparisons.append(_target(claim, differing, _LEAST_DIFFERING, ".1%"))
    columns = ("seats", "one", "others", "games", "points", "low", "high")
    findings.add(
        Heading("Each order against the one below"),
        DataTable(
            "steps",
            "“Differing” is the share of its free moves in which the order below, given the same "
            "position, memory and noise, would do otherwise. Snatches and cash-ins are by the "
            "game. sly1 is an order 1 that snatches.",
            (*columns, "differing", "snatches", "cash_ins"),
            [rung.row() for rung in rungs],
        ),
    )


def _report_panels(findings: Findings, panels: dict[int, dict[str, list[float]]]) -> None:
    rows: list[list[Cell]] = []
    figure, all_axes = plots.panels(len(panels))
    for axes, (seats, points) in zip(all_axes, panels.items(), strict=True):
        means = {order: statistics.mean(points[order]) for order in LADDER}
        rows.append([seats, LADDER[0], len(points[LADDER[0]]), *means[LADDER[0]], None, None, None])
        for below, order in pairwise(LADDER):
            by_deal = zip(points[below], points[order], strict=True)
            cost = statistics.mean([easier - harder for easier, harder in by_deal])
            rows.append([seats, order, len(points[order]), *means[order], *cost])
            claim = f"{seats} seats: what a table of {order} costs the panel beyond one of {below}"
            least = _LEAST_COST if seats == _USUAL_SEATS else 0
            findings.comparisons.append(_target(claim, cost, least, ".2f"))
        plots.lines(axes, LADDER, {"panel": list(means.values())})
        plots.reference(axes, (seats - 1) / 2)
        axes.set(title=f"{seats} seats", xlabel="A table of", ylabel="The guest’s mean points")
    findings.add(
        Heading("The panel"),
        "One guest sits at a table of one order. The guests, in equal shares, are tom0, tom1, "
        "threshold at 0.25 and at 0.4, and heuristic.",
        Picture("panel", "Lower is harder. The dotted line is what equal players get.", figure),
        DataTable(
            "panel",
            "“Cost” is the fall from the table before, deal by deal.",
            ("seats", "table", "games", "points", "low", "high", "cost", "cost_low", "cost_high"),
            rows,
        ),
    )


def _target(claim: str, ours: Statistic, least: float, style: str) -> Comparison:
    target = f"none; our target is {least:{style}}"
    return Comparison(claim, target, ours, style, ours.value >= least, "the estimate reaches it")

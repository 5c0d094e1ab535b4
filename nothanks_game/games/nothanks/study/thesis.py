"""The simulations of Renkema (2018), sections 5.2 and 5.3, and order 3, which he left open."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.names import ordinal
from nothanks_game.engine.standings import Standing, standings
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.study import risky, sparse
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.simulation import Plan, Result
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

THESIS = ((1, 0), (2, 0), (2, 1))
"""The order of the one, and of the three that it plays against."""
BEYOND = ((3, 0), (3, 1), (3, 2))
THRESHOLDS = (-4.0, -1.1, -0.85, -0.65, -0.35, 2.0)
"""From always recalling to never. A count one round old has an activation of about −0.77."""
PAPER_TESTS = {
    (1, 0): "t(909.8) = −15.8, p < .005",
    (2, 0): "t(854.3) = −14.2, p < .005",
    (2, 1): "t(865.0) = −2.0, p = .04",
}
_LEVEL = 1.5  # The mean ranking points of four equal players.


@dataclass(frozen=True)
class Contest:
    """One model, in the last seat, against three of another."""

    orders: tuple[int, int]
    results: Sequence[Result]

    @property
    def label(self) -> str:
        return "ToM{} v ToM{}".format(*self.orders)

    @cached_property
    def games(self) -> list[tuple[Standing, ...]]:
        return [standings(result.scores, lowest_wins=True) for result in self.results]

    @property
    def points(self) -> list[float]:
        return [game[-1].points for game in self.games]

    @property
    def wins(self) -> Statistic:
        return statistics.mean([game[-1].win for game in self.games])

    def places(self, seats: slice) -> list[Statistic]:
        """A tie is shared out over the places that it covers."""
        games = self.games
        return [
            statistics.mean(
                [fmean((s.place <= n < s.place + s.tied) / s.tied for s in g[seats]) for g in games]
            )
            for n in range(1, 5)
        ]

    def tests(self) -> list[Cell]:
        """The thesis subtracts the higher order from the lower, so its advantage is negative."""
        others = [[standing.points for standing in game[:-1]] for game in self.games]
        welch = statistics.welch([points for game in others for points in game], self.points)
        by_game = statistics.paired([fmean(game) for game in others], self.points)
        return [
            PAPER_TESTS.get(self.orders),
            str(welch) if welch else None,
            str(by_game) if by_game else None,
        ]


def _plan(orders: tuple[int, int], games: int, seed: int, **settings: float) -> Plan:
    one, three = (f"tom{order}" for order in orders)
    return Plan(make_lineup(GAME, [three, three, three, one], settings), games, seed)


def run(bench: Workbench) -> Findings:
    sizes = {pair: bench.size(1000 if pair in THESIS else 500) for pair in THESIS + BEYOND}
    played = bench.play(
        "Contests", [_plan(pair, games, bench.seed) for pair, games in sizes.items()]
    )
    contests = [Contest(pair, results) for pair, results in zip(sizes, played, strict=True)]
    findings = Findings(
        "Theory of mind in No Thanks!",
        "A replication of Renkema (2018) by simulation. His instances and parameter values were "
        f"not published, so ours are a reconstruction. Seed {bench.seed}. In each game one model "
        "plays three of a lower order; equal players would win 25% and get 1.5 ranking points.",
    )
    _compare_contests(findings, contests)
    findings.add(Heading("One against three (section 5.2)"))
    for number, contest in enumerate(contests[:3], 11):
        findings.add(_places(f"figure-{number}", f"The counterpart of Figure {number}.", [contest]))
    findings.add(
        _places("order-3", "Order 3, which the thesis left open.", contests[3:]),
        "The thesis’s Welch test treats the four scores of a game as independent, which they are "
        "not: the points always add up to 6. The test by game pairs the one model with the mean "
        "of the other three in the same game.",
        DataTable(
            "tests",
            "Ranking points of the lower order against those of the higher.",
            ("contest", "paper", "welch", "by_game"),
            [(contest.label, *contest.tests()) for contest in contests],
        ),
        DataTable(
            "contests",
            "The higher order’s win rates and points, with their intervals.",
            (
                "contest",
                "games",
                "win_rate",
                "win_low",
                "win_high",
                "points",
                "points_low",
                "points_high",
            ),
            [(c.label, len(c.results), *c.wins, *statistics.mean(c.points)) for c in contests],
            shown=False,
        ),
        DataTable(
            "places",
            "The numbers behind the figures above.",
            ("contest", "model", "place", "share", "low", "high"),
            [
                (c.label, f"ToM{order}", place, *share)
                for c in contests
                for order, seats in zip(c.orders, (slice(3, 4), slice(3)), strict=True)
                for place, share in enumerate(c.places(seats), 1)
            ],
            shown=False,
        ),
    )
    _sweep_threshold(bench, findings)
    risky.add_to(findings, bench)
    sparse.add_to(findings, bench)
    return findings


def _compare_contests(findings: Findings, contests: Sequence[Contest]) -> None:
    for contest in contests:
        wins, points = contest.wins, statistics.mean(contest.points)
        if contest.orders in THESIS[:2]:
            reaches = (wins.high or 0) > 0.48
            findings.comparisons.append(
                Comparison(
                    f"{contest.label}: wins",
                    "over 48%",
                    wins,
                    ".1%",
                    reaches,
                    "the interval reaches above 48%",
                )
            )
        paper = {(2, 1): "slightly ahead, p = .04"}.get(contest.orders, "ahead, p < .005")
        tested = contest.orders in THESIS
        findings.comparisons.append(
            Comparison(
                f"{contest.label}: points",
                paper if tested else "not studied",
                points,
                ".2f",
                (points.low or 0) > _LEVEL if tested else None,
                "the interval lies above 1.5" if tested else "",
            )
        )
    games = [result.actions for contest in contests[:3] for result in contest.results]
    passes = statistics.mean([actions.get("pass", 0) / sum(actions.values()) for actions in games])
    close = abs(passes.value - 0.8) <= 0.05
    findings.comparisons.append(
        Comparison(
            "Moves that are passes",
            "about 80%, with people",
            passes,
            ".1%",
            close,
            "within 5 points",
        )
    )


def _places(name: str, caption: str, contests: Sequence[Contest]) -> Picture:
    figure, panels = plots.panels(len(contests), share_y=True)
    for axes, contest in zip(panels, contests, strict=True):
        one, three = contest.orders
        series = {
            f"ToM{three} (each of three)": contest.places(slice(3)),
            f"ToM{one}": contest.places(slice(3, 4)),
        }
        plots.bars(axes, [ordinal(place) for place in range(1, 5)], series)
        plots.reference(axes, 0.25)
        plots.percent(axes)
        axes.set(
            title=f"{contest.label}, {len(contest.results):,} games",
            xlabel="Place",
            ylabel="Share of games",
        )
    return Picture(name, caption, figure)


def _sweep_threshold(bench: Workbench, findings: Findings) -> None:
    cells = [(pair, threshold) for pair in THESIS for threshold in THRESHOLDS]
    games = bench.size(250)
    played = bench.play(
        "Thresholds", [_plan(pair, games, bench.seed, threshold=t) for pair, t in cells]
    )
    contests = {
        cell: Contest(cell[0], results) for cell, results in zip(cells, played, strict=True)
    }
    series = {
        contests[pair, THRESHOLDS[0]].label: [
            statistics.mean(contests[pair, t].points) for t in THRESHOLDS
        ]
        for pair in THESIS
    }
    figure, (axes,) = plots.panels()
    labels = [f"{t:g}".replace("-", "−") for t in THRESHOLDS]
    plots.lines(axes, [f"{labels[0]}\nalways", *labels[1:-1], f"{labels[-1]}\nnever"], series)
    plots.reference(axes, _LEVEL)
    axes.set(
        xlabel="Retrieval threshold, and whether token counts are recalled",
        ylabel="Mean points of the higher order",
    )
    rows = [
        (label, t, games, *e)
        for label, estimates in series.items()
        for t, e in zip(THRESHOLDS, estimates, strict=True)
    ]
    findings.add(
        Heading("The retrieval threshold (section 5.3)"),
        Picture(
            "figure-14",
            f"The counterpart of Figure 14: {games} games a point, with the same deals at each.",
            figure,
        ),
        DataTable(
            "thresholds",
            "Its numbers.",
            ("contest", "threshold", "games", "points", "low", "high"),
            rows,
            shown=False,
        ),
    )
    for pair, paper in zip(
        THESIS, ("a slight fall at most", "no steady trend", "the clearest fall"), strict=True
    ):
        always, never = contests[pair, THRESHOLDS[0]], contests[pair, THRESHOLDS[-1]]
        change = statistics.mean([b - a for a, b in zip(always.points, never.points, strict=True)])
        agrees, criterion = (
            ((change.high or 0) < 0, "the interval lies below 0")
            if pair == THESIS[-1]
            else (abs(change.value) < 0.2, "a change of under 0.2 points")
        )
        findings.comparisons.append(
            Comparison(
                f"{always.label}: change in points from always recalling to never",
                paper,
                change,
                "+.2f",
                agrees,
                criterion,
            )
        )

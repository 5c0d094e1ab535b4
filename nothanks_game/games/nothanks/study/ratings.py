"""Each opponent's rating, from how the ladder's panel fares at a table of it."""

from itertools import pairwise

from nothanks_game.engine import glicko
from nothanks_game.engine.columns import Cell
from nothanks_game.games.nothanks.players.ratings import RATINGS, TABLES
from nothanks_game.games.nothanks.study.ladder import panel_points
from nothanks_game.research import statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

SEATS = 4
GAMES = dict.fromkeys(RATINGS, 1000) | {"adaptive": 500}
"""Fewer for the one that is slow."""

_SUREST = 0.999


def run(bench: Workbench) -> Findings:
    findings = Findings(
        "The opponents’ ratings",
        f"Simulated games at {SEATS} seats, with seed {bench.seed}. The ladder’s panel is rated "
        f"{glicko.CENTRE:.0f}, and sits one at a time at a table of each opponent. An opponent’s "
        "rating is the one at which the panel would be expected to beat as many as it did.",
    )
    measured: dict[str, Statistic] = {}
    rows: list[list[Cell]] = []
    for name, games in GAMES.items():
        points = panel_points(bench, SEATS, name, games)
        beaten = statistics.mean([won / (SEATS - 1) for won in points])
        rating = measured[name] = rating_of(beaten)
        rows.append([name, len(points), beaten.value, *rating])
        claim, shipped = f"The rating of {name}", f"none; the game uses {RATINGS[name]}"
        agrees = rating.covers(RATINGS[name])
        findings.comparisons.append(
            Comparison(claim, shipped, rating, ".0f", agrees, "the interval covers it")
        )
    for easier, harder in pairwise(name for name in TABLES if name in measured):
        step = Statistic(measured[harder].value - measured[easier].value)
        claim = f"A table of {harder} is harder than one of {easier}"
        findings.comparisons.append(
            Comparison(claim, "none", step, ".0f", step.value > 0, "its rating is higher")
        )
    columns = ("opponent", "games", "beaten", "rating", "low", "high")
    caption = "“Beaten” is the share of its three opponents that the guest finished ahead of."
    findings.add(DataTable("ratings", caption, columns, rows))
    return findings


def rating_of(beaten: Statistic) -> Statistic:
    """The more of them the panel beats, the lower their rating."""

    def rating(share: float) -> float:
        return glicko.CENTRE - glicko.lead(min(max(share, 1 - _SUREST), _SUREST))

    if beaten.low is None or beaten.high is None:
        return Statistic(rating(beaten.value))
    return Statistic(rating(beaten.value), rating(beaten.high), rating(beaten.low))

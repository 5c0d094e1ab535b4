"""The learner's learning curve: its win rate over a series, averaged over many series."""

from collections.abc import Iterable
from typing import NamedTuple

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.research.simulation import Plan, Result, run
from nothanks_game.research.summary import wilson_interval
from nothanks_game.workers import Workers

SEATS = ("learner", "tom0", "tom0", "tom0")


class Point(NamedTuple):
    first: int
    last: int
    """The games of a series that it covers, counted from 1."""
    win_rate: float
    interval: tuple[float, float]
    """95%, counting the games as independent."""


def learning_curve(
    workers: Workers, seed: int, series: int = 20, games: int = 300, block: int = 20
) -> list[Point]:
    """Against three `tom0`, with a fresh learner for each series."""
    plan = Plan(make_lineup(GAME, SEATS), series * games, seed, series=games)
    return points(run(plan, workers), games, block)


def points(results: Iterable[Result], games: int, block: int) -> list[Point]:
    """Seat 0's wins in series of `games`, pooled over each `block` of games."""
    wins: list[list[float]] = [[] for _ in range(0, games, block)]
    for result in results:
        win = standings(result.scores, GAME.lowest_wins)[0].win
        wins[result.index % games // block].append(win)
    return [
        Point(
            first + 1,
            min(first + block, games),
            sum(won) / len(won),
            wilson_interval(sum(won), len(won)),
        )
        for first, won in zip(range(0, games, block), wins, strict=True)
    ]

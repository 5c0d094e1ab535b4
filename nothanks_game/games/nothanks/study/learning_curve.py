"""The learner's learning curve: its win rate over a series, averaged over many series."""

from collections.abc import Iterable
from typing import NamedTuple

from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.research.simulation import Result
from nothanks_game.research.summary import wilson_interval

SEATS = ("learner", "tom0", "tom0", "tom0")


class Point(NamedTuple):
    first: int
    last: int
    """The games of a series that it covers, counted from 1."""
    win_rate: float
    interval: tuple[float, float]
    """95%, counting the games as independent."""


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

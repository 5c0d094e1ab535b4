"""One series between two agents, as the paper plays it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.seeds import derive
from nothanks_game.games.pecking.game import GAME
from nothanks_game.research import statistics
from nothanks_game.research.statistics import Statistic

GAMES = GAME.series_length
STRUCTURES = ("sequential", "simultaneous")


class AgentRun(NamedTuple):
    agents: tuple[str, str]
    structure: str
    games: int
    seed: int
    settings: tuple[tuple[str, float | str], ...] = ()


class Tally(NamedTuple):
    """For agent 1."""

    wins: int
    losses: int
    draws: int


Pair = tuple[str, str]
Results = Mapping[tuple[Pair, str], Sequence[Tally]]


def play(run: AgentRun) -> Tally:
    """Unlike in `simulate`, the same agent starts every game."""
    lineup = make_lineup(GAME, run.agents, {"structure": run.structure, **dict(run.settings)})
    series, wins, losses = Series(lineup, run.seed), 0, 0
    for index in range(run.games):
        match = series.begin(deal(lineup, derive(run.seed, "game", index)))
        first, second = GAME.scores(list(match.play_out())[-1].after)
        if first > second:
            wins += 1
        elif first < second:
            losses += 1
    return Tally(wins, losses, run.games - wins - losses)


def mean_wins(tallies: Sequence[Tally], out_of: int) -> Statistic:
    wins = [tally.wins * out_of / sum(tally) for tally in tallies]
    return statistics.mean(wins).within(0, out_of)

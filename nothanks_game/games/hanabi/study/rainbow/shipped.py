"""The shipped agents beside the nine, played through the engine as at the table."""

from statistics import fmean
from typing import NamedTuple

import numpy as np

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.names import counted
from nothanks_game.engine.seeds import derive
from nothanks_game.games.hanabi.game import GAME
from nothanks_game.games.hanabi.players.conventions import TABLE_3_1
from nothanks_game.games.hanabi.players.rainbow.board import MOVES
from nothanks_game.games.hanabi.players.rainbow.steps import Compared
from nothanks_game.games.hanabi.study.rainbow import discriminants
from nothanks_game.games.hanabi.study.rainbow.claims import above, no_gain
from nothanks_game.games.hanabi.study.thesis import BEST_MATCH
from nothanks_game.games.hanabi.training import characters
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.simulation import Batch, Plan
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

AGENTS = ZERO, TOM = "RainbowZero", "RainbowToM"
NAMES = tuple(TABLE_3_1)
SERIES = GAME.series_length


class Played(NamedTuple):
    score: float
    replies: list[Compared]
    character: list[float]
    """After the game."""


def play(batch: Batch) -> list[Played]:
    found = []
    for _, match in batch.matches():
        thoughts = [turn.reactions[0] for turn in match.play_out() if 0 in turn.reactions]
        replies = [s for thought in thoughts for s in thought.steps if isinstance(s, Compared)]
        known = match.series.knowledge().get(0)
        found.append(Played(match.end().scores[0], replies, known["character"] if known else []))
    return found


def add(bench: Workbench, findings: Findings) -> None:
    series = bench.size(30, 1)
    length = min(bench.size(30 * SERIES, 1), SERIES)
    played = {agent: _beside_the_nine(bench, agent, series, length) for agent in AGENTS}
    findings.add(
        Heading("The shipped agents with the nine"),
        f"Each plays {series:,} series of {counted(length, 'game')} with each of the nine, on the "
        "same deals as the other. RainbowToM has our gated wiring.",
    )
    # By partner, series and game. A series is the unit, as its games share a character.
    scores = {
        agent: np.reshape(
            [[game.score for game in games] for games in by_partner], (-1, series, length)
        )
        for agent, by_partner in played.items()
    }
    _scores(findings, scores)
    _predictions(findings, played[TOM], series, length)
    findings.add(Heading("The shipped RainbowToM’s characters (Figures 3.15 to 3.17)"))
    if series < discriminants.LEAST_SERIES:
        findings.add(
            f"These are left out: they take at least {discriminants.LEAST_SERIES} series with each "
            "partner. Give a larger --scale."
        )
    else:
        eighths = [games[characters.GAMES - 1 :: length] for games in played[TOM]]
        found = np.array([[game.character for game in games] for games in eighths])
        discriminants.add(findings, "shipped", "Shipped", [found])


def _beside_the_nine(bench: Workbench, agent: str, series: int, length: int) -> list[list[Played]]:
    lineups = {name: make_lineup(GAME, [agent.lower(), name.lower()], {}) for name in NAMES}
    plans = [
        Plan(lineup, series * length, derive(bench.seed, name), length)
        for name, lineup in lineups.items()
    ]
    return bench.play_with(agent, play, plans)


def _mean(values: np.ndarray) -> Statistic:
    return statistics.mean(values.tolist())


def _scores(findings: Findings, scores: dict[str, np.ndarray]) -> None:
    for agent, played in scores.items():
        overall = _mean(played.mean(axis=(0, 2)))
        findings.comparisons.append(above(f"Shipped {agent}: mean score", overall, BEST_MATCH))
    lead = _mean((scores[TOM] - scores[ZERO]).mean(axis=(0, 2)))
    findings.comparisons.append(no_gain("Shipped", lead))
    by_partner = {k: [_mean(row) for row in v.mean(axis=2)] for k, v in scores.items()}
    by_game = {k: [_mean(column) for column in v.mean(axis=0).T] for k, v in scores.items()}
    figure, (left, right) = plots.panels(2, size=(12, 4.4))
    plots.bars(left, NAMES, by_partner)
    left.set_xticks(range(len(NAMES)), NAMES, rotation=40, ha="right")
    left.set_ylabel("Mean score")
    plots.lines(right, range(1, len(by_game[TOM]) + 1), by_game)
    right.set(xlabel="Game in the series", ylabel="Mean score over the nine")
    findings.add(
        Picture("shipped-scores", "Scores beside each partner, and through a series.", figure),
        DataTable(
            "shipped-scores",
            "Mean score beside each partner.",
            ("partner", "agent", "mean", "low", "high"),
            [
                (name, agent, *means[index])
                for index, name in enumerate(NAMES)
                for agent, means in by_partner.items()
            ],
        ),
    )


def _predictions(findings: Findings, played: list[list[Played]], series: int, length: int) -> None:
    def measures(games: list[Played]) -> tuple[float, float]:
        replies = [reply for game in games for reply in game.replies]
        right = fmean(reply.actual == reply.expected for reply in replies)
        return right, fmean(reply.actual_chance for reply in replies)

    by_series = [
        measures([game for games in played for game in games[n * length : (n + 1) * length]])
        for n in range(series)
    ]
    right, chance = map(statistics.mean, zip(*by_series, strict=True))
    findings.comparisons += [
        above("Shipped: chance given to the reply that came", chance, 1 / MOVES),
        Comparison("Shipped: replies that it thought likeliest", "–", right, ".0%", None, ""),
    ]
    findings.add(
        DataTable(
            "shipped-predictions",
            "How often RainbowToM’s likeliest reply came, and the mean chance that it gave to the "
            "one that did. The second is what the thesis calls accuracy.",
            ("partner", "accuracy", "chance_of_reply"),
            [(name, *measures(games)) for name, games in zip(NAMES, played, strict=True)],
        )
    )

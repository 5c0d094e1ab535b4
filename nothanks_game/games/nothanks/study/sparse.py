"""Order 2 against order 1 with few and uneven instances, such as the thesis's author typed in."""

from collections.abc import Sequence
from statistics import fmean, stdev, variance

import numpy as np

from nothanks_game.actr.chunks import Chunk
from nothanks_game.actr.instances import InstanceSet
from nothanks_game.actr.parameters import MemoryParameters
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.seeds import derive
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.instances import FORMAT
from nothanks_game.games.nothanks.rules import CARDS, Action, Category
from nothanks_game.games.nothanks.study.same_positions import (
    Compared,
    play_compared,
    share_differing,
)
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.simulation import Plan
from nothanks_game.research.study import Workbench

SETS = 20
GAMES = 70
THRESHOLDS = {"always": -4.0, "usual": MemoryParameters().threshold, "never": 2.0}
"""By when token counts are recalled."""

_EXAMPLES = 20
_MOST_TOKENS = 18
_LEVEL = 1.5

SetGames = dict[str, Sequence[Compared]]
"""One instance set's games, by the name of the threshold."""


def sparse_set(seed: int) -> InstanceSet:
    """44 instances by an imagined author, who follows section 3.2 of the thesis without a grid.

    For twenty cards across the range, each with some supply of tokens, the author writes one pot
    to pass on and one to take. The price between them rises with the card and the supply, and
    is only roughly consistent. Four more instances take any card that joins a run.
    """
    rng = np.random.default_rng(seed)
    taste = rng.uniform(0.4, 0.6)
    rows = []
    for card in np.linspace(CARDS[0], CARDS[-1], _EXAMPLES).round().astype(int).tolist():
        tokens = int(rng.integers(1, _MOST_TOKENS + 1))
        price = taste * card * (tokens / 10) ** 0.4 * rng.uniform(0.8, 1.2)
        too_few = int(price * rng.uniform(0.3, 0.9))
        enough = max(round(price * rng.uniform(1.0, 1.4)), too_few + 1)
        rows.append((Category.NONE.value, card, too_few, tokens, Action.PASS.value))
        rows.append((Category.NONE.value, card, enough, tokens, Action.TAKE.value))
    for category in (Category.EXTENSION.value, Category.COMPLETION.value):
        rows += [(category, 10, 0, 10, Action.TAKE.value), (category, 28, 4, 5, Action.TAKE.value)]
    chunks = [
        Chunk(f"i{number}", dict(zip(FORMAT.names, row, strict=True)), fixed_level=0.0)
        for number, row in enumerate(rows, 1)
    ]
    return InstanceSet(FORMAT, tuple(chunks))


def add_to(findings: Findings, bench: Workbench) -> None:
    """Each set has deals of its own, so the sets are independent and the intervals are by set."""
    seeds = [derive(bench.seed, "sparse", number) for number in range(SETS)]
    sets = _play(bench, seeds, bench.size(GAMES, least=2))
    points = {name: [_points(games[name]) for games in sets] for name in THRESHOLDS}
    edge = statistics.mean(points["usual"])
    fall = statistics.mean([_points(games["never"]) - _points(games["always"]) for games in sets])
    findings.comparisons += [
        Comparison(
            "ToM2 v ToM1 with sparse instances: points",
            "slightly ahead, p = .04",
            edge,
            ".2f",
            (edge.low or 0) > _LEVEL,
            "the interval lies above 1.5",
        ),
        Comparison(
            "ToM2 v ToM1 with sparse instances: change in points from always recalling to never",
            "the clearest fall",
            fall,
            "+.2f",
            (fall.high or 0) < 0,
            "the interval lies below 0",
        ),
    ]
    findings.add(
        Heading("Sparse instances"),
        f"The built-in instances form a full grid, with which ToM1 to ToM3 act alike. Here are "
        f"{SETS} random sets of {len(sparse_set(0).chunks)}, generated to be as uneven as a "
        "person’s would be. All four seats use the same set.",
        _picture(points),
        _spread(sets),
        DataTable(
            "sparse-sets",
            "A row for each set at each threshold.",
            ("set", "recalls", "threshold", "games", "points", "differing"),
            [
                (number, name, THRESHOLDS[name], len(games), _points(games), share_differing(games))
                for number, by_threshold in enumerate(sets, 1)
                for name, games in by_threshold.items()
            ],
            shown=False,
        ),
    )


def _play(bench: Workbench, seeds: Sequence[int], games: int) -> list[SetGames]:
    seats, plans = ["tom2", "tom1", "tom1", "tom1"], []
    for seed in seeds:
        instances = sparse_set(seed)
        for threshold in THRESHOLDS.values():
            lineup = make_lineup(GAME, seats, {"threshold": threshold}, instances)
            plans.append(Plan(lineup, games, seed))
    played = iter(bench.play_with("Sparse instances", play_compared, plans))
    return [{name: next(played) for name in THRESHOLDS} for _ in seeds]


def _points(games: Sequence[Compared]) -> float:
    return fmean(game.points for game in games)


def _spread(sets: Sequence[SetGames]) -> DataTable:
    rows = []
    for name in THRESHOLDS:
        samples = [games[name] for games in sets]
        means = [_points(games) for games in samples]
        by_chance = fmean(variance([g.points for g in games]) / len(games) for games in samples)
        differing = [share_differing(games) for games in samples]
        spread = (min(means), max(means), stdev(means), by_chance**0.5)
        rows.append((name, *statistics.mean(means), *spread, min(differing), max(differing)))
    return DataTable(
        "sparse",
        "ToM2’s points over the sets. “sd_by_chance” is the spread that the luck of the games "
        "would give by itself, and “differing” the share of free moves in which ToM1 would do "
        "otherwise.",
        (
            *("recalls", "points", "low", "high", "worst_set", "best_set"),
            *("sd", "sd_by_chance", "least_differing", "most_differing"),
        ),
        rows,
    )


def _picture(points: dict[str, list[float]]) -> Picture:
    figure, (axes,) = plots.panels()
    plots.boxes(axes, points)
    plots.reference(axes, _LEVEL)
    axes.set(xlabel="When token counts are recalled", ylabel="ToM2’s mean points against ToM1")
    return Picture("sparse", "Figure 14’s last curve again, with a dot for each set.", figure)

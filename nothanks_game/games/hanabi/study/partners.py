"""Table 3.2, and how the adaptive partner fares beside each of the nine and beside itself."""

from collections.abc import Sequence
from itertools import product
from statistics import fmean

import numpy as np

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.seeds import derive
from nothanks_game.games.hanabi.game import GAME
from nothanks_game.games.hanabi.players.conventions import TABLE_3_1
from nothanks_game.games.hanabi.study.thesis import BEST_MATCH, TABLE_3_2
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.simulation import Plan
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

NAMES = tuple(TABLE_3_1)
SERIES = GAME.series_length
TOLERANCE = 0.35


def run(bench: Workbench) -> Findings:
    games, series = bench.size(500, 2), bench.size(40, 1)
    length = min(bench.size(40 * SERIES, 1), SERIES)
    findings = Findings(
        "Rule-based and adaptive partners in Hanabi",
        f"A replication of Dupuis (2022), section 3.3.1, by simulation. Seed {bench.seed}. Each "
        f"pair plays {games:,} games, starting in turn, and the adaptive partner plays {series:,} "
        f"series of {length} with each of the nine, and as many with itself.",
    )
    best = _pairs(bench, findings, games)
    _adaptive(bench, findings, series, length, best)
    return findings


def _scores(
    bench: Workbench, label: str, pairs: Sequence[tuple[str, str]], games: int, **settings: bool
) -> list[list[float]]:
    """Each pair has deals of its own, so that their errors are independent."""
    lineups = [make_lineup(GAME, [name.lower() for name in pair], settings) for pair in pairs]
    plans = [Plan(lineup, games, derive(bench.seed, *lineup.players)) for lineup in lineups]
    return [[result.scores[0] for result in results] for results in bench.play(label, plans)]


def _pairs(bench: Workbench, findings: Findings, games: int) -> list[Statistic]:
    """Gives, for each of the nine, its score with the one that suits it best in the thesis."""
    pairs = list(product(NAMES, NAMES))
    scores = _scores(bench, "Pairs", pairs, games)
    means = [_mean(np.array(sample)) for sample in scores]
    ours, paper = np.reshape([m.value for m in means], (len(NAMES), -1)), np.array(TABLE_3_2)
    errors = np.abs(ours - paper)
    findings.comparisons += [
        Comparison(
            "Table 3.2: mean error over its 81 cells, in points",
            "–",
            Statistic(float(errors.mean())),
            ".2f",
            bool(errors.mean() < TOLERANCE),
            f"under {TOLERANCE}",
        ),
        Comparison(
            "Table 3.2: largest error", "–", Statistic(float(errors.max())), ".2f", None, ""
        ),
    ]
    figure, panels = plots.panels(2, size=(12, 5))
    for axes, title, values in zip(panels, ("Ours", "Thesis"), (ours, paper), strict=True):
        plots.heat_map(axes, NAMES, NAMES, values.tolist(), (0, 15), ".1f")
        axes.set_title(title)
    findings.add(
        Heading("Every pair (Table 3.2)"),
        "The Int agents signal with the newest card. All but IntSuperSafe also act on signals, "
        "and so misplay beside a partner whose hints mean nothing of the kind.",
        Picture("table-3-2", "Mean score of each pair, out of 25.", figure),
        DataTable(
            "table-3-2",
            "The numbers behind the figure, with intervals and standard deviations.",
            ("row", "column", "mean", "low", "high", "sd", "paper"),
            [
                (*pair, *mean, float(np.std(sample, ddof=1)), float(reported))
                for pair, mean, sample, reported in zip(
                    pairs, means, scores, paper.flat, strict=True
                )
            ],
            shown=False,
        ),
    )
    return [means[row * len(NAMES) + column] for column, row in enumerate(paper.argmax(axis=0))]


def _adaptive(
    bench: Workbench, findings: Findings, series: int, length: int, best: list[Statistic]
) -> None:
    pairs = [("adaptive", name) for name in NAMES]
    # By partner, series and game. A series is the unit, as its games share what was learned.
    learning, fixed = (
        np.reshape(
            _scores(bench, label, pairs, series * length, infers=on), (len(NAMES), -1, length)
        )
        for label, on in (("Adaptive", True), ("Adaptive without inference", False))
    )
    [itself] = _scores(bench, "Adaptive with itself", [("adaptive", "adaptive")], series * length)
    overall = _mean(learning.mean(axis=(0, 2)))
    known = fmean(estimate.value for estimate in best)
    findings.comparisons += [
        Comparison(
            "Best match among the nine: mean score",
            f"{BEST_MATCH}",
            Statistic(known),
            ".2f",
            abs(known - BEST_MATCH) < TOLERANCE,
            f"within {TOLERANCE}",
        ),
        Comparison(
            "Adaptive: mean score over the nine",
            f"{BEST_MATCH} for the best match",
            overall,
            ".2f",
            (overall.low or overall.value) > BEST_MATCH,
            "the interval lies above it",
        ),
        Comparison(
            "Adaptive: points owed to inferring the partner’s traits",
            "–",
            statistics.mean((learning - fixed).mean(axis=(0, 2)).tolist()),
            "+.2f",
            None,
            "against infers=false on the same deals",
        ),
        Comparison(
            "Adaptive: mean score with itself",
            "–",
            _mean(np.reshape(itself, (-1, length)).mean(axis=1)),
            ".2f",
            None,
            "by the common conventions",
        ),
    ]
    played = {"Adaptive": learning, "Without inference": fixed}
    by_partner = {k: [_mean(row) for row in v.mean(axis=2)] for k, v in played.items()}
    by_partner["Best of the nine"] = best
    by_game = {k: [_mean(column) for column in v.mean(axis=0).T] for k, v in played.items()}
    figure, (left, right) = plots.panels(2, size=(12, 4.4))
    plots.bars(left, NAMES, by_partner)
    left.set_xticks(range(len(NAMES)), NAMES, rotation=40, ha="right")
    left.set_ylabel("Mean score")
    plots.lines(right, range(1, length + 1), by_game)
    right.set(xlabel="Game in the series", ylabel="Mean score over the nine")
    findings.add(
        Heading("Ad-hoc play"),
        "The adaptive partner is ours, not the thesis’s. It starts each series knowing nothing of "
        "its partner, and expects the common conventions, which none of the nine follows. It also "
        "counts cards and weighs its hints, as they do not, so it is compared with itself with "
        "inference switched off: every trait at even odds, and no conventions.",
        Picture("adaptive", "Scores beside each partner, and through a series.", figure),
        DataTable(
            "adaptive",
            "Mean score beside each partner.",
            ("partner", "adaptive", "low", "high", "without_inference", "best_of_the_nine"),
            [
                (name, *ours, without.value, match.value)
                for name, ours, without, match in zip(NAMES, *by_partner.values(), strict=True)
            ],
        ),
    )


def _mean(scores: np.ndarray) -> Statistic:
    return statistics.mean(scores.tolist()).within(0, GAME.perfect_score)

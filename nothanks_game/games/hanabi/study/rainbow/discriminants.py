"""What RainbowToM's characters say of its partners: Figures 3.15 to 3.17."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Ellipse

from nothanks_game.games.hanabi.players.conventions import TABLE_3_1
from nothanks_game.games.hanabi.training.characters import GAMES, Discriminants
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Picture
from nothanks_game.research.statistics import Statistic

LEAST_SERIES = 4
"""Each half must have a spread."""

_NINE = np.arange(len(TABLE_3_1))
_SENDS = np.array([traits.sends for traits in TABLE_3_1.values()])
_RISKY = np.array([traits.risky for traits in TABLE_3_1.values()])
_FIRST, _NEXT, _ALL = slice(0, 2), slice(2, 4), slice(None)
_CHANCE, _COMMONER = 1 / len(_NINE), 5 / len(_NINE)
_NOTHING = _CHANCE + 0.05
_COLOURS = (*plots.COLOURS, "#000000", "#999933")
_MARKERS = "osD^vP*X<"


def told(characters: np.ndarray, axes: slice, kinds: np.ndarray = _NINE) -> np.ndarray:
    """Whether each character lies nearest to a partner of its own partner's kind.

    The series are split in two, and each half is judged by the other's discriminants.
    """
    halves = characters[:, ::2], characters[:, 1::2]
    named = [Discriminants.of(one).named(other, axes) for one, other in (halves, halves[::-1])]
    return np.asarray(kinds[np.concatenate(named, axis=1)] == kinds[:, None])


def add(findings: Findings, name: str, label: str, runs: Sequence[np.ndarray]) -> None:
    """Each run has its characters by partner and series. The first is drawn."""

    def share(axes: slice, kinds: np.ndarray = _NINE) -> Statistic:
        verdicts = [told(characters, axes, kinds) for characters in runs]
        if len(runs) == 1:
            return statistics.proportion(int(verdicts[0].sum()), verdicts[0].size)
        mean = statistics.mean([float(verdict.mean()) for verdict in verdicts])
        return Statistic(*np.clip(np.array(mean), 0, 1).tolist())

    for trait, kinds in (("Int from the others", _SENDS), ("Risk from Safe", _RISKY)):
        right = share(_FIRST, kinds)
        findings.comparisons.append(
            Comparison(
                f"{label}: dimensions 1 and 2 tell {trait}",
                "weakly",
                right,
                ".0%",
                (right.low or 0) > _COMMONER,
                f"the interval lies above {_COMMONER:.0%}, for always naming the commoner kind",
            )
        )
    rest = share(_NEXT)
    findings.comparisons += [
        Comparison(
            f"{label}: dimensions 3 and 4 show nothing; partners named from them",
            "indistinguishable",
            rest,
            ".0%",
            rest.value < _NOTHING,
            f"under {_NOTHING:.0%}; chance is {_CHANCE:.0%}",
        ),
        Comparison(f"{label}: partners named from all eight", "–", share(_ALL), ".0%", None, ""),
    ]
    findings.add(_picture(name, label, runs[0]))
    findings.add(
        DataTable(
            f"{name}-separations",
            "The variance between partners along each dimension, where that within one is 1.",
            ("run", *(f"dimension_{n}" for n in range(1, 5))),
            [(n, *Discriminants.of(c).separations[:4].tolist()) for n, c in enumerate(runs, 1)],
        )
    )


def _picture(name: str, label: str, characters: np.ndarray) -> Picture:
    placed = Discriminants.of(characters).placed(characters)
    figure, panels = plots.panels(2, 2, size=(11, 8))
    for axes, (points, spreads) in ((_FIRST, panels[:2]), (_NEXT, panels[2:])):
        spreads.sharex(points)
        spreads.sharey(points)
        for index, partner in enumerate(TABLE_3_1):
            _draw_partner(points, spreads, placed[index, :, axes], index, partner)
        for panel in (points, spreads):
            panel.set(xlabel=f"Dimension {axes.start + 1}", ylabel=f"Dimension {axes.stop}")
    figure.legend(*panels[1].get_legend_handles_labels(), loc="outside right center")
    caption = (
        f"{label}: the character after game {GAMES} of {characters.shape[1]:,} series with each "
        "partner, by linear discriminant analysis. On the right, each partner’s mean and one "
        "standard deviation."
    )
    return Picture(f"{name}-characters", caption, figure)


def _draw_partner(points: Axes, spreads: Axes, placed: np.ndarray, index: int, name: str) -> None:
    colour, marker = _COLOURS[index], _MARKERS[index]
    points.scatter(placed[:, 0], placed[:, 1], s=14, color=colour, marker=marker, alpha=0.6)
    (x, y), (width, height) = placed.mean(axis=0), 2 * placed.std(axis=0)
    spreads.add_patch(Ellipse((x, y), width, height, fill=False, color=colour))
    spreads.plot(x, y, marker, color=colour, label=name)

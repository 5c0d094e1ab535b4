"""The figures' common look, and the kinds of plot that the studies share."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from nothanks_game.research.statistics import Sample, Statistic

COLOURS = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#555555")
"""Okabe and Ito's, which stay apart for colour-blind readers."""
_HATCHES = ("", "//", "..", "xx", "\\\\", "oo", "--")
_MARKERS = "osD^vP*"
_LUMA = (0.299, 0.587, 0.114)
"""How bright red, green and blue look."""

matplotlib.rcParams.update(
    {
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlesize": 11,
        "legend.frameon": False,
        "hatch.color": "white",
        "text.parse_math": False,  # Users' names for things are text, dollar signs and all.
    }
)


def panels(
    columns: int = 1, rows: int = 1, size: tuple[float, float] | None = None, share_y: bool = False
) -> tuple[Figure, list[Axes]]:
    figure = Figure(size or (max(6.4, 3.4 * columns), 3.7 * rows), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, sharey=share_y).flat)


def bars(
    axes: Axes, groups: Sequence[str], series: Mapping[str, Sequence[Statistic | None]]
) -> None:
    """A bar for each series in each group, with its interval."""
    width, drawn = 0.8 / len(series), dict[str, Any]()
    for index, (label, estimates) in enumerate(series.items()):
        known = {group: e for group, e in enumerate(estimates) if e is not None}
        drawn[label] = axes.bar(
            [group - 0.4 + width * (index + 0.5) for group in known],
            [estimate.value for estimate in known.values()],
            width * 0.92,
            yerr=_errors(list(known.values())) if known else None,
            label=label,
            color=COLOURS[index % len(COLOURS)],
            hatch=_HATCHES[index % len(_HATCHES)],
            error_kw={"capsize": 2, "linewidth": 1},
        )
    axes.set_xticks(range(len(groups)), groups)
    _legend(axes, drawn)


def lines(
    axes: Axes, xs: Sequence[float] | Sequence[str], series: Mapping[str, Sequence[Statistic]]
) -> None:
    """Points with error bars; with more than twenty, a curve with a band.

    A series may stop short of the last `xs`, and a NaN leaves a gap in it.
    """
    drawn: dict[str, Any] = {}
    for index, (label, estimates) in enumerate(series.items()):
        values, errors = np.array([e.value for e in estimates]), _errors(estimates)
        colour, marker = COLOURS[index % len(COLOURS)], _MARKERS[index % len(_MARKERS)]
        own = xs[: len(estimates)]
        if len(xs) <= 20:
            drawn[label] = axes.errorbar(
                own, values, errors, label=label, color=colour, marker=marker, capsize=2
            )
        else:
            (drawn[label],) = axes.plot(
                own, values, label=label, color=colour, marker=marker, markevery=0.15, markersize=4
            )
            axes.fill_between(
                np.asarray(own),
                values - errors[0],
                values + errors[1],
                color=colour,
                alpha=0.18,
                linewidth=0,
            )
    _legend(axes, drawn)


def boxes(axes: Axes, samples: Mapping[str, Sample]) -> None:
    """Box plots, with every value shown beside them."""
    axes.boxplot(
        list(samples.values()),
        tick_labels=list(samples),
        showfliers=False,
        widths=0.45,
        medianprops={"color": COLOURS[5], "linewidth": 2},
    )
    for index, sample in enumerate(samples.values(), 1):
        spread = np.linspace(-0.12, 0.12, len(sample)) if len(sample) > 1 else np.zeros(1)
        axes.plot(index + spread, sample, "o", color=COLOURS[0], alpha=0.5, markersize=4)


def histogram(axes: Axes, sample: Sample, width: float) -> None:
    """Bins of `width` that meet at 0, where a dotted line stands."""
    first, last = np.floor(min(sample) / width), np.floor(max(sample) / width)
    edges = (np.arange(first, last + 2) * width).tolist()
    axes.hist(sample, edges, color=COLOURS[0], edgecolor="white")
    axes.axvline(0, color=COLOURS[-1], linestyle=":", linewidth=1)


def heat_map(
    axes: Axes,
    rows: Sequence[str],
    columns: Sequence[str],
    values: Sequence[Sample],
    limits: tuple[float, float],
    style: str = ".2f",
) -> None:
    """Every cell shows its number. One that is NaN stays empty.

    Where the limits lie on both sides of 0, each sign has its own colour.
    """
    colours = "RdBu" if limits[0] < 0 < limits[1] else "viridis"
    image = axes.imshow(values, cmap=colours, vmin=limits[0], vmax=limits[1], aspect="auto")
    axes.set_xticks(range(len(columns)), columns, rotation=40, ha="right")
    axes.set_yticks(range(len(rows)), rows)
    for (row, column), value in np.ndenumerate(values):
        if np.isnan(value):
            continue
        dark = np.dot(image.to_rgba(np.array([value]))[0][:3], _LUMA) < 0.5
        axes.text(
            column,
            row,
            f"{value:{style}}".replace("-", "−"),
            ha="center",
            va="center",
            fontsize=8,
            color="white" if dark else "black",
        )


def percent(axes: Axes) -> None:
    axes.yaxis.set_major_formatter(PercentFormatter(1))


def reference(axes: Axes, level: float) -> None:
    """A dotted line, as at the level of chance."""
    axes.axhline(level, color=COLOURS[-1], linestyle=":", linewidth=1)


def png(figure: Figure) -> bytes:
    data = io.BytesIO()
    figure.savefig(data, format="png", dpi=130, metadata={"Software": None})
    return data.getvalue()


def _errors(estimates: Sequence[Statistic]) -> np.ndarray:
    below = [0 if e.low is None else e.value - e.low for e in estimates]
    above = [0 if e.high is None else e.high - e.value for e in estimates]
    return np.maximum([below, above], 0)


def _legend(axes: Axes, drawn: Mapping[str, Any]) -> None:
    """Given what was drawn, since Matplotlib itself passes over a label that starts with _."""
    if len(labels := list(drawn)) > 1:
        low, high = axes.get_ylim()
        axes.set_ylim(low, high + 0.1 * (high - low) * -(-len(labels) // 3))
        axes.legend(
            list(drawn.values()),
            labels,
            fontsize=8,
            ncols=min(len(labels), 3),
            loc="upper center",
        )

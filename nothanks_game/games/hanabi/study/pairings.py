"""What the thesis derives from its Table 2.2: Tables 2.3 to 2.5, and Figures 2.6 and 2.7."""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from nothanks_game.games.hanabi.study import claims
from nothanks_game.games.hanabi.study.claims import Rates
from nothanks_game.games.hanabi.study.simplified.agents import Agent
from nothanks_game.research import plots
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.statistics import Statistic

Sources = Mapping[str, Rates]
"""The thesis's win rates under `THESIS`, and then ours in each setting."""

THESIS = "thesis"
AGENTS = [agent.value for agent in Agent]

_SLOW_STARTERS = (Agent.TOM0, Agent.TOM0_AND_1)
_OTHERS = [agent for agent in AGENTS if agent not in _SLOW_STARTERS]
_DECLINING = (
    (Agent.TOM2, Agent.TOM2),
    (Agent.TOM2, Agent.TOM1_AND_2),
    (Agent.TOM1_AND_2, Agent.TOM1_AND_2),
)
_WIDEST_DIFFERENCE = 0.5


def gain_by_waiting(rates: Rates, agent: Agent) -> np.ndarray:
    """Figure 2.6. By model and each of `_OTHERS`, how much more is won when that one starts."""
    others = [AGENTS.index(other) for other in _OTHERS]
    return claims.lead_by_starting(rates)[:, others, AGENTS.index(agent)]


def together(rates: Rates, pair: tuple[Agent, Agent]) -> np.ndarray:
    """Figure 2.7. By model, whoever starts."""
    return claims.either_starts(rates)[:, AGENTS.index(pair[0]), AGENTS.index(pair[1])]


def best_partners(rates: Rates) -> list[list[list[str]]]:
    """Table 2.5's bold figures. By model and agent, those with which it wins most."""
    return [
        [[AGENTS[index] for index in np.flatnonzero(np.isclose(row, row.max()))] for row in model]
        for model in claims.either_starts(rates)
    ]


class Count(NamedTuple):
    """Something that the thesis counts in a table or a figure."""

    what: str
    cases: Callable[[Rates], np.ndarray]


COUNTS = (
    Count(
        "Table 2.3: pairs that win less with the largest model than with the smallest",
        lambda rates: claims.gain_by_training(rates) < 0,
    ),
    Count(
        "Table 2.4: cases in which it matters by more than 0.1 who starts",
        lambda rates: np.abs(_below_the_diagonal(claims.lead_by_starting(rates))).round(9) > 0.1,
    ),
    Count(
        "Table 2.5: cases in which ToM(1+2) is a best partner",
        lambda rates: np.array([[Agent.TOM_OF_MIX in b for b in m] for m in best_partners(rates)]),
    ),
    Count(
        "Figure 2.6a: cases in which ToM0 does better when the other starts",
        lambda rates: gain_by_waiting(rates, Agent.TOM0) > 0,
    ),
    Count(
        "Figure 2.6b: cases in which ToM0+ToM1 does better when the other starts",
        lambda rates: gain_by_waiting(rates, Agent.TOM0_AND_1) > 0,
    ),
    Count(
        "Figure 2.7: steps to a larger model at which the win rate falls",
        lambda rates: np.diff([together(rates, pair) for pair in _DECLINING]).round(9) < 0,
    ),
)


def add_pairings(findings: Findings, sources: Sources, iterations: Sequence[int]) -> None:
    for count, setting in product(COUNTS, [name for name in sources if name != THESIS]):
        theirs, ours = (count.cases(sources[name]) for name in (THESIS, setting))
        findings.comparisons.append(
            Comparison(
                f"{count.what}, {setting}",
                f"{theirs.sum()} of {theirs.size}",
                Statistic(int(ours.sum())),
                ".0f",
                None,
                "",
            )
        )
    _table_2_3(findings, sources)
    _table_2_4(findings, sources, iterations)
    _figure_2_6(findings, sources)
    _table_2_5(findings, sources, iterations)
    _figure_2_7(findings, sources)


def _below_the_diagonal(tables: np.ndarray) -> np.ndarray:
    rows, columns = np.tril_indices(len(AGENTS), -1)
    return tables[:, rows, columns]


def _columns(sources: Sources) -> list[str]:
    """As those of table-2-2."""
    return ["paper" if name == THESIS else name.replace(" ", "_") for name in sources]


def _numbers(
    labels: Sequence[Sequence[int | str]], tables: Sequence[np.ndarray]
) -> list[tuple[int | str | float, ...]]:
    """A row for each label, with its cell of each table."""
    cells = np.column_stack([table.ravel() for table in tables]).round(5).tolist()
    return [(*label, *row) for label, row in zip(labels, cells, strict=True)]


def _differences(
    axes: Axes, rows: Sequence[str], columns: Sequence[str], values: np.ndarray
) -> None:
    limits = (-_WIDEST_DIFFERENCE, _WIDEST_DIFFERENCE)
    plots.heat_map(axes, rows, columns, values.tolist(), limits, "z.2f")


def _table_2_3(findings: Findings, sources: Sources) -> None:
    gains = {name: claims.gain_by_training(rates) for name, rates in sources.items()}
    figure, panels = plots.panels(len(gains), size=(12, 4.2), share_y=True)
    for axes, (name, gain) in zip(panels, gains.items(), strict=True):
        _differences(axes, AGENTS, AGENTS, gain)
        axes.set_title(name.capitalize())
    findings.add(
        Heading("What a larger model brings (Table 2.3)"),
        "Here and below, the thesis’s figures are worked out from its Table 2.2. Ours rest on one "
        "seed’s deals, so a small difference can have either sign.",
        Picture(
            "table-2-3",
            "The win rate with model 4 less that with model 1. The row’s agent starts.",
            figure,
        ),
        DataTable(
            "table-2-3",
            "The numbers behind the heat maps.",
            ("starts", "second", *_columns(sources)),
            _numbers(list(product(AGENTS, AGENTS)), list(gains.values())),
            shown=False,
        ),
    )


def _by_model(sources: Sources) -> tuple[Figure, list[tuple[Axes, int, str]]]:
    """A row of panels for each model, and a column for each source."""
    models = len(sources[THESIS])
    figure, panels = plots.panels(len(sources), models, size=(12, 3.2 * models))
    places = [
        (axes, model, name)
        for axes, (model, name) in zip(panels, product(range(models), sources), strict=True)
    ]
    for axes, model, name in places:
        axes.set_title(f"Model {model + 1}, {name}")
    return figure, places


def _table_2_4(findings: Findings, sources: Sources, iterations: Sequence[int]) -> None:
    leads = {name: claims.lead_by_starting(rates) for name, rates in sources.items()}
    below = np.tri(len(AGENTS), k=-1, dtype=bool)
    figure, places = _by_model(sources)
    for axes, model, name in places:
        triangle = np.where(below, leads[name][model], np.nan)
        _differences(axes, AGENTS[1:], AGENTS[:-1], triangle[1:, :-1])
        axes.label_outer()
    pairs = [(AGENTS[row], AGENTS[column]) for row, column in np.argwhere(below)]
    findings.add(
        Heading("Who starts (Table 2.4 and Figure 2.6)"),
        Picture(
            "table-2-4",
            "The win rate when the row’s agent starts, less that when the column’s does.",
            figure,
        ),
        DataTable(
            "table-2-4",
            "The numbers behind the heat maps.",
            ("iterations", "starts", "second", *_columns(sources)),
            _numbers(
                [(count, *pair) for count, pair in product(iterations, pairs)],
                [_below_the_diagonal(lead) for lead in leads.values()],
            ),
            shown=False,
        ),
    )


def _curves(axes: Axes, title: str, curves: Mapping[str, np.ndarray]) -> None:
    models = range(1, len(next(iter(curves.values()))) + 1)
    plots.lines(axes, models, {name: [*map(Statistic, curve)] for name, curve in curves.items()})
    axes.set(title=title, xlabel="Model", xticks=models)


def _figure_2_6(findings: Findings, sources: Sources) -> None:
    figure, panels = plots.panels(len(sources), len(_SLOW_STARTERS), size=(12, 8))
    reach = max(
        np.abs(gain_by_waiting(rates, agent)).max()
        for rates, agent in product(sources.values(), _SLOW_STARTERS)
    )
    for axes, (agent, name) in zip(panels, product(_SLOW_STARTERS, sources), strict=True):
        gains = dict(zip(_OTHERS, gain_by_waiting(sources[name], agent).T, strict=True))
        _curves(axes, f"{agent}, {name}", gains)
        plots.reference(axes, 0)
        axes.set(ylabel="Gain when the other starts", ylim=(-reach - 0.02, 1.4 * reach + 0.02))
        axes.label_outer()
    caption = (
        "Figure 2.6. How much more ToM0 (above) and ToM0+ToM1 (below) win when their partner "
        "starts than when they do, with a line for each of the other five agents. The numbers "
        "are Table 2.4’s."
    )
    findings.add(Picture("figure-2-6", caption, figure))


def _table_2_5(findings: Findings, sources: Sources, iterations: Sequence[int]) -> None:
    means = {name: claims.either_starts(rates) for name, rates in sources.items()}
    figure, places = _by_model(sources)
    for axes, model, name in places:
        plots.heat_map(axes, AGENTS, AGENTS, means[name][model].tolist(), (0, 1))
        axes.label_outer()
    best = [best_partners(rates) for rates in sources.values()]
    findings.add(
        Heading("The best partner (Table 2.5 and Figure 2.7)"),
        Picture("table-2-5", "Win rates, averaged over which of the two starts.", figure),
        DataTable(
            "table-2-5",
            "The numbers behind the heat maps.",
            ("iterations", "agent", "partner", *_columns(sources)),
            _numbers(list(product(iterations, AGENTS, AGENTS)), list(means.values())),
            shown=False,
        ),
        DataTable(
            "best-partners",
            "The partner with which each agent wins most; several, where they tie.",
            ("iterations", "agent", *_columns(sources)),
            [
                (count, agent, *(", ".join(each[model][index]) for each in best))
                for model, count in enumerate(iterations)
                for index, agent in enumerate(AGENTS)
            ],
        ),
    )


def _figure_2_7(findings: Findings, sources: Sources) -> None:
    figure, panels = plots.panels(len(sources), size=(12, 4.2))
    for axes, (name, rates) in zip(panels, sources.items(), strict=True):
        curves = {" with ".join(pair): together(rates, pair) for pair in _DECLINING}
        _curves(axes, name.capitalize(), curves)
        axes.legend(fontsize=8, loc="best")
        axes.set(ylabel="Win rate", ylim=(-0.03, 1.03))
        axes.label_outer()
    caption = (
        "Figure 2.7. ToM2 and ToM1+ToM2 with themselves and each other, as the model grows. The "
        "numbers are Table 2.5’s."
    )
    findings.add(Picture("figure-2-7", caption, figure))

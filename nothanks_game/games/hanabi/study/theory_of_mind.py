"""Simplified Hanabi: Table 2.1, the training curve, and the seven agents in both settings."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from nothanks_game.engine.names import signed
from nothanks_game.games.hanabi.study.claims import CLAIMS, MARGIN, Rates, holds
from nothanks_game.games.hanabi.study.pairings import AGENTS, THESIS, add_pairings
from nothanks_game.games.hanabi.study.simplified import rules
from nothanks_game.games.hanabi.study.simplified.agents import Agent, Minds
from nothanks_game.games.hanabi.study.simplified.training import ROUND, TEST_DEALS, Model, Training
from nothanks_game.games.hanabi.study.thesis import TABLE_2_1, TABLE_2_2
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

DEALS = 100
SETTINGS = {"as published": False, "fair": True}

_VERDICTS = {
    (True, True): "Survives in the fair setting",
    (True, False): "Holds as published, but does not survive in the fair setting",
    (False, True): "Holds only in the fair setting",
    (False, False): "Holds in neither setting",
    (None, None): "Too small in the thesis’s own table to be judged",
}


@dataclass
class Measured:
    iterations: Sequence[int]
    games: int
    """Behind each win rate."""
    nodes: list[int] = field(default_factory=list)
    wins: dict[str, list[list[int]]] = field(default_factory=lambda: {s: [] for s in SETTINGS})
    """By setting, model and pair."""
    curve: Sequence[tuple[int, int, int]] = ()

    def rates(self, setting: str) -> Rates:
        return np.asarray(np.reshape(self.wins[setting], (-1, len(Agent), len(Agent))) / self.games)


def run(bench: Workbench) -> Findings:
    step = bench.size(1_000_000 // ROUND, 1) * ROUND
    measured = _measure(bench, [step * number for number in range(1, len(TABLE_2_1) + 1)])
    findings = Findings(
        "Theory of mind in simplified Hanabi",
        f"A replication of Dupuis (2022), chapter 2. Seed {bench.seed}. As in the thesis’s "
        f"program, training and testing use the same {DEALS} of the 10,080 deals; ours are other "
        "deals than its. As published, an agent looks ahead from its true hand, which it should "
        "not know. In the fair setting it averages over the hands that it might hold, as the text "
        "describes. Both read the same look-up table, whose keys still tell apart some hands that "
        "their holder cannot. Agents leave nothing to chance, so each pair plays each deal once.",
    )
    _training(findings, measured, comparable=step == 1_000_000)
    _claims(findings, measured)
    _pairs(findings, measured)
    sources = {THESIS: np.array(TABLE_2_2)} | {s: measured.rates(s) for s in SETTINGS}
    add_pairings(findings, sources, measured.iterations)
    _all_deals(bench, findings, measured.iterations[-1])
    return findings


def _trained(bench: Workbench, training: Training, iterations: int, total: int) -> Model:
    label = f"Training on {len(training.deals):,} deals"
    return training.model(iterations, lambda done: bench.progress(label, done, total))


def _measure(bench: Workbench, iterations: Sequence[int]) -> Measured:
    training, pairs = Training(DEALS, bench.seed), list(product(Agent, Agent))
    deals = training.deals[: bench.size(DEALS, 1)]
    measured = Measured(iterations, len(deals))
    for number, count in enumerate(iterations, 1):
        model = _trained(bench, training, count, iterations[-1])
        measured.nodes.append(len(model.tree.nodes))
        measured.curve = model.curve
        for setting, fair in SETTINGS.items():
            minds, wins = Minds(model.tree, fair), list[int]()
            for pair in pairs:
                bench.progress(f"Model {number}, {setting}", len(wins), len(pairs))
                wins.append(minds.wins(*pair, deals))
            measured.wins[setting].append(wins)
    return measured


def _training(findings: Findings, measured: Measured, comparable: bool) -> None:
    rows = []
    for count, nodes, wins, (paper_rate, paper_nodes) in zip(
        measured.iterations, measured.nodes, measured.wins["as published"], TABLE_2_1, strict=True
    ):
        rate = statistics.proportion(wins[0], measured.games)
        rows.append((count, nodes, paper_nodes, rate.value, paper_rate))
        findings.comparisons += [
            Comparison(
                f"Nodes after {count:,} iterations",
                f"{paper_nodes:,}",
                Statistic(nodes),
                ",.0f",
                abs(nodes / paper_nodes - 1) <= 0.1 if comparable else None,
                "within 10%, at full scale",
            ),
            Comparison(
                f"ToM0’s win rate after {count:,}",
                f"{paper_rate:g}",
                rate,
                ".2f",
                round(abs(rate.value - paper_rate), 9) <= 0.1 if comparable else None,
                "within 0.1, at full scale",
            ),
        ]
    curve = [(count, nodes, won / DEALS) for count, nodes, won in measured.curve]
    figure, panels = plots.panels(2, size=(10, 3.8))
    for axes, label, ours, theirs in zip(
        panels, ("ToM0’s win rate", "Nodes"), (2, 1), (0, 1), strict=True
    ):
        axes.plot(
            [p[0] / 1e6 for p in curve],
            [p[ours] for p in curve],
            color=plots.COLOURS[0],
            label="Ours",
        )
        axes.plot(
            [1, 2, 3, 4],
            [row[theirs] for row in TABLE_2_1],
            "s",
            color=plots.COLOURS[1],
            label="Thesis",
        )
        axes.set(xlabel="Iterations (millions)", ylabel=label, ylim=(0, None))
        axes.legend(loc="lower right")
    findings.add(
        Heading("Training (Table 2.1 and Figure 2.5)"),
        "Training and ToM0 look no move ahead, so they are the same in both settings.",
        DataTable(
            "table-2-1",
            "The four models.",
            ("iterations", "nodes", "paper_nodes", "win_rate", "paper_win_rate"),
            rows,
        ),
        Picture("training", "Two ToM0 agents, and the look-up table, as training goes on.", figure),
        DataTable(
            "training",
            "The training curve.",
            ("iterations", "nodes", "win_rate"),
            curve,
            shown=False,
        ),
    )


def _claims(findings: Findings, measured: Measured) -> None:
    rows: list[tuple[str, float, float, float]] = []
    groups = {words: list[str]() for words in _VERDICTS.values()}
    for claim, difference in CLAIMS.items():
        paper = float(difference(np.array(TABLE_2_2)))
        published, fair = (float(difference(measured.rates(setting))) for setting in SETTINGS)
        rows.append((claim, round(paper, 4), round(published, 4), round(fair, 4)))
        verdicts = [holds(ours) if holds(paper) else None for ours in (published, fair)]
        figures = f"{signed(published, 2, True)} as published, {signed(fair, 2, True)} fair"
        groups[_VERDICTS[verdicts[0], verdicts[1]]].append(f"{claim} ({figures})")
        findings.comparisons += [
            Comparison(
                f"{claim}: {setting}",
                f"{paper:+.2f}",
                Statistic(ours),
                "+.2f",
                verdict,
                f"at least +{MARGIN}",
            )
            for setting, ours, verdict in zip(SETTINGS, (published, fair), verdicts, strict=True)
        ]
    findings.add(
        Heading("Which findings survive"),
        *(f"{words}: {'; '.join(claims)}." for words, claims in groups.items() if claims),
        DataTable(
            "claims",
            f"Each finding as a difference in win rate; it holds from +{MARGIN}. ‘Beats’ compares "
            "self-play, and a claim that names no model is averaged over the four.",
            ("claim", "paper", "as_published", "fair"),
            rows,
        ),
    )


def _pairs(findings: Findings, measured: Measured) -> None:
    findings.add(Heading("Every pair (Table 2.2)"))
    for setting in SETTINGS:
        figure, panels = plots.panels(2, 2, size=(11, 9))
        for axes, count, rates in zip(
            panels, measured.iterations, measured.rates(setting), strict=True
        ):
            plots.heat_map(axes, AGENTS, AGENTS, rates.tolist(), (0, 1))
            axes.set_title(f"{count:,} iterations, {setting}")
        caption = f"Win rates, {setting}. The row’s agent starts."
        findings.add(Picture(f"pairs-{setting.replace(' ', '-')}", caption, figure))
    tables = [np.array(TABLE_2_2), *map(measured.rates, SETTINGS)]
    columns: list[list[float]] = [table.ravel().tolist() for table in tables]
    cells = zip(
        product(measured.iterations, AGENTS, AGENTS), zip(*columns, strict=True), strict=True
    )
    findings.add(
        DataTable(
            "table-2-2",
            "The numbers behind the heat maps, beside the thesis’s.",
            ("iterations", "starts", "second", "paper", "as_published", "fair"),
            [(*which, *rates) for which, rates in cells],
            shown=False,
        )
    )
    error = Statistic(float(np.abs(tables[1] - tables[0]).mean()))
    findings.comparisons.append(
        Comparison("Table 2.2: mean error as published", "–", error, ".2f", None, "")
    )


def _all_deals(bench: Workbench, findings: Findings, iterations: int) -> None:
    training = Training(len(rules.orderings(rules.DECK)), bench.seed)
    tree = _trained(bench, training, iterations, iterations).tree
    deals, rates = training.test_deals[: bench.size(TEST_DEALS, 1)], dict[str, list[Statistic]]()
    for setting, fair in SETTINGS.items():
        minds, rates[setting] = Minds(tree, fair), []
        for done, agent in enumerate(Agent):
            bench.progress(f"All deals, {setting}", done, len(Agent))
            rates[setting].append(
                statistics.proportion(minds.wins(agent, agent, deals), len(deals))
            )
    published, fairly = rates.values()
    figure, (axes,) = plots.panels(size=(9, 3.8))
    plots.bars(axes, AGENTS, rates)
    axes.set_ylabel("Win rate in self-play")
    findings.add(
        Heading("Beyond the hundred deals"),
        f"Here the search has all {len(training.deals):,} deals to learn, in the same "
        f"{iterations:,} iterations, and grows {len(tree.nodes):,} nodes. Each agent then plays "
        f"{len(deals)} of them with a copy of itself.",
        Picture("all-deals", "Self-play after training on every deal.", figure),
        DataTable(
            "all-deals",
            "The numbers behind the figure.",
            ("agent", "as_published", "fair"),
            [
                (agent, a.value, b.value)
                for agent, a, b in zip(AGENTS, published, fairly, strict=True)
            ],
        ),
    )

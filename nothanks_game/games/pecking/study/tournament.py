"""Tables 1 to 4: every pair in both structures, and whether the structure matters."""

from collections.abc import Iterable, Sequence
from itertools import product
from statistics import fmean

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.seeds import derive
from nothanks_game.games.pecking.study import readings
from nothanks_game.games.pecking.study.paper import (
    AGENTS,
    OPPONENTS,
    PAPER,
    PAPER_CHI,
    PAPER_Z,
    TOLERANCE,
)
from nothanks_game.games.pecking.study.runs import (
    GAMES,
    STRUCTURES,
    AgentRun,
    Results,
    Tally,
    mean_wins,
    play,
)
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.statistics import Significance
from nothanks_game.research.study import Workbench

RUNS = 10
_DOUBTFUL = ("tom1", "random")
"""The pair that is played under both readings of equation 3."""


def study(bench: Workbench, findings: Findings) -> None:
    # Series are shortened only once there are too few runs left to drop.
    runs, games = bench.size(RUNS, 2), min(GAMES, bench.size(GAMES * RUNS // 2))
    cells = list(product(PAPER, STRUCTURES))
    tasks = [
        AgentRun(pair, structure, games, derive(bench.seed, *pair, structure, number))
        for pair, structure in cells
        for number in range(runs)
    ]
    tallies = list(bench.map("Table 1", play, tasks))
    results = {cell: tallies[at * runs : (at + 1) * runs] for at, cell in enumerate(cells)}
    _table_1(findings, results, f"Means over {runs} runs of {games} games.")
    _tests(findings, results)
    for structure, paper in zip(STRUCTURES, PAPER[_DOUBTFUL], strict=True):
        same_seeds = [task for task in tasks if task[:2] == (_DOUBTFUL, structure)]
        strict = [task._replace(settings=(("judged", "all"),)) for task in same_seeds]
        claim = f"tom1 with judged=all v random, {structure}"
        _compare(findings, claim, paper, list(bench.map("The other reading", play, strict)))
    readings.study(bench, findings, tasks, results)


def _compare(findings: Findings, claim: str, paper: int, tallies: Sequence[Tally]) -> None:
    ours, criterion = mean_wins(tallies, GAMES), f"Within {TOLERANCE} wins"
    agrees = abs(ours.value - paper) <= TOLERANCE
    findings.comparisons.append(
        Comparison(f"{claim}: wins in {GAMES}", str(paper), ours, ".0f", agrees, criterion)
    )


def _table_1(findings: Findings, results: Results, sizes: str) -> None:
    rows: list[Sequence[Cell]] = []
    for (pair, structure), tallies in results.items():
        paper = PAPER[pair][STRUCTURES.index(structure)]
        rows.append((structure, *pair, *map(fmean, zip(*tallies, strict=True)), paper))
        _compare(findings, f"{pair[0]} v {pair[1]}, {structure}", paper, tallies)
    figure, panels = plots.panels(2, size=(9.6, 3.9), share_y=True)
    for agent, axes in zip(AGENTS, panels, strict=True):
        rates = {s: [mean_wins(results[(agent, o), s], 1) for o in OPPONENTS] for s in STRUCTURES}
        plots.bars(axes, OPPONENTS, rates)
        plots.percent(axes)
        axes.set(title=f"Games won by {agent}", xlabel="Opponent")
        axes.set_yticks([0, 0.25, 0.5, 0.75, 1])
    columns = ("structure", "agent 1", "agent 2", "wins", "losses", "draws", "paper’s wins in 400")
    findings.add(
        Heading("Wins, losses and draws"),
        "tom1 is built from the paper’s text and its equations 3 and 4. The author’s published "
        "program gives the same results whatever tom1’s confidence and learning rate, so the "
        "paper’s cells with tom1 against anything but random are not expected to agree. "
        "Equation 3 can also be read as one update a game, upward only if every prediction was "
        "right; that is judged=all.",
        DataTable("table-1", f"Table 1. {sizes}", columns, rows),
        Picture("figures-2-3", "Figures 2 and 3. Win rates with 95% intervals over runs.", figure),
    )


def _summary(tests: Iterable[Significance | None]) -> tuple[Cell, Cell]:
    """The first run's test, which is of the paper's size, and how many runs reject at .05."""
    found = list(tests)
    rejecting = sum(test is not None and test.p < 0.05 for test in found)
    return str(found[0]) if found[0] else None, f"{rejecting} of {len(found)}"


def _tests(findings: Findings, results: Results) -> None:
    proportions: list[Sequence[Cell]] = []
    for pair in PAPER:
        first, second = (results[pair, structure] for structure in STRUCTURES)
        tests = (
            statistics.two_proportions((a.wins, sum(a)), (b.wins, sum(b)))
            for a, b in zip(first, second, strict=True)
        )
        proportions.append((*pair, f"z = {PAPER_Z[pair]:.2f}".replace("-", "−"), *_summary(tests)))
    runs = len(next(iter(results.values())))

    def pooled(agents: Sequence[str], structure: str, run: int) -> list[int]:
        tallies = [results[pair, structure][run] for pair in product(agents, OPPONENTS)]
        return [sum(counts) for counts in zip(*tallies, strict=True)]

    associations: list[Sequence[Cell]] = []
    for (agents, draws), paper in PAPER_CHI.items():
        kept = 3 if draws else 2
        tables = ([pooled(agents, s, run)[:kept] for s in STRUCTURES] for run in range(runs))
        outcomes = "win, loss, draw" if draws else "win, loss"
        summary = _summary(map(statistics.chi_squared, tables))
        associations.append((" and ".join(agents), outcomes, paper, *summary))
    verdicts = ("paper", "first run", "runs with p < .05")
    findings.add(
        Heading("Does the structure matter?"),
        "Each test is made on single runs, as in the paper, and then counted over the runs. Both "
        "tests take games to be independent, which games between learners are not.",
        DataTable(
            "tables-2-3",
            "Tables 2 and 3. Two-tailed proportion tests of wins: sequential less simultaneous.",
            ("agent 1", "agent 2", *verdicts),
            proportions,
        ),
        DataTable(
            "table-4",
            "Table 4. Chi-squared tests of structure against outcome, over all four opponents.",
            ("agents", "outcomes", *verdicts),
            associations,
        ),
    )

"""Tables 1 to 4: every pair in both structures, and whether the structure matters."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, product
from statistics import fmean

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.parameters import parameters_of
from nothanks_game.engine.seeds import derive
from nothanks_game.games.pecking.players.kinds import KINDS
from nothanks_game.games.pecking.study.runs import GAMES, STRUCTURES, AgentRun, Tally, play
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.statistics import Significance, Statistic
from nothanks_game.research.study import Workbench

Pair = tuple[str, str]
Results = Mapping[tuple[Pair, str], Sequence[Tally]]

RUNS, _RUNS_A_READING = 10, 4
TOLERANCE = 25
AGENTS = ("tom0", "tom1")
OPPONENTS = ("random", "levenshtein", "tom0", "tom1")
PAPER = {
    ("tom0", "random"): (238, 216),
    ("tom0", "levenshtein"): (331, 387),
    ("tom0", "tom0"): (186, 182),
    ("tom0", "tom1"): (260, 255),  # Table 1 lacks the second; Table 2 gives it as 63.75%.
    ("tom1", "random"): (220, 237),
    ("tom1", "levenshtein"): (54, 46),
    ("tom1", "tom0"): (201, 186),
    ("tom1", "tom1"): (232, 246),
}
"""Agent 1's wins in 400 games, in each of `STRUCTURES`."""
PAPER_Z = dict(zip(PAPER, (1.57, -6.53, 0.28, 0.37, -1.22, 0.86, 1.06, -1.01), strict=True))
PAPER_CHI = {
    (AGENTS, True): "χ²(2) = 6.41, p = .041",
    (AGENTS, False): "χ²(1) = 1.72, p = .189",
    (("tom0",), True): "χ²(2) = 6.41, p = .041",
    (("tom1",), True): "χ²(2) = 1.31, p = .519",
    (("tom0",), False): "χ²(1) = 2.80, p = .094",
    (("tom1",), False): "χ²(1) = 0.11, p = .744",
}
"""By the agents pooled, and whether draws count."""
_DOUBTFUL = ("tom1", "random")
"""The pair that is played under both readings of equation 3."""
READINGS = {
    "ties=random": (("ties", "random"),),
    "guesses=both": (("guesses", "both"),),
    "both": (("ties", "random"), ("guesses", "both")),
}
"""Sections 2.2.2 and 2.2.4 as they are written, where the defaults do otherwise."""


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
    _readings(bench, findings, tasks, results)


def _readings(
    bench: Workbench, findings: Findings, tasks: Sequence[AgentRun], defaults: Results
) -> None:
    runs, played = bench.size(_RUNS_A_READING, 2), dict[AgentRun, Tally]()
    usual = {cell: _wins(tallies, GAMES) for cell, tallies in defaults.items()}
    wins = {"defaults": usual}
    for name, settings in READINGS.items():
        again = {
            cell: [_under(task, settings) for task in tasks if task[:2] == cell][:runs]
            for cell in defaults
        }
        changed = {cell: own for cell, own in again.items() if own[0].settings}
        new = [task for task in chain(*changed.values()) if task not in played]
        played.update(zip(new, bench.map(f"Reading: {name}", play, new), strict=True))
        wins[name] = usual | {
            cell: _wins([played[task] for task in own], GAMES) for cell, own in changed.items()
        }
    paper = {cell: PAPER[cell[0]][STRUCTURES.index(cell[1])] for cell in defaults}
    for name, ours in wins.items():
        errors = [abs(ours[cell].value - paper[cell]) for cell in paper]
        findings.comparisons.append(
            Comparison(
                f"Cells of Table 1 within {TOLERANCE} wins, by reading: {name}",
                str(len(paper)),
                Statistic(sum(error <= TOLERANCE for error in errors)),
                ".0f",
                None,
                f"The mean error is {fmean(errors):.0f} wins",
            )
        )
    figure, panels = plots.panels(1, 2, size=(10, 7))
    for structure, axes in zip(STRUCTURES, panels, strict=True):
        series = {"paper": [Statistic(paper[pair, structure]) for pair in PAPER]}
        series |= {name: [ours[pair, structure] for pair in PAPER] for name, ours in wins.items()}
        plots.bars(axes, ["\nv ".join(pair) for pair in PAPER], series)
        axes.set(
            title=structure.title(), ylabel=f"Wins in {GAMES}", yticks=range(0, GAMES + 1, 100)
        )
        axes.set_ylim(0, 1.2 * GAMES)
    findings.add(
        Heading("Two passages as they are written"),
        "Section 2.2.2 chooses at random among equally good moves. By default an agent keeps to "
        "the first of its best end states, as the paper’s Example 1 does; with ties=random it "
        "moves toward any of them. Section 2.2.4 has tom1 guess face-down cards with both orders. "
        "By default it uses order 0; with guesses=both it also asks what it would have laid there "
        "in the other’s place, and weighs that by equation 4.",
        Picture("readings", "Agent 1’s wins under each reading, with 95% intervals.", figure),
        DataTable(
            "readings",
            f"Agent 1’s wins in {GAMES}. A reading replays Table 1’s first {runs} runs of the "
            "pairs that it affects.",
            ("structure", "agent 1", "agent 2", "paper", *wins),
            [
                (
                    structure,
                    *pair,
                    printed,
                    *(ours[pair, structure].value for ours in wins.values()),
                )
                for (pair, structure), printed in paper.items()
            ],
        ),
    )


def _under(task: AgentRun, settings: Sequence[tuple[str, str]]) -> AgentRun:
    """Without a setting that none of its agents has, so that it is not played twice."""
    known = {name for agent in task.agents for name in parameters_of(KINDS[agent].parameters)}
    return task._replace(settings=tuple(each for each in settings if each[0] in known))


def _compare(findings: Findings, claim: str, paper: int, tallies: Sequence[Tally]) -> None:
    ours, criterion = _wins(tallies, GAMES), f"Within {TOLERANCE} wins"
    agrees = abs(ours.value - paper) <= TOLERANCE
    findings.comparisons.append(
        Comparison(f"{claim}: wins in {GAMES}", str(paper), ours, ".0f", agrees, criterion)
    )


def _wins(tallies: Sequence[Tally], out_of: int) -> Statistic:
    return statistics.mean([tally.wins * out_of / sum(tally) for tally in tallies])


def _table_1(findings: Findings, results: Results, sizes: str) -> None:
    rows: list[Sequence[Cell]] = []
    for (pair, structure), tallies in results.items():
        paper = PAPER[pair][STRUCTURES.index(structure)]
        rows.append((structure, *pair, *map(fmean, zip(*tallies, strict=True)), paper))
        _compare(findings, f"{pair[0]} v {pair[1]}, {structure}", paper, tallies)
    figure, panels = plots.panels(2, size=(9.6, 3.9), share_y=True)
    for agent, axes in zip(AGENTS, panels, strict=True):
        rates = {s: [_wins(results[(agent, o), s], 1) for o in OPPONENTS] for s in STRUCTURES}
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

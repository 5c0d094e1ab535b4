"""Table 1 again, with two passages of the paper taken as they are written."""

from collections.abc import Sequence
from itertools import chain
from statistics import fmean

from nothanks_game.engine.parameters import parameters_of
from nothanks_game.games.pecking.players.kinds import KINDS
from nothanks_game.games.pecking.study.paper import PAPER, TOLERANCE
from nothanks_game.games.pecking.study.runs import (
    GAMES,
    STRUCTURES,
    AgentRun,
    Results,
    Tally,
    mean_wins,
    play,
)
from nothanks_game.research import plots
from nothanks_game.research.findings import Comparison, DataTable, Findings, Heading, Picture
from nothanks_game.research.statistics import Statistic
from nothanks_game.research.study import Workbench

_RUNS = 4
READINGS = {
    "ties=random": (("ties", "random"),),
    "guesses=both": (("guesses", "both"),),
    "both": (("ties", "random"), ("guesses", "both")),
}
"""Sections 2.2.2 and 2.2.4 as they are written, where the defaults do otherwise."""


def study(
    bench: Workbench, findings: Findings, tasks: Sequence[AgentRun], defaults: Results
) -> None:
    runs, played = bench.size(_RUNS, 2), dict[AgentRun, Tally]()
    usual = {cell: mean_wins(tallies, GAMES) for cell, tallies in defaults.items()}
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
            cell: mean_wins([played[task] for task in own], GAMES) for cell, own in changed.items()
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

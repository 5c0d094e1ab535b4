"""Figures 2 and 3, from lab runs: how the participants fared against each opponent."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from nothanks_game.engine.names import counted
from nothanks_game.games.pennies.rules import running_payoffs
from nothanks_game.lab.audit import PlayedGame, Run
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Block, DataTable, Picture
from nothanks_game.research.participants import Participant

_MOST_DRAWN = 6
_BIN_WIDTHS = (2, 4, 10, 20, 50, 100, 200)
_MOST_BINS = 16

Curves = Mapping[str, np.ndarray]
"""By label, the opponent's payoff with a row for each participant and a column for each round."""


class Payoffs(NamedTuple):
    condition: str
    opponent: str
    running: Sequence[int]
    """The opponent's, after each round."""


class _Cell(NamedTuple):
    group: str
    condition: str
    opponent: str
    rounds: int


def measure(played: PlayedGame) -> Payoffs:
    other = 1 - played.step.seat
    running = running_payoffs(played.turns[-1].after.played, other)[1:]
    return Payoffs(played.step.condition, played.players[other], running)


def analyse(runs: Sequence[Run], people: Sequence[Participant]) -> Iterator[Block]:
    if not (curves := _curves(people)):
        return
    drawn = dict(list(curves.items())[:_MOST_DRAWN])
    if len(drawn) < len(curves):
        yield f"The figures show the first {len(drawn)} of {len(curves)}; the table has them all."
    yield _figure_2(drawn)
    yield _figure_3(drawn)
    yield DataTable(
        "",
        "After the last round. Whoever played a condition more than once counts with the mean of "
        "those games. In the paper, bayes beat 27 of 30 people (90%) in 150 rounds.",
        ("Condition", "Participants", "The opponent’s payoff", "Beaten", "Share beaten"),
        [_row(label, payoffs) for label, payoffs in curves.items()],
    )


def _curves(people: Sequence[Participant]) -> Curves:
    found: dict[_Cell, list[np.ndarray]] = defaultdict(list)
    for person in people:
        own: dict[_Cell, list[Sequence[int]]] = defaultdict(list)
        for condition, opponent, running in person.game_measures:
            own[_Cell(person.group or "", condition, opponent, len(running))].append(running)
        for cell, games in own.items():
            found[cell].append(np.mean(games, axis=0))
    lengths_differ = len({cell.rounds for cell in found}) > 1
    return {_label(cell, lengths_differ): np.array(found[cell]) for cell in sorted(found)}


def _label(cell: _Cell, with_rounds: bool) -> str:
    same = cell.condition.casefold() == cell.opponent.casefold()
    against = cell.condition if same else f"{cell.condition} ({cell.opponent})"
    rounds = counted(cell.rounds, "round") if with_rounds else ""
    return ", ".join(filter(None, (cell.group, against, rounds)))


def _figure_2(curves: Curves) -> Picture:
    figure, (axes,) = plots.panels(size=(8, 4.2))
    means = {
        label: [statistics.mean(column).within(-n, n) for n, column in enumerate(payoffs.T, 1)]
        for label, payoffs in curves.items()
    }
    plots.lines(axes, range(1, max(map(len, means.values())) + 1), means)
    plots.reference(axes, 0)
    axes.locator_params(axis="x", integer=True)
    axes.set(xlabel="Round", ylabel="The opponent’s payoff so far")
    if len(curves) == 1:
        axes.set_title(next(iter(curves)))
    caption = (
        "The opponent’s mean payoff as the game goes on (the paper’s Figure 2), with a 95% "
        "interval where there are two participants or more."
    )
    return Picture("", caption, figure)


def _figure_3(curves: Curves) -> Picture:
    finals = {label: -payoffs[:, -1] for label, payoffs in curves.items()}
    span = np.ptp(np.concatenate([[0], *finals.values()]))
    width = next(width for width in _BIN_WIDTHS if span <= width * _MOST_BINS)
    figure, panels = plots.panels(1, len(finals), size=(8, 1 + 2 * len(finals)), share_y=True)
    for axes, (label, sample) in zip(panels, finals.items(), strict=True):
        plots.histogram(axes, sample.tolist(), width)
        axes.locator_params(integer=True)
        axes.set(title=label, ylabel="Participants")
    for axes in panels[1:]:
        axes.sharex(panels[0])
    panels[0].autoscale(axis="x")
    panels[-1].set_xlabel("The participant’s final payoff")
    caption = (
        "The participants’ final payoffs (the paper’s Figure 3, which has only those against "
        "bayes). Whoever is left of the dotted line was beaten."
    )
    return Picture("", caption, figure)


def _row(label: str, payoffs: np.ndarray) -> tuple[str, int, str, int, str]:
    finals, rounds = payoffs[:, -1], payoffs.shape[1]
    beaten = int((finals > 0).sum())
    payoff = statistics.mean(finals.tolist()).within(-rounds, rounds)
    share = statistics.proportion(beaten, len(finals))
    return label, len(finals), payoff.words("+.1f"), beaten, share.words(".0%")

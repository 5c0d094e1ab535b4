"""The runs of one design, analysed as in section 5.1.2 of Renkema (2018)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product
from statistics import fmean, median

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.names import ordinal
from nothanks_game.lab.audit import Run
from nothanks_game.lab.schedule import Playing
from nothanks_game.research import plots, statistics
from nothanks_game.research.comparisons import Members, between_groups, compare
from nothanks_game.research.findings import Block, DataTable, Picture
from nothanks_game.research.participants import Participant
from nothanks_game.research.questionnaires import answers
from nothanks_game.research.statistics import Statistic

_FEW_ACTIONS = 4


def analyse(runs: Sequence[Run], people: Sequence[Participant], timed: bool) -> Iterator[Block]:
    """A pilot is not `timed`: what its record holds is a model's thinking time."""
    steps = [
        s
        for run in runs
        for s in run.steps
        if isinstance(s, Playing) and not s.block.block.practice
    ]
    conditions = sorted({step.condition for step in steps})
    if not conditions:
        yield "This protocol has only practice games."
    members = {g: [p.name for p in people if p.group == g] for g in runs[0].protocol.groups}
    seats = max(run.most_seats for run in runs)
    if seats > 1 and not runs[0].game.team:
        yield from _places(people, conditions, seats, members)
        points = {
            c: {p.name: fmean(s.points for s in p.standings[c]) for p in people if p.standings[c]}
            for c in conditions
        }
        yield from compare(
            "Mean ranking points", points, members, " (Renkema’s Figure 9)", possible=(0, seats - 1)
        )
    scores = {
        c: {p.name: fmean(s.score for s in p.standings[c]) for p in people if p.standings[c]}
        for c in conditions
    }
    yield from compare("Mean score", scores, members)
    yield from _predictions(people, members)
    yield from (
        _flags(people, members)
        if any(run.protocol.feedback for run in runs)
        else ["Feedback on bad moves was off."]
    )
    if timed:
        times = {
            c: {p.name: median(p.response_times[c]) for p in people if p.response_times[c]}
            for c in conditions
        }
        detail = ", without forced or disturbed turns"
        yield from compare(
            "Median response time (s)", times, members, detail, possible=(0, math.inf)
        )
    else:
        yield "Pilots have no response times."
    yield from answers([run.protocol for run in runs], people, members)


def _share(counts: Iterable[tuple[int, int]]) -> Statistic | None:
    """The mean of the participants' own shares, from the hits and the trials of each."""
    shares = [hits / trials for hits, trials in counts if trials]
    return statistics.mean(shares).within(0.0, 1.0) if shares else None


def _words(share: Statistic | None, style: str = ".1%") -> str | None:
    return share.words(style) if share else None


def _places(
    people: Sequence[Participant], conditions: Sequence[str], seats: int, members: Members
) -> Iterator[Block]:
    series: dict[str, list[Statistic | None]] = {}
    rows: list[list[Cell]] = []
    for group, condition in product(members or [None], conditions):
        label = f"{group}, {condition}" if group else condition
        places = [
            Counter(s.place for s in p.standings[condition]) for p in people if p.group == group
        ]
        if games := sum(own.total() for own in places):
            series[label] = [
                _share((own[place], own.total()) for own in places) for place in range(1, seats + 1)
            ]
            rows.append([label, games, *map(_words, series[label])])
    if series:
        figure, (axes,) = plots.panels()
        labels = [ordinal(place) for place in range(1, seats + 1)]
        plots.bars(axes, labels, series)
        plots.reference(axes, 1 / seats)
        plots.percent(axes)
        axes.set(xlabel="The participant’s place", ylabel="Share of games")
        yield Picture(
            "",
            "Places in each condition (Renkema’s Figure 8). The dotted line is chance.",
            figure,
        )
        yield DataTable(
            "", "Tied players share the better place.", ("Condition", "Games", *labels), rows
        )


def _predictions(people: Sequence[Participant], members: Members) -> Iterator[Block]:
    counts: Counter[tuple[str, str, bool]] = sum(
        (person.predictions for person in people), Counter()
    )
    if not counts:
        yield "No opponent predicted the participants’ moves."
        return
    actions = sorted({action for _, action, _ in counts})
    groups = {"all moves": actions} | (
        {a: [a] for a in actions} if len(actions) <= _FEW_ACTIONS else {}
    )
    series: dict[str, list[Statistic | None]] = defaultdict(list)
    rows: list[list[Cell]] = []
    for model in sorted({model for model, _, _ in counts}):
        for label, included in groups.items():
            each = [_predicted(person, model, included) for person in people]
            series[model].append(share := _share(each))
            rows.append([model, label, sum(made for _, made in each), _words(share)])
    figure, (axes,) = plots.panels()
    plots.bars(axes, list(groups), series)
    plots.percent(axes)
    axes.set(xlabel="What the participant did", ylabel="Predicted correctly")
    yield Picture(
        "", "How well the models predicted the participants (Renkema’s Figure 10).", figure
    )
    yield DataTable(
        "",
        "Only predictions whose situation came about.",
        ("Model", "Move", "Predictions", "Right"),
        rows,
    )
    right = {m: _shares({p.name: _predicted(p, m, actions) for p in people}) for m in series}
    yield from between_groups("Percentage of moves predicted", right, members)


def _shares(counts: Mapping[str, tuple[int, int]]) -> dict[str, float]:
    return {name: 100 * hits / trials for name, (hits, trials) in counts.items() if trials}


def _predicted(person: Participant, model: str, actions: Sequence[str]) -> tuple[int, int]:
    """How many of these moves the model got right, and how many it predicted."""
    right = sum(person.predictions[model, action, True] for action in actions)
    return right, right + sum(person.predictions[model, action, False] for action in actions)


def _flags(people: Sequence[Participant], members: Members) -> Iterator[Block]:
    seen: Counter[str] = sum((person.moves_seen for person in people), Counter())
    flags: Counter[str] = sum((person.flags for person in people), Counter())
    rows = [
        (m, seen[m], flags[m], _words(_share((p.flags[m], p.moves_seen[m]) for p in people), ".2%"))
        for m in sorted(seen)
    ]
    yield DataTable("", "Moves flagged as bad", ("Model", "Moves", "Flagged", "Share"), rows)
    if not flags:
        yield "Nobody flagged a move."
        return
    shares = {m: _shares({p.name: (p.flags[m], p.moves_seen[m]) for p in people}) for m in seen}
    yield from between_groups("Percentage of moves flagged", shares, members)
    each = sorted((person.flags.total() for person in people), reverse=True)
    keenest = math.ceil(len(each) / 10)
    figure, (axes,) = plots.panels()
    axes.bar(range(1, len(each) + 1), each, color=plots.COLOURS[0])
    axes.locator_params(integer=True)
    axes.set(xlabel="Participants, the keenest first", ylabel="Flags")
    spread = (
        f"The keenest {keenest} of {len(each)} gave {sum(each[:keenest]) / sum(each):.0%} of the "
        f"flags, and {sum(count < 10 for count in each)} gave fewer than ten."
    )
    yield Picture("", f"How the flags spread over participants. {spread}", figure)

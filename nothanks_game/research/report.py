"""Lab runs analysed as in section 5.1.2 of Renkema (2018)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from statistics import fmean, median

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.names import counted, listed, ordinal
from nothanks_game.lab.dataset import Run
from nothanks_game.lab.runs import Status
from nothanks_game.lab.schedule import Playing
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Block, DataTable, Findings, Heading, Picture
from nothanks_game.research.participants import Participant, measure
from nothanks_game.research.statistics import Statistic
from nothanks_game.system.workers import Workers

ByCondition = Mapping[str, Mapping[str, float]]
"""One value for each participant, by condition and then by name."""

_FEW_ACTIONS = 4


def report(runs: Sequence[Run], notes: Sequence[str], workers: Workers) -> Findings:
    """People and pilots are never pooled, nor are different protocols."""
    unfinished = [run.stored for run in runs if run.stored.status is not Status.FINISHED]
    findings = Findings(
        "Lab report",
        f"{counted(len(runs), 'run')}, of which {len(runs) - len(unfinished)} finished. Practice "
        "games and unfinished runs are left out of the analysis. Intervals are 95%.",
    )
    findings.add(*notes)
    if unfinished:
        rows = [
            (
                r.manifest.participant,
                r.manifest.title,
                r.status,
                f"{r.games_done} of {r.manifest.games}",
            )
            for r in unfinished
        ]
        findings.add(
            DataTable("", "Unfinished runs", ("Participant", "Protocol", "Status", "Games"), rows)
        )
    groups: dict[tuple[bool, str, bytes], list[Run]] = defaultdict(list)
    for run in runs:
        if run.stored.status is Status.FINISHED:
            groups[run.stored.manifest.pilot is not None, run.protocol.title, run.design].append(
                run
            )
    for (simulated, title, _), group in sorted(groups.items(), key=lambda item: item[0]):
        people = list(workers.map(measure, group))
        findings.add(
            Heading(
                f"{title}: "
                f"{counted(len(people), 'simulated participant' if simulated else 'participant')}"
            )
        )
        if sum(key[:2] == (simulated, title) for key in groups) > 1:
            names = listed([person.name for person in people])
            findings.add(
                "Runs with this title differ in their design, so they are not pooled. Here: "
                f"{names}."
            )
        if simulated:
            findings.add(
                "These are pilots: models in the participant’s chair, with ratings drawn at random."
            )
        for block in _analyse(group, people):
            if simulated and isinstance(block, Picture):
                block.figure.suptitle(
                    "SIMULATED participants", color=plots.COLOURS[5], weight="bold"
                )
                block = Picture(block.name, f"Simulated. {block.caption}", block.figure)
            findings.add(block)
    return findings


def _analyse(runs: Sequence[Run], people: Sequence[Participant]) -> Iterator[Block]:
    yield from (note for person in people for note in person.notes)
    steps = [
        s
        for run in runs
        for s in run.steps
        if isinstance(s, Playing) and not s.block.block.practice
    ]
    conditions = sorted({step.condition for step in steps})
    if not conditions:
        yield "This protocol has only practice games."
    seats = max(run.most_seats for run in runs)
    if seats > 1 and not runs[0].game.team:
        yield from _places(people, conditions, seats)
        points = {
            c: {p.name: fmean(s.points for s in p.standings[c]) for p in people if p.standings[c]}
            for c in conditions
        }
        yield from _compare("Mean ranking points", points, " (the thesis’s Figure 9)")
    scores = {
        c: {p.name: fmean(s.score for s in p.standings[c]) for p in people if p.standings[c]}
        for c in conditions
    }
    yield from _compare("Mean score", scores)
    yield from _predictions(people)
    yield from (
        _flags(people)
        if any(run.protocol.feedback for run in runs)
        else ["Feedback on bad moves was off."]
    )
    times = {
        c: {p.name: median(p.response_times[c]) for p in people if p.response_times[c]}
        for c in conditions
    }
    yield from _compare("Median response time (s)", times, ", without forced or disturbed turns")
    for question in dict.fromkeys(question for person in people for question, _ in person.ratings):
        asked = sorted({c for person in people for q, c in person.ratings if q == question})
        ratings = {
            c: {p.name: fmean(p.ratings[question, c]) for p in people if (question, c) in p.ratings}
            for c in asked
        }
        yield from _compare("Rating", ratings, f": “{question}”")
    if remarks := [(person.name, *remark) for person in people for remark in person.remarks]:
        yield DataTable(
            "", "Answers in free text", ("Participant", "Question", "Condition", "Answer"), remarks
        )


def _places(
    people: Sequence[Participant], conditions: Sequence[str], seats: int
) -> Iterator[Block]:
    series: dict[str, list[Statistic]] = {}
    rows: list[list[Cell]] = []
    for condition in conditions:
        places = Counter(s.place for person in people for s in person.standings[condition])
        if games := places.total():
            series[condition] = [
                statistics.proportion(places[n], games) for n in range(1, seats + 1)
            ]
            rows.append([condition, games, *(share.words(".1%") for share in series[condition])])
    if series:
        figure, (axes,) = plots.panels()
        labels = [ordinal(place) for place in range(1, seats + 1)]
        plots.bars(axes, labels, series)
        plots.reference(axes, 1 / seats)
        plots.percent(axes)
        axes.set(xlabel="The participant’s place", ylabel="Share of games")
        yield Picture(
            "",
            "Places in each condition (the thesis’s Figure 8). The dotted line is chance.",
            figure,
        )
        yield DataTable(
            "", "Tied players share the better place.", ("Condition", "Games", *labels), rows
        )


def _compare(what: str, values: ByCondition, detail: str = "") -> Iterator[Block]:
    """A box plot over participants, and a paired test for each pair of conditions."""
    yield from (
        f"{what}: there is no data for the condition “{c}”." for c in values if not values[c]
    )
    samples = {condition: list(found.values()) for condition, found in values.items() if found}
    if not samples:
        return
    figure, (axes,) = plots.panels()
    plots.boxes(axes, samples)
    axes.set(xlabel="Condition", ylabel=what)
    yield Picture("", f"{what} of each participant{detail}.", figure)
    rows = [
        (condition, len(sample), statistics.mean(sample).words())
        for condition, sample in samples.items()
    ]
    yield DataTable("", what, ("Condition", "Participants", "Mean"), rows)
    if all(len(sample) < 2 for sample in samples.values()):
        yield "With one participant there are no intervals or tests."
    elif tests := [_paired(values, a, b) for a, b in combinations(samples, 2)]:
        caption = "Paired t-tests, not corrected for their number."
        yield DataTable(
            "", caption, ("Conditions", "Pairs", "Difference", "Test", "Cohen’s dz"), tests
        )


def _paired(values: ByCondition, first: str, second: str) -> list[Cell]:
    names = [name for name in values[first] if name in values[second]]
    a, b = [values[first][name] for name in names], [values[second][name] for name in names]
    difference = (
        statistics.mean([x - y for x, y in zip(a, b, strict=True)]).words() if names else None
    )
    test = statistics.paired(a, b)
    why_not = "too few pairs to test" if len(names) < 2 else "the differences do not vary"
    effect = round(statistics.paired_effect(test), 2) if test else None
    return [f"{first} − {second}", len(names), difference, str(test or why_not), effect]


def _predictions(people: Sequence[Participant]) -> Iterator[Block]:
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
            right, wrong = (
                sum(counts[model, a, verdict] for a in included) for verdict in (True, False)
            )
            share = statistics.proportion(right, right + wrong) if right + wrong else None
            series[model].append(share)
            rows.append([model, label, right + wrong, share.words(".1%") if share else None])
    figure, (axes,) = plots.panels()
    plots.bars(axes, list(groups), series)
    plots.percent(axes)
    axes.set(xlabel="What the participant did", ylabel="Predicted correctly")
    yield Picture(
        "", "How well the models predicted the participants (the thesis’s Figure 10).", figure
    )
    yield DataTable(
        "",
        "Only predictions whose situation came about.",
        ("Model", "Move", "Predictions", "Right"),
        rows,
    )


def _flags(people: Sequence[Participant]) -> Iterator[Block]:
    seen: Counter[str] = sum((person.moves_seen for person in people), Counter())
    flags: Counter[str] = sum((person.flags for person in people), Counter())
    rows = [
        (m, seen[m], flags[m], statistics.proportion(flags[m], seen[m]).words(".2%"))
        for m in sorted(seen)
    ]
    yield DataTable("", "Moves flagged as bad", ("Model", "Moves", "Flagged", "Share"), rows)
    if not flags:
        yield "Nobody flagged a move."
        return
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

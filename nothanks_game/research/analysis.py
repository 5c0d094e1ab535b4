"""The runs of one design, analysed as in section 5.1.2 of Renkema (2018)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from statistics import fmean, median

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.names import ordinal
from nothanks_game.lab.audit import Run
from nothanks_game.lab.schedule import Playing
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Block, DataTable, Picture
from nothanks_game.research.participants import Participant
from nothanks_game.research.scales import Scale, scales
from nothanks_game.research.statistics import Statistic

ByCondition = Mapping[str, Mapping[str, float]]
"""One value for each participant, by condition and then by name."""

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
    if timed:
        times = {
            c: {p.name: median(p.response_times[c]) for p in people if p.response_times[c]}
            for c in conditions
        }
        detail = ", without forced or disturbed turns"
        yield from _compare("Median response time (s)", times, detail)
    else:
        yield "Pilots have no response times."
    for scale in scales([run.protocol for run in runs]):
        yield from _ratings(scale, people)
    if remarks := [(person.name, *remark) for person in people for remark in person.remarks]:
        yield DataTable(
            "", "Answers in free text", ("Participant", "Question", "Condition", "Answer"), remarks
        )


def _ratings(scale: Scale, people: Sequence[Participant]) -> Iterator[Block]:
    given: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
    for run, wanted, _ in scale.asked:
        for (key, condition), values in people[run].ratings.items():
            if key == wanted:
                given[condition, key[0]][people[run].name] = fmean(values)
    uses = Counter(condition for condition, _ in given)
    ratings = {
        f"{questionnaire}, {c}" if uses[c] > 1 else c: given[c, questionnaire]
        for c, questionnaire in sorted(given)
    }
    yield from _compare(scale.title, ratings, f": “{scale.asked[0].question.text}”", scale.note)


def _share(counts: Iterable[tuple[int, int]]) -> Statistic | None:
    """The mean of the participants' own shares, from the hits and the trials of each."""
    shares = [hits / trials for hits, trials in counts if trials]
    if not shares:
        return None
    value, low, high = statistics.mean(shares)
    if low is None or high is None:
        return Statistic(value)
    return Statistic(value, max(low, 0.0), min(high, 1.0))


def _words(share: Statistic | None, style: str = ".1%") -> str | None:
    return share.words(style) if share else None


def _places(
    people: Sequence[Participant], conditions: Sequence[str], seats: int
) -> Iterator[Block]:
    series: dict[str, list[Statistic | None]] = {}
    rows: list[list[Cell]] = []
    for condition in conditions:
        places = [Counter(s.place for s in person.standings[condition]) for person in people]
        if games := sum(own.total() for own in places):
            series[condition] = [
                _share((own[place], own.total()) for own in places) for place in range(1, seats + 1)
            ]
            rows.append([condition, games, *map(_words, series[condition])])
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


def _compare(what: str, values: ByCondition, detail: str = "", note: str = "") -> Iterator[Block]:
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
    yield DataTable(
        "", f"{what}. {note}" if note else what, ("Condition", "Participants", "Mean"), rows
    )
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
    effect = Statistic(statistics.paired_effect(test)).words() if test else None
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
            each = [_predicted(person, model, included) for person in people]
            series[model].append(share := _share(each))
            rows.append([model, label, sum(made for _, made in each), _words(share)])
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


def _predicted(person: Participant, model: str, actions: Sequence[str]) -> tuple[int, int]:
    """How many of these moves the model got right, and how many it predicted."""
    right = sum(person.predictions[model, action, True] for action in actions)
    return right, right + sum(person.predictions[model, action, False] for action in actions)


def _flags(people: Sequence[Participant]) -> Iterator[Block]:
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

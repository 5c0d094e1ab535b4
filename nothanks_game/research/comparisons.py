"""One measure compared: between conditions by paired tests, and between groups by Welch's."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from statistics import fmean

from nothanks_game.engine.columns import Cell
from nothanks_game.research import plots, statistics
from nothanks_game.research.findings import Block, DataTable, Picture
from nothanks_game.research.statistics import Statistic

Values = Mapping[str, float]
"""One for each participant, by name."""
ByCondition = Mapping[str, Values]
Members = Mapping[str, Sequence[str]]
"""The participants' names by group. Empty for a protocol without groups."""

_OVERALL = "mean of all"
_MOST_UPRIGHT_LABELS = 5


def compare(
    what: str,
    values: ByCondition,
    members: Members,
    detail: str = "",
    note: str = "",
    points: range | None = None,
    possible: tuple[float, float] = (-math.inf, math.inf),
) -> Iterator[Block]:
    """A box plot over participants, their means, and the tests. `points` are a rating's.

    The means' intervals are cut off at the least and the most that is `possible`.
    """
    yield from (
        f"{what}: there is no data for the condition “{c}”." for c in values if not values[c]
    )
    samples = {
        (*group, condition): list(found.values())
        for group, own in by_group(values, members).items()
        for condition, found in own.items()
    }
    if not samples:
        return
    figure, (axes,) = plots.panels()
    plots.boxes(axes, {"\n".join(key): sample for key, sample in samples.items()})
    axes.set(xlabel="Group and condition" if members else "Condition", ylabel=what)
    if points:
        axes.set(yticks=list(points), ylim=(points[0] - 0.5, points[-1] + 0.5))
    if members and len(samples) > _MOST_UPRIGHT_LABELS:
        axes.tick_params("x", labelrotation=90)
    yield Picture("", f"{what} of each participant{detail}.", figure)
    rows: list[tuple[Cell, ...]] = [
        (*key, len(sample), statistics.mean(sample).within(*possible).words())
        for key, sample in samples.items()
    ]
    columns = (*group_column(members), "Condition", "Participants", "Mean")
    yield DataTable("", f"{what}. {note}" if note else what, columns, rows)
    if not members and all(len(sample) < 2 for sample in samples.values()):
        yield "With one participant there are no intervals or tests."
        return
    yield from between_groups(what, values, members)
    yield from _within(values, members)


def group_column(members: Members) -> tuple[str, ...]:
    return ("Group",) if members else ()


def by_group(values: ByCondition, members: Members) -> dict[tuple[str, ...], ByCondition]:
    """By the cells of `group_column`, without the conditions that a group has no data for."""
    if not members:
        return {(): {condition: found for condition, found in values.items() if found}}
    return {
        (group,): {c: own for c, found in values.items() if (own := _of(names, found))}
        for group, names in members.items()
    }


def _of(names: Sequence[str], values: Values) -> Values:
    return {name: values[name] for name in names if name in values}


def _within(values: ByCondition, members: Members) -> Iterator[Block]:
    tests = [
        [*group, *_paired(own, first, second)]
        for group, own in by_group(values, members).items()
        for first, second in combinations(own, 2)
    ]
    if tests:
        columns = (
            *group_column(members),
            "Conditions",
            "Pairs",
            "Difference",
            "Test",
            "Cohen’s dz",
        )
        yield DataTable("", "Paired t-tests, not corrected for their number.", columns, tests)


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


def between_groups(what: str, values: ByCondition, members: Members) -> Iterator[Block]:
    """In each condition that groups share, and with several in each participant's mean of them."""
    measures = list(values.items())
    if sum(bool(found) for found in values.values()) > 1:
        measures.insert(0, (_OVERALL, _own_means(values)))
    pairs: list[list[Cell]] = []
    wholes: list[list[Cell]] = []
    for condition, found in measures:
        samples = {g: [*own.values()] for g, names in members.items() if (own := _of(names, found))}
        pairs += ([condition, *row] for row in _pairs(samples, corrected=len(members) > 2))
        if len(samples) > 2:
            test = statistics.welch_anova(list(samples.values()))
            why_not = "a group is too small, or does not vary"
            wholes.append([condition, len(samples), str(test or why_not)])
    if wholes:
        caption = f"{what}: Welch’s ANOVA over the groups."
        yield DataTable("", caption, ("Condition", "Groups", "Test"), wholes)
    if pairs:
        columns = [
            "Condition",
            "Groups",
            "Participants",
            "Difference",
            "Welch’s test",
            "Hedges’s g",
        ]
        caption = f"{what}: Welch’s t-tests between the groups."
        if len(members) > 2:
            columns.append("With Holm’s correction")
            caption += " The correction is for the number of pairs in a condition."
        yield DataTable("", caption, columns, pairs)


def _own_means(values: ByCondition) -> Values:
    own: dict[str, list[float]] = defaultdict(list)
    for found in values.values():
        for name, value in found.items():
            own[name].append(value)
    return {name: fmean(each) for name, each in own.items()}


def _pairs(samples: Mapping[str, Sequence[float]], corrected: bool) -> Iterator[list[Cell]]:
    tests = {(a, b): statistics.welch(samples[a], samples[b]) for a, b in combinations(samples, 2)}
    adjusted = iter(statistics.holm([test.p for test in tests.values() if test]))
    for (first, second), test in tests.items():
        a, b = samples[first], samples[second]
        why_not = "too few to test" if min(len(a), len(b)) < 2 else "the values do not vary"
        effect = statistics.hedges_g(a, b)
        row: list[Cell] = [f"{first} − {second}", f"{len(a)} and {len(b)}"]
        row += (statistics.difference(a, b).words(), str(test or why_not))
        row.append(effect.words() if effect else None)
        if corrected:
            row.append(statistics.p_words(next(adjusted)) if test else None)
        yield row

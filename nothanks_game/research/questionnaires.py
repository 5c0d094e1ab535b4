"""The report on what participants answered: ratings, numbers, choices, checks and free text."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean, median, stdev

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.markup import quoted
from nothanks_game.engine.names import listed
from nothanks_game.lab.answers import as_text, bounds, chosen_in
from nothanks_game.lab.protocol import Protocol
from nothanks_game.research.comparisons import ByCondition, Members, by_group, compare, group_column
from nothanks_game.research.findings import Block, DataTable
from nothanks_game.research.participants import Participant, QuestionKey
from nothanks_game.research.scales import Scale, scales

_MOST_WRONG_ANSWERS = 5


def answers(
    protocols: Sequence[Protocol], people: Sequence[Participant], members: Members
) -> Iterator[Block]:
    """Given a protocol for each person, all of one design."""
    yield from _checks(people, members)
    for scale in scales(protocols):
        question, values = scale.asked[0].question, _values(scale, people)
        points = question.scale if question.kind == "rating" else None
        detail = f": {quoted(question.text)}"
        yield from compare(
            scale.title, values, members, detail, scale.note, points, _possible(scale)
        )
        if question.kind == "number":
            yield from _spread(scale.title, values, members)
    for index, questionnaire in enumerate(protocols[0].questionnaires):
        for number, question in enumerate(questionnaire.questions):
            if question.kind == "choice" and not question.is_check:
                each = (protocol.questionnaires[index].questions[number] for protocol in protocols)
                options = list(dict.fromkeys(option for one in each for option in one.options))
                several = " Several could be chosen." if question.multiple else ""
                caption = f"Choice {question.name}: {quoted(question.text)}{several}"
                key = (questionnaire.name, question.name)
                yield from _choices(caption, key, options, people, members)
    if remarks := [(p.name, *_group(p), *remark) for p in people for remark in p.remarks]:
        columns = ("Participant", *group_column(members), "Question", "Condition", "Answer")
        yield DataTable("", "Answers in free text", columns, remarks)


def _group(person: Participant) -> tuple[str, ...]:
    return (person.group,) if person.group else ()


def _in_groups(people: Sequence[Participant], members: Members) -> list[Participant]:
    order = {group: place for place, group in enumerate(members)}
    return sorted(people, key=lambda person: order.get(person.group or "", 0))


def _values(scale: Scale, people: Sequence[Participant]) -> ByCondition:
    given: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
    for run, wanted, _ in scale.asked:
        for (key, condition), values in people[run].ratings.items():
            if key == wanted:
                given[condition, key[0]][people[run].name] = fmean(values)
    uses = Counter(condition for condition, _ in given)
    return {
        f"{questionnaire}, {c}" if uses[c] > 1 else c: given[c, questionnaire]
        for c, questionnaire in sorted(given)
    }


def _spread(what: str, values: ByCondition, members: Members) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for group, own in by_group(values, members).items():
        for condition, found in own.items():
            sample = list(found.values())
            deviation = f"{stdev(sample):.2f}" if len(sample) > 1 else None
            marks = [as_text(mark(sample)) for mark in (median, min, max)]
            rows.append([*group, condition, deviation, *marks])
    if rows:
        columns = (*group_column(members), "Condition", "SD", "Median", "Lowest", "Highest")
        yield DataTable("", f"{what}: its spread", columns, rows)


def _choices(
    caption: str,
    key: QuestionKey,
    options: Sequence[str],
    people: Sequence[Participant],
    members: Members,
) -> Iterator[Block]:
    given: dict[tuple[str, ...], list[list[str]]] = defaultdict(list)
    for person in _in_groups(people, members):
        for (asked, condition), chosen in sorted(person.choices.items()):
            if asked == key:
                given[*_group(person), condition] += map(chosen_in, chosen)
    rows = [
        [option, *(_count(sum(option in one for one in own), len(own)) for own in given.values())]
        for option in options
    ]
    skipped = [(own.count([]), len(own)) for own in given.values()]
    if any(count for count, _ in skipped):
        rows.append(["(skipped)", *(_count(*each) for each in skipped)])
    if given:
        yield DataTable("", caption, ("Option", *(", ".join(column) for column in given)), rows)


def _count(count: int, total: int) -> str:
    return f"{count} of {total} ({count / total:.0%})"


def _checks(people: Sequence[Participant], members: Members) -> Iterator[Block]:
    """A check that follows every block counts each time."""
    outcomes: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
    wrong: dict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
    for person in _in_groups(people, members):
        for check in person.checks:
            key = (check.question, *_group(person))
            wrong[key].update(check.wrong)
            if check.passed:
                outcomes[key]["later" if check.wrong else "at once"] += 1
            else:
                outcomes[key]["never"] += 1
    if not outcomes:
        return
    rows = [
        [*key, count["at once"], count["later"], count["never"], _commonest(wrong[key])]
        for key, count in sorted(outcomes.items(), key=lambda item: item[0][0])
    ]
    counts = ("Right at once", "Right later", "Never right", "Commonest wrong answers")
    yield DataTable("", "Comprehension checks", ("Check", *group_column(members), *counts), rows)
    if failed := [p.name for p in people if not all(check.passed for check in p.checks)]:
        yield (
            f"{listed(failed)} failed a check at every attempt. Such runs are analysed like the "
            "others, unless you exclude them."
        )


def _commonest(wrong: Counter[str]) -> str | None:
    commonest = wrong.most_common(_MOST_WRONG_ANSWERS)
    return ", ".join(f"“{answer}” ({count})" for answer, count in commonest) or None


def _possible(scale: Scale) -> tuple[float, float]:
    questions = [asked.question for asked in scale.asked]
    ends = [end for q in questions for end in (q.scale if q.kind == "rating" else bounds(q))]
    return min(ends), max(ends)

"""Which ratings and numbers may be pooled: those on one scale that runs the same way."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from nothanks_game.engine.markup import quoted
from nothanks_game.lab.design import versions
from nothanks_game.lab.protocol import Protocol, Question
from nothanks_game.research.participants import QuestionKey

_SAME_LABEL = 0.8

_Ends = tuple[str, str]


class Asked(NamedTuple):
    run: int
    """Its place among the protocols."""
    key: QuestionKey
    question: Question


class Scale(NamedTuple):
    title: str
    asked: list[Asked]
    note: str


def scales(protocols: Sequence[Protocol]) -> Iterator[Scale]:
    """Given a protocol a run, all of one design. A question is known by its name, and one that
    several questionnaires put alike, as before and after, is one scale."""
    alike: dict[tuple[str, str, range | None], list[Asked]] = defaultdict(list)
    for index, questionnaire in enumerate(protocols[0].questionnaires):
        for number, q in enumerate(questionnaire.questions):
            if q.kind in ("rating", "number") and not q.is_check:
                each = (protocol.questionnaires[index].questions[number] for protocol in protocols)
                key = (questionnaire.name, q.name)
                points = q.scale if q.kind == "rating" else None
                alike[q.name, q.text, points] += (Asked(n, key, x) for n, x in enumerate(each))
    names = Counter(name for name, _, _ in alike)
    for (name, _, points), asked in alike.items():
        label = f"{name} in {asked[0].key[0]}" if names[name] > 1 else name
        directions = _by_direction(asked)
        for same in directions:
            title = (
                f"Rating {label} ({points[0]} to {points[-1]})"
                if points
                else f"Numbers given for {label}"
            )
            notes = list(_wordings(same))
            if len(directions) > 1:
                title += f", {_ends(same[0].question)}"
                notes.insert(0, "Where its labels were the other way round, it is analysed apart.")
            yield Scale(title, same, " ".join(notes))


def _by_direction(asked: Sequence[Asked]) -> list[list[Asked]]:
    groups: list[list[_Ends]] = []
    for ends in dict.fromkeys(one.question.ends for one in asked):
        fitting = (g for g in groups if not any(_swapped(ends, other) for other in g))
        if group := next(fitting, None):
            group.append(ends)
        else:
            groups.append([ends])
    return [[one for one in asked if one.question.ends in group] for group in groups]


def _swapped(one: _Ends, other: _Ends) -> bool:
    """Whether a label has changed ends, even if it was reworded a little on the way."""
    (low, high), (other_low, other_high) = one, other
    crossed = (_likeness(low, other_high), _likeness(high, other_low))
    straight = (_likeness(low, other_low), _likeness(high, other_high))
    return max(crossed) >= _SAME_LABEL and sum(crossed) > sum(straight)


def _likeness(one: str, other: str) -> float:
    one, other = one.strip().casefold(), other.strip().casefold()
    return SequenceMatcher(None, one, other).ratio() if one and other else 0.0


def _wordings(asked: Sequence[Asked]) -> Iterator[str]:
    by_run: dict[int, dict[str, None]] = defaultdict(dict)
    for run, _, q in asked:
        by_run[run][quoted(q.text) + (f" ({_ends(q)})" if any(q.ends) else "")] = None
    wordings = [" or ".join(own) for own in by_run.values()]
    if len(set(wordings)) > 1:
        yield from versions("The question", wordings)
    elif len(by_run[asked[0].run]) > 1:
        yield f"The question was {wordings[0]}."


def _ends(question: Question) -> str:
    low, high = question.ends
    return f"from “{low}” to “{high}”"

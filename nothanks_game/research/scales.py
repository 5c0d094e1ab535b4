"""Which ratings may be pooled: those on one scale that runs the same way."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from nothanks_game.lab.design import versions
from nothanks_game.lab.protocol import Protocol, Question
from nothanks_game.research.participants import QuestionKey

_SAME_LABEL = 0.8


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
    alike: dict[tuple[str, str, int], list[Asked]] = defaultdict(list)
    for index, questionnaire in enumerate(protocols[0].questionnaires):
        for number, q in enumerate(questionnaire.questions):
            if q.kind == "rating":
                each = (protocol.questionnaires[index].questions[number] for protocol in protocols)
                key = (questionnaire.name, q.name)
                alike[q.name, q.text, q.points] += (Asked(n, key, x) for n, x in enumerate(each))
    names = Counter(name for name, _, _ in alike)
    for (name, _, points), asked in alike.items():
        label = f"{name} in {asked[0].key[0]}" if names[name] > 1 else name
        directions = _by_direction(asked)
        for same in directions:
            title, notes = f"Rating {label} (1 to {points})", list(_wordings(same))
            if len(directions) > 1:
                title += f", {_ends(same[0].question)}"
                notes.insert(0, "Where its labels were the other way round, it is analysed apart.")
            yield Scale(title, same, " ".join(notes))


def _by_direction(asked: Sequence[Asked]) -> list[list[Asked]]:
    groups: list[list[Question]] = []
    for question in dict.fromkeys(one.question for one in asked):
        fitting = (g for g in groups if not any(_swapped(question, other) for other in g))
        if group := next(fitting, None):
            group.append(question)
        else:
            groups.append([question])
    return [[one for one in asked if one.question in group] for group in groups]


def _swapped(one: Question, other: Question) -> bool:
    """Whether a label has changed ends, even if it was reworded a little on the way."""
    crossed = (_likeness(one.low, other.high), _likeness(one.high, other.low))
    straight = (_likeness(one.low, other.low), _likeness(one.high, other.high))
    return max(crossed) >= _SAME_LABEL and sum(crossed) > sum(straight)


def _likeness(one: str, other: str) -> float:
    one, other = one.strip().casefold(), other.strip().casefold()
    return SequenceMatcher(None, one, other).ratio() if one and other else 0.0


def _wordings(asked: Sequence[Asked]) -> Iterator[str]:
    by_run: dict[int, dict[str, None]] = defaultdict(dict)
    for run, _, q in asked:
        by_run[run][f"“{q.text}”" + (f" ({_ends(q)})" if q.low or q.high else "")] = None
    wordings = [" or ".join(own) for own in by_run.values()]
    if len(set(wordings)) > 1:
        yield from versions("The question", wordings)
    elif len(by_run[asked[0].run]) > 1:
        yield f"The question was {wordings[0]}."


def _ends(question: Question) -> str:
    return f"from “{question.low}” to “{question.high}”"

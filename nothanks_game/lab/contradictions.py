"""Mistakes in a protocol's questions and groups: each line is well formed, but they do not fit."""

from collections.abc import Iterator, Sequence

from nothanks_game.engine.names import counted
from nothanks_game.errors import suggestion
from nothanks_game.lab.answers import as_text, bounds, chosen_in, right_answers, suits
from nothanks_game.lab.checking import KeyPath, Mistake
from nothanks_game.lab.protocol import Block, Page, Protocol, Question, Questionnaire, groups_named

_KIND_OF_KEY = {"options": "choice", "min": "number", "max": "number"}


def contradictions(protocol: Protocol) -> Iterator[Mistake]:
    yield from _of_questionnaires(protocol)
    yield from _of_groups(protocol)


def _repeats(names: Sequence[str]) -> Iterator[int]:
    seen = set()
    for index, name in enumerate(names):
        if name in seen:
            yield index
        seen.add(name)


def _of_questionnaires(protocol: Protocol) -> Iterator[Mistake]:
    names = [questionnaire.name for questionnaire in protocol.questionnaires]
    for index in _repeats(names):
        yield Mistake(("questionnaires", index, "name"), "is used by an earlier questionnaire.")
    for index, questionnaire in enumerate(protocol.questionnaires):
        here: KeyPath = ("questionnaires", index, "questions")
        for number in _repeats([question.name for question in questionnaire.questions]):
            yield Mistake((*here, number, "name"), "is used by an earlier question.")
        for number, question in enumerate(questionnaire.questions):
            faults = list(_of_question(question)) or _of_check(question)
            yield from (Mistake((*here, number, key), message) for key, message in faults)
    for index, block in enumerate(protocol.blocks):
        for name in (name for name in block.questionnaires if name not in names):
            message = f"There is no questionnaire '{name}'. {suggestion(name, names)}"
            yield Mistake(("blocks", index, "questionnaires"), message)


def _of_question(question: Question) -> Iterator[tuple[str, str]]:
    """Pairs of a key and what is wrong with it."""
    for key, kind in _KIND_OF_KEY.items():
        if getattr(question, key) not in (None, []) and question.kind != kind:
            yield key, f'is for another kind of question. Give this one: kind = "{kind}"'
    if question.kind == "rating" and question.labels and len(question.labels) != question.points:
        labels = counted(len(question.labels), "label")
        yield "labels", f"has {labels} for {question.points} points. Give each point one."
    if question.kind == "choice":
        if not question.options:
            yield "kind", 'needs options to choose from, such as: options = ["Yes", "No"]'
        for index in _repeats([option.strip() for option in question.options]):
            yield "options", f"has '{question.options[index]}' twice."
    if question.kind == "number":
        low, high = bounds(question)
        if low > high:
            yield "max", f"is below min, which is {as_text(low)}."
        for key, bound in (("min", low), ("max", high)):
            if round(bound, question.places) != bound:
                yield key, f"has more decimals than the {question.places} that an answer may have."


def _of_check(question: Question) -> Iterator[tuple[str, str]]:
    if question.is_check and not question.required:
        yield "required", "must be true in a question that has a correct answer."
    for answer in right_answers(question):
        if question.kind == "choice":
            for one in (one for one in chosen_in(answer) if one not in question.options):
                yield "correct", f"There is no option '{one}'. {suggestion(one, question.options)}"
        elif not suits(question, answer):
            yield "correct", f"is {as_text(answer)}, which this question does not take."


def _of_groups(protocol: Protocol) -> Iterator[Mistake]:
    groups = protocol.groups
    for index in _repeats([group.strip().casefold() for group in groups]):
        yield Mistake(("groups",), f"has '{groups[index]}' twice.")
    parts: list[tuple[KeyPath, Page | Block | Questionnaire]] = [*protocol.pages()]
    parts += ((("blocks", n), block) for n, block in enumerate(protocol.blocks))
    parts += ((("questionnaires", n), one) for n, one in enumerate(protocol.questionnaires))
    unknown = [
        ((*path, "group"), name)
        for path, part in parts
        for name in groups_named(part)
        if name not in groups
    ]
    for path, name in unknown:
        advice = suggestion(name, groups) if groups else 'List them at the top: groups = ["…", "…"]'
        yield Mistake(path, f"There is no group '{name}'. {advice}")
    if protocol.consent and protocol.consent.group:
        yield Mistake(("consent", "group"), "cannot be given: every participant is asked.")
    for group in () if unknown else groups:
        if not protocol.blocks_of(group):
            yield Mistake(("groups",), f"has '{group}', for which there is no block to play.")

"""Which answers a question takes, and which of them are right."""

import unicodedata

from nothanks_game.lab.journal import Answer
from nothanks_game.lab.protocol import LARGEST_NUMBER, Question

SEPARATOR = "; "


def suits(question: Question, answer: Answer) -> bool:
    """Whether a participant could have given it."""
    match question.kind, answer:
        case _, None:
            return True
        case "text", _:
            return not isinstance(answer, list)
        case "rating", int():
            return answer in question.scale
        case "number", int() | float() as number:
            low, high = bounds(question)
            return low <= number <= high and round(number, question.places) == number
        case "choice", list() as chosen if question.multiple:
            return bool(chosen) and chosen == [one for one in question.options if one in chosen]
        case "choice", str() if not question.multiple:
            return answer in question.options
    return False


def bounds(question: Question) -> tuple[float, float]:
    low = -LARGEST_NUMBER if question.min is None else question.min
    return low, LARGEST_NUMBER if question.max is None else question.max


def right_answers(question: Question) -> list[Answer]:
    """As a participant would give them. A question that is no check has none."""
    correct = question.correct
    if correct is None:
        return []
    given: list[str | float] = [*correct] if isinstance(correct, list) else [correct]
    if question.kind in ("rating", "number"):
        return [_as_number(one) for one in given]
    texts = [as_text(one) for one in given]
    if question.kind == "choice" and question.multiple:
        order = {option: place for place, option in enumerate(question.options)}
        return [sorted(set(texts), key=lambda text: order.get(text, -1))]
    return [*texts]


def is_right(question: Question, answer: Answer) -> bool | None:
    """None for a question that is no check. In a text, case and spacing do not count."""
    if not question.is_check:
        return None
    if question.kind == "text":
        return _gist(answer) in map(_gist, right_answers(question))
    return answer in right_answers(question)


def chosen_in(answer: Answer) -> list[str]:
    if isinstance(answer, list):
        return answer
    return [] if answer is None else [str(answer)]


def as_text(answer: Answer) -> str:
    if isinstance(answer, float):
        return f"{answer:.6f}".rstrip("0").rstrip(".")
    return SEPARATOR.join(chosen_in(answer))


def plain(number: float) -> int | float:
    """25 rather than 25.0."""
    return int(number) if float(number).is_integer() else number


def _as_number(written: str | float) -> Answer:
    try:
        return plain(float(str(written).replace(",", ".")))
    except ValueError:
        return written


def _gist(answer: Answer) -> list[str]:
    return unicodedata.normalize("NFKC", as_text(answer)).casefold().split()

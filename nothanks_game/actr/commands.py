"""What the commands of an `.actr` file share: reading arguments, and placing the blame."""

from collections.abc import Iterator
from contextlib import contextmanager

from nothanks_game.actr.instances import parse_number
from nothanks_game.actr.lisp import Form, LispError, Word, decimal
from nothanks_game.actr.remarks import Remarks
from nothanks_game.actr.vocabulary import OTHERWISE


@contextmanager
def or_warned(remarks: Remarks, part: Word | Form, command: str) -> Iterator[None]:
    """ACT-R too warns of a setting that it cannot use, and carries on."""
    try:
        yield
    except (ValueError, LispError) as error:
        not_applied(remarks, part, f"in {command}, {error}")


def not_applied(remarks: Remarks, part: Word | Form, why: str) -> None:
    remarks.warn(part.line, f"{why}. That is not applied, {OTHERWISE}")


@contextmanager
def blamed_on(part: Word | Form) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise LispError(part, error) from None


def number_in(word: Word) -> float:
    with blamed_on(word):
        return parse_number(decimal(word.text))


def is_keyword(item: Word | Form) -> bool:
    return isinstance(item, Word) and item.text.startswith(":")

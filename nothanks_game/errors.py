"""Errors whose message is written for the user and is shown without a traceback."""

from collections.abc import Iterable
from difflib import get_close_matches


class InputError(Exception):
    """Something the user gave cannot be used. The message names the cause and the fix."""


class PlayerError(InputError):
    """A user's own player could not be loaded, raised, or answered nonsense."""


class IllegalMoveError(InputError):
    """The rules do not allow this move now."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that points from a wrong word to the nearest right one, or lists them all."""
    by_fold = {name.casefold(): name for name in known}
    if nearest := get_close_matches(word.casefold(), by_fold, n=1):
        return f"Did you mean '{by_fold[nearest[0]]}'?"
    return f"Choose from: {', '.join(by_fold.values())}." if by_fold else "There are none."


def unknown(what: str, word: str, known: Iterable[str]) -> InputError:
    return InputError(f"Unknown {what} '{word}'. {suggestion(word, known)}")


def reason(error: OSError) -> str:
    """The operating system's words for a failure, without the error number."""
    return error.strerror or str(error)

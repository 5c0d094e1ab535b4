"""Telling an author of a protocol's mistakes. A line is suggested only once it has been tried."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from nothanks_game.engine.names import counted
from nothanks_game.errors import InputError
from nothanks_game.lab.checking import Mistake, Places, normal_key, with_line
from nothanks_game.lab.mending import Slip, rewrite
from nothanks_game.lab.misplaced import FILE_KEYS, explained
from nothanks_game.lab.repairs import UNQUOTED

_MOST_MISTAKES = 100
_MOST_TRIALS = 8


class Faults(NamedTuple):
    mended: str
    """The protocol's text without its slips, if they could all be mended."""
    slips: Sequence[Slip]
    mistakes: Sequence[Mistake]


class _Finding(NamedTuple):
    line: int
    words: str
    right: str | None
    of_the_line: bool = True
    """False for what a section lacks, which is told at its heading, and for a file's own faults."""


def refusal(source: Path, faults: Faults, examine: Callable[[str], Faults]) -> InputError:
    """`examine` finds the faults in another text."""
    found = _findings(faults)
    accepted = _accepted(faults, found, examine)
    last = {one.line: one for one in found if one.of_the_line}
    told = []
    for one in found:
        is_last = last.get(one.line) is one
        if one.of_the_line and not is_last and one.words.endswith(f": {UNQUOTED}"):
            continue  # Quotes would not help, and the next message says what would.
        told.append(with_line(one.words, accepted.get(one.line) if is_last else None))
    heading = f"{source} has {counted(len(told), 'mistake')}:"
    return InputError("\n  ".join([heading, *told[:_MOST_MISTAKES]]))


def _findings(faults: Faults) -> list[_Finding]:
    places = Places(faults.mended)
    found = [_Finding(s.line, f"line {s.line}: {s.cause}", s.right) for s in faults.slips]
    for mistake in explained(list(dict.fromkeys(faults.mistakes)), places):
        path = mistake.path
        own = mistake.message != "is missing." and (places.has(path) or not places.is_heading(path))
        right = places.right_line(mistake)
        if path[-1] in FILE_KEYS and right is None and not mistake.message.startswith("must be"):
            own = False
        words = f"{places.where(path)}: {mistake.message}"
        found.append(_Finding(places.line(path), words, right, own))
    return sorted(found, key=lambda one: one.line)


def _accepted(
    faults: Faults, found: Sequence[_Finding], examine: Callable[[str], Faults]
) -> dict[int, str]:
    """By line, the suggestions that leave no fault in it, each mended further where it takes."""
    lines = faults.mended.split("\n")
    suggested = {one.line: one.right for one in found if one.right}
    blanked = {slip.line for slip in faults.slips if slip.right is None}
    for _ in range(_MOST_TRIALS):
        if not suggested:
            break
        trial = ["" if number in blanked else line for number, line in enumerate(lines, 1)]
        for number, right in suggested.items():
            rewrite(trial, number, right)
        try:
            left = examine("\n".join(trial))
        except InputError:  # They lead past a limit.
            return {}
        # A line that cannot be read keeps the meaning of all the others from being checked.
        unread = {slip.line for slip in left.slips if slip.right is None}
        twice = {_key(trial[s.line - 1]) for s in left.slips if "is given twice" in s.cause}
        again = {one.line: one.right for one in _findings(left) if one.of_the_line}
        failed = {
            n for n in suggested if n in again or _renamed_to(lines[n - 1], trial[n - 1], twice)
        }
        if not failed and unread <= blanked:
            break
        blanked |= unread - failed
        for number in failed:
            if better := again.get(number):
                suggested[number] = better
            else:
                del suggested[number]
    else:
        return {number: right for number, right in suggested.items() if number not in failed}
    return suggested


def _renamed_to(line: str, right: str, keys: set[str]) -> bool:
    return _key(right) != _key(line) and _key(right) in keys


def _key(line: str) -> str:
    return normal_key(line.partition("=")[0])

"""A run's journal: what happened in it, a line at a time, and the seal that vouches for it."""

import hashlib
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

from nothanks_game.errors import InputError
from nothanks_game.system.line_checks import changed_lines
from nothanks_game.system.storage import is_torn, replace_file
from nothanks_game.system.textfile import MEGABYTE, read_bytes, read_text

JOURNAL = "journal.jsonl"
SEAL = "seal.json"

_MAX_BYTES = 200 * MEGABYTE
_MOST_LINES_NAMED = 5

Answer = int | float | str | list[str] | None
Line = tuple[int, bytes]
"""Its number in the file, and what it says."""


class EntryKind(StrEnum):
    STARTED = "started"
    RESUMED = "resumed"
    DONE = "done"
    WRONG = "wrong"
    REREAD = "reread"
    DECLINED = "declined"
    FINISHED = "finished"
    LEFT = "left"
    FOCUS_LOST = "focus_lost"
    FOCUS_GAINED = "focus_gained"
    SAVE_FAILED = "save_failed"
    CODE_ASKED = "code_asked"
    CODE_CLOSED = "code_closed"
    DAMAGE_FOUND = "damage_found"
    NOTED = "noted"
    EXCLUDED = "excluded"
    INCLUDED = "included"


STARTS = (EntryKind.STARTED, EntryKind.RESUMED)
REMARKS = (EntryKind.NOTED, EntryKind.EXCLUDED, EntryKind.INCLUDED)
"""What the experimenter adds to a run."""


class Entry(Struct, frozen=True, omit_defaults=True):
    kind: EntryKind
    at: str
    step: str = ""
    turn: int | None = None
    value: Answer = None
    """An answer; at a start or a resumption, the speed; otherwise the words of a remark."""
    seconds: float | None = None
    digest: str | None = None
    """When a game is done, that of its record."""
    manifest: dict[str, Any] | None = None
    """At the start, a second copy of `run.json`."""


class Seal(Struct, frozen=True):
    """How the journal stood when it was last closed, so that a cut or a change shows."""

    lines: int
    digest: str


def read_lines(path: Path, limit: int = _MAX_BYTES) -> list[Line]:
    """The lines that are not empty, however much of the file is spoilt."""
    data = read_bytes(path, limit)
    as_written = data.startswith(b"{") and data.isascii() and b"\0" not in data
    if not as_written:
        data = _as_utf8(path, limit, data)
    numbered = enumerate(data.split(b"\n"), 1)
    return [(number, bare) for number, line in numbered if (bare := line.strip())]


def _as_utf8(path: Path, limit: int, data: bytes) -> bytes:
    try:
        text, spoilt = read_text(path, limit, may_be_torn=True)
    except InputError:
        text, spoilt = "", True
    return (data.decode("utf-8", "replace") if spoilt else text).encode()


def digest(lines: Sequence[Line]) -> str:
    """The same whatever an editor or a copy has made of the encoding and the line ends."""
    return hashlib.sha256(b"\n".join(line for _, line in lines)).hexdigest()[:16]


def changed_at(line: int) -> str:
    return f"has been changed since it was written, in or just before line {line}."


def read_journal(folder: Path, written: int = 0) -> tuple[list[Entry], list[str]]:
    """The entries, and the damage. A damaged line costs that line only.

    `written` is how many lines it is known to have had.
    """
    try:
        lines = _whole_lines(folder)
    except InputError as error:
        return [], [str(error)]
    entries, damage = [], []
    changed = changed_lines(lines)
    for number, line in lines:
        try:
            entries.append(msgspec.json.decode(line, type=Entry))
        except (msgspec.DecodeError, RecursionError):
            damage.append(f"{JOURNAL}, line {number} is damaged and is left out.")
            changed = [other for other in changed if other != number]
    damage += [f"{JOURNAL} {changed_at(number)}" for number in changed[:_MOST_LINES_NAMED]]
    return entries, damage or _broken_seal(folder, lines) or _cut_short(lines, written)


def moves_witnessed(entries: Sequence[Entry], step: str) -> int:
    """How many moves of a game the journal shows to have been stored, at the least."""
    moves = 0
    for entry in entries:
        if entry.step == step and entry.turn:
            cut_back = entry.kind is EntryKind.DAMAGE_FOUND
            moves = entry.turn - 1 if cut_back else max(moves, entry.turn - 1)
    return moves


def seal(folder: Path) -> None:
    if lines := _whole_lines(folder):
        replace_file(folder / SEAL, msgspec.json.encode(Seal(len(lines), digest(lines))) + b"\n")


def _whole_lines(folder: Path) -> list[Line]:
    """A torn last line was never stored, as far as the program that wrote it knew."""
    path = folder / JOURNAL
    lines = read_lines(path) if path.exists() else []
    return lines[:-1] if lines and is_torn(lines[-1][1]) else lines


def _broken_seal(folder: Path, lines: Sequence[Line]) -> list[str]:
    try:
        sealed = msgspec.json.decode(read_text(folder / SEAL, MEGABYTE).content, type=Seal)
    except (InputError, msgspec.DecodeError, RecursionError):
        return []  # A run that was killed has none, nor has one of the first format.
    if cut := _cut_short(lines, sealed.lines):
        return cut
    covered, later = lines[: sealed.lines], lines[sealed.lines :]
    repeated = {line for _, line in covered} & {line for _, line in later}
    if digest(covered) != sealed.digest or repeated:
        return [f"{JOURNAL} has been changed since it was written."]
    return []


def _cut_short(lines: Sequence[Line], written: int) -> list[str]:
    if len(lines) >= written:
        return []
    if not lines:
        return [f"{JOURNAL} is missing or empty."]
    return [f"{JOURNAL} has only {len(lines)} of its {written} lines."]

"""A game on disk: JSON Lines, with a header and then a line for each thing that happened."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

from nothanks_game.engine.lineup import Seat
from nothanks_game.engine.player import Notes, Scalar
from nothanks_game.errors import InputError
from nothanks_game.system.host import time_of_day
from nothanks_game.system.storage import is_torn
from nothanks_game.system.textfile import MEGABYTE, read_text

FORMAT = "nothanks-record"
VERSION = 1
MAX_BYTES = 50 * MEGABYTE

# The kinds of mark
DEBUGGER = "debugger"
FLAG = "flag"
HINT = "hint"
SEEN = "seen"
"""The player had met this deal in another game. It is a label where that is known at the deal."""

# Labels
BRANCH = "branch_turn"
OPEN_TOKENS = "open_tokens"


class RecordError(InputError):
    """A file cannot be read as a record."""


class RecordLine(Struct, frozen=True, tag_field="type", omit_defaults=True):
    pass


class Header(RecordLine, frozen=True, tag="header"):
    format: str
    version: int
    game: str
    seats: tuple[Seat, ...]
    seed: int
    deal: dict[str, Any]
    rules: dict[str, Scalar]
    instances: str | None
    """The instance set's fingerprint."""
    program: str
    started: str | None = None
    """Left out of simulations, so that one seed gives the same bytes."""
    knowledge: dict[int, Any] = {}
    """By seat, what a player that learns knew at the deal."""
    labels: dict[str, Scalar] = {}

    @property
    def players(self) -> tuple[str, ...]:
        return tuple(seat.player for seat in self.seats)


class Move(RecordLine, frozen=True, tag="move", gc=False):
    turn: int
    """From 1."""
    seat: int
    action: str
    seconds: float | None = None
    """The wait for a model, or a person's response time."""
    notes: dict[int, Notes] = {}
    """By seat: the mover's about its decision, the others' about what they saw."""
    imposed: bool = False
    """Put in the seat's hand from the debugger."""
    at: str | None = None
    """When it was made, in a lab run."""
    raw_seconds: float | None = None
    """A model's thinking time before it was bent toward a ceiling."""


class Mark(RecordLine, frozen=True, tag="mark"):
    """Something beside the moves: the debugger was opened, a move was flagged, and so on."""

    kind: str
    turn: int
    value: Scalar = True
    at: str | None = None


class End(RecordLine, frozen=True, tag="end"):
    scores: tuple[float, ...]


@dataclass(frozen=True)
class Record:
    header: Header
    moves: Sequence[Move] = ()
    marks: Sequence[Mark] = ()
    end: End | None = None
    torn: bool = False
    """Its last line was cut off and is left out."""
    path: Path | None = None

    @property
    def flags(self) -> frozenset[str]:
        """The names of its labels and the kinds of its marks."""
        return frozenset([*self.header.labels, *(mark.kind for mark in self.marks)])


class _Signature(Struct):
    format: str
    version: int


LINE_DECODER = msgspec.json.Decoder(Move | Mark | End)


def now(seconds_ago: float = 0.0) -> str:
    moment = datetime.fromtimestamp(time_of_day() - seconds_ago, UTC)
    return moment.astimezone().isoformat(timespec="milliseconds")


def read_record(path: Path) -> Record:
    text = read_text(path, MAX_BYTES, may_be_torn=True).content
    lines = [(n, line.encode()) for n, line in enumerate(text.split("\n"), 1) if line.strip()]
    header = read_header(path, lines[0][1] if lines else b"")
    torn = is_torn(lines[-1][1])
    moves: list[Move] = []
    marks: list[Mark] = []
    end = None
    for number, line in lines[1 : -1 if torn else None]:
        try:
            entry = LINE_DECODER.decode(line)
        except (msgspec.DecodeError, RecursionError) as error:
            raise RecordError(f"{path}, line {number} is damaged: {error}.") from None
        if isinstance(entry, Mark):
            marks.append(entry)
        elif isinstance(entry, End):
            if len(entry.scores) != len(header.seats):
                raise RecordError(f"{path}, line {number} is damaged: it lacks a score a seat.")
            end = entry
        elif problem := move_fault(entry, len(moves) + 1, len(header.seats)):
            raise RecordError(f"{path}, line {number} is damaged: {problem}.")
        else:
            moves.append(entry)
    return Record(header, moves, marks, end, torn, path)


def read_header(path: Path, line: bytes) -> Header:
    try:
        signature = msgspec.json.decode(line, type=_Signature)
    except (msgspec.DecodeError, RecursionError):
        signature = None
    if signature is None or signature.format != FORMAT:
        raise RecordError(f"{path} is not a game record: its first line is no record's header.")
    if signature.version > VERSION:
        raise RecordError(
            f"{path} has record format {signature.version}, and this program reads up to "
            f"{VERSION}. Update No Thanks! to open it."
        )
    try:
        return msgspec.json.decode(line, type=Header)
    except msgspec.DecodeError as error:
        raise RecordError(f"{path}, line 1 is damaged: {error}.") from None


def move_fault(move: Move, turn: int, seats: int) -> str | None:
    if move.turn != turn:
        return f"it holds turn {move.turn} where turn {turn} belongs"
    return None if _seats_exist(move, seats) else "it names a seat that is not at the table"


def _seats_exist(move: Move, seats: int) -> bool:
    for holder, notes in move.notes.items():
        if not 0 <= holder < seats:
            return False
        for about in notes.predictions + notes.estimates:
            if not 0 <= about.seat < seats:
                return False
    return 0 <= move.seat < seats

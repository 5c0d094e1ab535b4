"""Reading all that is still good in a game's record, and saying what is not."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from pathlib import Path

import msgspec

from nothanks_game.engine import records
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.match import Turn
from nothanks_game.engine.records import FLAG, End, Header, Mark, Move, Record
from nothanks_game.engine.replay import bare_turns, opening_state
from nothanks_game.errors import InputError
from nothanks_game.lab.journal import Line, changed_at, digest, read_lines
from nothanks_game.system.line_checks import changed_lines
from nothanks_game.system.storage import is_torn

_MOST_LINES_NAMED = 3


@dataclass
class Salvage:
    header: Header | None = None
    turns: list[Turn] = field(default_factory=list)
    """The moves up to the first that is lost or breaks the rules."""
    loose: list[Move] = field(default_factory=list)
    """The good lines after that. What lay on the table for them is not known."""
    marks: list[Mark] = field(default_factory=list)
    end: End | None = None
    digest: str = ""
    faults: list[str] = field(default_factory=list)
    """Each goes on from the file's name."""
    doubted: list[Header | Move | Mark | End] = field(default_factory=list)
    """The lines that can be read, but whose checks fail."""

    def good_part(self) -> Record | None:
        """As far as the game can be played again."""
        if self.header is None or self.header in self.doubted:
            return None
        moves = list(takewhile(lambda move: move not in self.doubted, (t.move for t in self.turns)))
        marks = [m for m in self.marks if m.turn <= len(moves) and m not in self.doubted]
        return Record(self.header, moves, marks)


def salvage(path: Path, game: AnyGame, seats: int) -> Salvage:
    try:
        lines = read_lines(path, records.MAX_BYTES)
    except InputError as error:
        return Salvage(faults=[f"cannot be read. {error}"])
    found = Salvage(_header(path, lines, game, seats), digest=digest(lines))
    if lines[1:] and is_torn(lines[-1][1]):
        lines = lines[:-1]  # A kill can leave that. If the game was done, its end is now missing.
    changed = set(changed_lines(lines))
    if found.header is None:
        found.faults.append("has no readable header, so its deal is not known.")
    else:
        if lines[0][0] in changed:
            found.doubted.append(found.header)
        lines = lines[1:]
    _replay(game, _sort_lines(lines, seats, changed, found), found)
    if changed and not found.faults:
        found.faults.append(changed_at(min(changed)))
    return found


def flagged_turns(marks: Sequence[Mark]) -> set[int]:
    """A flag can be taken back, so the last word on each turn counts."""
    last = {mark.turn: mark.value for mark in marks if mark.kind == FLAG}
    return {turn for turn, on in last.items() if on}


def _header(path: Path, lines: Sequence[Line], game: AnyGame, seats: int) -> Header | None:
    try:
        header = records.read_header(path, lines[0][1] if lines else b"")
        opening_state(game, Record(header))
    except InputError:
        return None
    return header if header.game == game.name and len(header.seats) == seats else None


def _sort_lines(lines: Sequence[Line], seats: int, changed: set[int], found: Salvage) -> list[Move]:
    """Gives the moves by turn, and leaves the marks and the end in `found`."""
    moves: dict[int, Move] = {}
    bad, latest, disordered = [], 0, False
    for number, line in lines:
        try:
            entry = records.LINE_DECODER.decode(line)
        except (msgspec.DecodeError, RecursionError):
            entry = None
        if number in changed and entry:
            found.doubted.append(entry)
        if isinstance(entry, Move) and entry.turn > 0 and entry.turn not in moves:
            if not records.move_fault(entry, entry.turn, seats):
                disordered = disordered or entry.turn < latest
                moves[entry.turn], latest = entry, entry.turn
                continue
        elif isinstance(entry, Mark):
            found.marks.append(entry)
            continue
        elif isinstance(entry, End) and len(entry.scores) == seats:
            found.end = entry
            continue
        bad.append(number)
    if bad:
        named = ", ".join(map(str, bad[:_MOST_LINES_NAMED]))
        more = f" and {len(bad) - _MOST_LINES_NAMED} more" if bad[_MOST_LINES_NAMED:] else ""
        found.faults.append(f"is damaged in line {named}{more}.")
    if disordered:
        found.faults.append("has its moves out of order.")
    return [moves[turn] for turn in sorted(moves)]


def _replay(game: AnyGame, moves: list[Move], found: Salvage) -> None:
    unbroken = [move for turn, move in enumerate(moves, 1) if move.turn == turn]
    if found.header:
        try:
            for made in bare_turns(game, Record(found.header, unbroken)):
                found.turns.append(made)
        except InputError:
            found.faults.append(f"breaks the rules in turn {len(found.turns) + 1}.")
    if len(unbroken) < len(moves):
        found.faults.append(f"lacks turn {len(unbroken) + 1}.")
    found.loose = moves[len(found.turns) :]

"""Reading people's moves from a CSV file."""

import re
import unicodedata
from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from nothanks_game.actr.instances import fold, mistake
from nothanks_game.errors import InputError
from nothanks_game.games.pennies.rules import Round, Side
from nothanks_game.system.spreadsheet import Row, read_table
from nothanks_game.system.textfile import MEGABYTE, read_text

_LIMIT = 20 * MEGABYTE
_REQUIRED = ("person", "round", "human", "ai")
_COLUMNS = (*_REQUIRED, "session")
_SIDES = {"0": Side.LEFT, "left": Side.LEFT, "1": Side.RIGHT, "right": Side.RIGHT}
_WHOLE = re.compile(r"0*([0-9]{1,9})(?:[.,]0{1,2})?")


class PersonRun(NamedTuple):
    """One person's rounds in one session. The person digs."""

    person: str
    rounds: tuple[Round, ...]


def read_runs(path: Path) -> list[PersonRun]:
    """The rows may come in any order, but a run's rounds count up from 0 or 1."""
    found: dict[tuple[str, str], dict[int, Row]] = defaultdict(dict)
    for row in read_table(read_text(path, _LIMIT).content, str(path), _REQUIRED, _recognise):
        for column in ("person", "session"):
            if column in row.columns and not row[column]:
                raise mistake(
                    row.place(column), f"the cell is empty. Name the {column} in every row"
                )
        rows, number = found[_name(row["person"]), _name(row["session"])], _round(row)
        if number in rows:
            raise mistake(
                row.place("round"),
                f"round {number} of this run is already in row {rows[number].number}. Tell a "
                "person's runs apart in a column 'session'",
            )
        rows[number] = row
    if not found:
        raise InputError(f"{path} has no moves below its header.")
    spelt = {person: rows[min(rows)]["person"] for (person, _), rows in found.items()}
    return [PersonRun(spelt[who], _rounds(rows)) for (who, _), rows in sorted(found.items())]


def _recognise(heading: str) -> str | None:
    return fold(heading) if fold(heading) in _COLUMNS else None


def _rounds(rows: dict[int, Row]) -> tuple[Round, ...]:
    numbers = sorted(rows)
    if numbers[0] > 1:  # A slip in one row's person or session would otherwise split a run unseen.
        raise mistake(
            rows[numbers[0]].place("round"),
            f"this run begins at round {numbers[0]}. Number each run from 1, and spell its person "
            "and session alike in every row",
        )
    for earlier, later in pairwise(numbers):
        if later != earlier + 1:
            raise mistake(
                rows[later].place("round"),
                f"this run jumps from round {earlier} to {later}. Add the missing rounds, or give "
                "the later ones a session of their own",
            )
    return tuple(Round(_side(rows[n], "human"), _side(rows[n], "ai")) for n in numbers)


def _plain(cell: str) -> str:
    """Without what a spreadsheet adds: the apostrophe that marks text, and a whole number's .0."""
    text = unicodedata.normalize("NFKC", cell).strip().removeprefix("'").casefold()
    whole = _WHOLE.fullmatch(text)
    return whole[1] if whole else text


def _name(cell: str) -> str:
    return " ".join(_plain(cell).split())


def _round(row: Row) -> int:
    if not _WHOLE.fullmatch(text := _plain(row["round"])):
        raise mistake(row.place("round"), f"'{row['round']}' is not a whole number such as 12")
    return int(text)


def _side(row: Row, column: str) -> Side:
    if (side := _SIDES.get(_plain(row[column]))) is None:
        raise mistake(row.place(column), f"'{row[column]}' is no move. Write 0, 1, left or right")
    return side

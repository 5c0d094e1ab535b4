"""Instances as a spreadsheet: a row an instance, a column a slot."""

import csv
import io
from collections.abc import Callable, Sequence
from itertools import islice
from typing import TypeVar

from nothanks_game.actr.chunks import Chunk, Value
from nothanks_game.actr.instances import (
    EMPTY,
    MAX_INSTANCES,
    InstanceFormat,
    InstanceSet,
    check_count,
    check_coverage,
    fold,
    mistake,
    parse_number,
    quotable,
)
from nothanks_game.actr.remarks import Remarks
from nothanks_game.actr.tuning import Tuning
from nothanks_game.system.spreadsheet import Margins, Row, column_letters, read_table

T = TypeVar("T")

_OPTIONAL = ("name", "activation")
_SETTINGS = {
    "parameter": ("NAME", "VALUE"),
    "weight": ("SLOT", "WEIGHT"),
    "similarity": ("ONE", "OTHER", "SIMILARITY"),
}
"""By the first cell of a row that is no instance, the cells that follow it."""


def parse_csv(text: str, form: InstanceFormat, source: str) -> InstanceSet:
    margins = _Margins(form, source)
    table = read_table(text, source, form.names, margins.recognise, margins)
    rows = list(islice(table, MAX_INSTANCES + 1))
    check_count(len(rows), source)
    named: dict[str, int] = {}
    for row in (row for row in rows if row["name"]):
        first = named.setdefault(row["name"].casefold(), row.number)
        if first != row.number:
            raise mistake(row.place("name"), f"'{row['name']}' is already used in row {first}")
    chunks = []
    for index, row in enumerate(rows, 1):
        level = _parse(parse_number, row, "activation") if row["activation"] else 0.0
        name = quotable(row["name"])
        if not name:
            name = f"i{index}"
            while name in named:
                name += "b"
        chunks.append(Chunk(name, _slots(row, form), level))
    matching = margins.tuning.finish(chunks)
    warnings = margins.remarks.warnings()
    check_coverage(chunks, form, f"{source}, row {rows[-1].number if rows else 1}", warnings)
    return InstanceSet(form, tuple(chunks), margins.tuning.settings, warnings, matching)


def format_csv(instances: InstanceSet) -> str:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    for name, value in instances.settings.items():
        writer.writerow(["parameter", name, str(value).lower()])
    for slot, weight in instances.matching.weights.items():
        writer.writerow(["weight", slot, weight])
    for (_, one, other), similarity in instances.matching.similarities.items():
        writer.writerow(["similarity", one, other, similarity])
    names = [slot.name for slot in instances.slots]
    empty = {name: EMPTY if name in instances.format.names else "" for name in names}
    writer.writerow(["name", *names, "activation"])
    for chunk in instances.chunks:
        # A leading space keeps a spreadsheet from reading the name as a formula.
        name = f" {chunk.name}" if chunk.name.startswith(tuple("=+-@#")) else chunk.name
        level = repr(chunk.fixed_level).removesuffix(".0")
        writer.writerow([name, *(chunk.slots.get(slot, empty[slot]) for slot in names), level])
    return out.getvalue()


class _Margins(Margins):
    """The rows that set something, and a word on whatever else is not read."""

    def __init__(self, form: InstanceFormat, source: str) -> None:
        self.remarks = Remarks(source, "row")
        self.tuning = Tuning(form, self.remarks)
        self._format = form
        self._source = source

    def recognise(self, heading: str) -> str | None:
        if slot := self._format.slot(heading):
            return slot.name
        return fold(heading) if fold(heading) in _OPTIONAL else None

    def above(self, number: int, cells: Sequence[str]) -> None:
        words = [cell.strip() for cell in cells if cell.strip()]
        if len(words) < 2 or words[0].startswith("#"):
            return
        if words[0].casefold() in _SETTINGS and len(words) > 2:
            self._set(number, words)
        elif any(map(self._format.answer.choice, words)) and len(words) >= len(self._format.slots):
            self.remarks.warn(number, "an instance above the header is not read. Move it below.")
        elif nearest := self.remarks.nearest(words[0], _SETTINGS):
            usage = ", ".join((nearest, *_SETTINGS[nearest]))
            self.remarks.warn(number, f"this row is not read. Did you mean: {usage}?")

    def claims(self, number: int, cells: Sequence[str]) -> bool:
        """An instance may be named 'weight', but it has more cells."""
        words = [cell.strip() for cell in cells if cell.strip()]
        if 0 < len(words) < len(self._format.slots) and words[0].casefold() in _SETTINGS:
            self._set(number, words)
            return True
        return False

    def unused(self, number: int, index: int, heading: str) -> None:
        known = (*(slot.name for slot in self._format.further), *_OPTIONAL)
        hint = self.remarks.hint(heading, known)
        if fold(heading) == "weight":
            hint = " An instance counts for more with a higher 'activation'."
        which = f"the column '{heading}'" if heading else f"column {column_letters(index)}"
        self.remarks.warn(number, f"{which} is not used.{hint}")

    def _set(self, number: int, words: Sequence[str]) -> None:
        kind, values = words[0].casefold(), words[1:]
        setters: dict[str, Callable[..., None]] = {
            "parameter": self.tuning.set_parameter,
            "weight": self.tuning.set_weight,
            "similarity": self.tuning.set_similarity,
        }
        try:
            if len(values) != len(_SETTINGS[kind]):
                usage = ", ".join((kind, *_SETTINGS[kind]))
                raise ValueError(f"this row has {len(words)} cells, where it needs: {usage}")
            setters[kind](number, *values)
        except ValueError as error:
            raise mistake(f"{self._source}, row {number}", error) from None


def _slots(row: Row, form: InstanceFormat) -> dict[str, Value]:
    """An empty cell is a mistake in a usual slot, which is left empty with `nil`."""
    slots = {}
    for slot in form.every:
        text = row[slot.name]
        is_empty = text.casefold() == EMPTY or (not text and slot.name not in form.names)
        if slot is form.answer or not is_empty:
            slots[slot.name] = _parse(slot.parse, row, slot.name)
    return slots


def _parse(parser: Callable[[str], T], row: Row, column: str) -> T:
    try:
        return parser(row[column])
    except ValueError as error:
        raise mistake(row.place(column), error) from None

"""Instances as a spreadsheet: a row an instance, a column a slot."""

import csv
import io
from collections.abc import Callable
from difflib import get_close_matches
from itertools import islice
from typing import TypeVar

from nothanks_game.actr.chunks import Chunk
from nothanks_game.actr.instances import (
    MAX_INSTANCES,
    InstanceFormat,
    InstanceSet,
    check_count,
    check_coverage,
    fold,
    mistake,
    parse_number,
)
from nothanks_game.system.spreadsheet import Row, read_table

T = TypeVar("T")

_OPTIONAL = ("name", "activation")


def parse_csv(text: str, form: InstanceFormat, source: str) -> InstanceSet:
    misspelt: dict[str, None] = {}

    def recognise(heading: str) -> str | None:
        if slot := form.slot(heading):
            return slot.name
        if fold(heading) in _OPTIONAL:
            return fold(heading)
        if (
            heading[:1].isalpha()
            and 7 < len(heading) < 14
            and get_close_matches(fold(heading), ["activation"], cutoff=0.8)
        ):
            misspelt[heading.strip()] = None
        return None

    rows = list(islice(read_table(text, source, form.names, recognise), MAX_INSTANCES + 1))
    check_count(len(rows), source)
    named: dict[str, int] = {}
    for row in (row for row in rows if row["name"]):
        first = named.setdefault(row["name"].casefold(), row.number)
        if first != row.number:
            raise mistake(row.place("name"), f"'{row['name']}' is already used in row {first}")
    chunks = []
    for index, row in enumerate(rows, 1):
        slots = {slot.name: _parse(slot.parse, row, slot.name) for slot in form.slots}
        level = _parse(parse_number, row, "activation") if row["activation"] else 0.0
        name = " ".join(row["name"].replace('"', "'").replace("\\", "/").split())
        if not name:
            name = f"i{index}"
            while name in named:
                name += "b"
        chunks.append(Chunk(name, slots, level))
    check_coverage(chunks, form, f"{source}, row {rows[-1].number if rows else 1}")
    warnings = [
        f"{source}: the column '{h}' is not used. Did you mean 'activation'?" for h in misspelt
    ]
    return InstanceSet(form, tuple(chunks), warnings=tuple(warnings))


def format_csv(instances: InstanceSet) -> str:
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    names = instances.format.names
    writer.writerow(["name", *names, "activation"])
    for chunk in instances.chunks:
        # A leading space keeps a spreadsheet from reading the name as a formula.
        name = f" {chunk.name}" if chunk.name[0] in "=+-@#" else chunk.name
        level = repr(chunk.fixed_level).removesuffix(".0")
        writer.writerow([name, *(chunk.slots[slot] for slot in names), level])
    return out.getvalue()


def _parse(parser: Callable[[str], T], row: Row, column: str) -> T:
    try:
        return parser(row[column])
    except ValueError as error:
        raise mistake(row.place(column), error) from None

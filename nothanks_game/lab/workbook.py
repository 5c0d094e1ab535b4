"""The exported tables once more, as an Excel workbook whose cells have types."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from nothanks_game.engine.columns import Column, Holds
from nothanks_game.system.workers import Progress

ROWS_A_SHEET = 1_048_575

_ROWS_A_REPORT = 200


class Sheet(NamedTuple):
    name: str
    columns: Sequence[Column]
    source: Path
    rows: int


def write_workbook(
    path: Path, sheets: Sequence[Sheet], notes: Sequence[str], progress: Progress
) -> None:
    book = xlsxwriter.Workbook(
        path, {"constant_memory": True, "use_zip64": True, "tmpdir": path.parent}
    )
    try:
        _add_sheets(book, sheets, notes, progress)
        progress("Packing the workbook", 0, 0)
    except BaseException:
        for page in book.worksheets():  # Windows cannot delete the files that these hold open.
            page.row_data_fh.close()
        raise
    try:
        book.close()
    except FileCreateError as error:
        raise error.args[0] from None


def _add_sheets(
    book: Any, sheets: Sequence[Sheet], notes: Sequence[str], progress: Progress
) -> None:
    bold, text = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
    described: dict[tuple[str, str], Column] = {}
    for sheet in sheets:
        described |= {(sheet.name, column.name): column for column in sheet.columns}
        with sheet.source.open(encoding="utf-8", newline="") as file:
            rows = _counted(islice(csv.reader(file), 1, None), sheet, progress)
            for part, first in enumerate(range(0, max(sheet.rows, 1), ROWS_A_SHEET), 1):
                page = book.add_worksheet(sheet.name if part == 1 else f"{sheet.name} {part}")
                _fill(page, sheet.columns, islice(rows, ROWS_A_SHEET), bold, text)
                page.autofilter(0, 0, min(sheet.rows - first, ROWS_A_SHEET), len(sheet.columns) - 1)
    headings = [Column(name, Holds.TEXT, "") for name in ("table", "column", "type", "meaning")]
    entries = ([table, name, c.holds, c.description] for (table, name), c in described.items())
    _fill(book.add_worksheet("codebook"), headings, entries, bold, text)
    if notes:
        heading = [Column("note", Holds.TEXT, "")]
        _fill(book.add_worksheet("notes"), heading, ([note] for note in notes), bold, text)


def _counted(rows: Iterable[list[str]], sheet: Sheet, progress: Progress) -> Iterator[list[str]]:
    for done, row in enumerate(rows):
        if done % _ROWS_A_REPORT == 0:
            progress(f"Workbook: {sheet.name}", done, sheet.rows)
        yield row


def _fill(
    page: Any, columns: Sequence[Column], rows: Iterable[Sequence[str]], bold: Any, text: Any
) -> None:
    page.freeze_panes(1, 1)
    for index, column in enumerate(columns):
        page.set_column(index, index, max(len(column.name) + 4, 11))
        page.write_string(0, index, column.name, bold)
    kinds = [column.holds for column in columns]
    words, truth = Holds.TEXT, Holds.TRUTH
    for number, row in enumerate(rows, 1):
        for index, (kind, cell) in enumerate(zip(kinds, row, strict=True)):
            if not cell:
                continue
            if kind is truth:
                page.write_boolean(number, index, cell == "TRUE")
            elif kind is not words:
                try:
                    page.write_number(number, index, float(cell))
                except (ValueError, TypeError):  # From a damaged line.
                    page.write_string(number, index, cell, text)
            elif cell.startswith("<r>") and cell.endswith("</r>"):
                # XlsxWriter would copy such a string into the file as markup of its own.
                page.write_rich_string(number, index, cell[:1], cell[1:2], cell[2:], text)
            else:
                page.write_string(number, index, cell, text)

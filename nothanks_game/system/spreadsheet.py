"""Finding a table in a CSV file as spreadsheets really save one."""

import csv
import io
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from nothanks_game.errors import InputError

_SEPARATORS = ",;\t|"
_HEADER_WITHIN = 200


@dataclass(frozen=True)
class Row:
    source: str
    number: int
    cells: Sequence[str]
    columns: Mapping[str, int]

    def __getitem__(self, column: str) -> str:
        """The cell's text without surrounding space; empty if the row or the file lacks it."""
        index = self.columns.get(column, len(self.cells))
        return self.cells[index].strip() if index < len(self.cells) else ""

    def place(self, column: str) -> str:
        letters = column_letters(self.columns[column])
        return f"{self.source}, row {self.number}, column {letters} ({column})"


class Margins:
    """Is told of what lies around the table. This one ignores it all."""

    def above(self, number: int, cells: Sequence[str]) -> None:
        """A row above the header."""

    def claims(self, number: int, cells: Sequence[str]) -> bool:
        """Whether a row below the header is something else than a row of the table."""
        return False

    def unused(self, number: int, index: int, heading: str) -> None:
        """A column that is left alone, at the header or else at the first row that fills it."""


def read_table(
    text: str,
    source: str,
    required: Sequence[str],
    recognise: Callable[[str], str | None],
    margins: Margins | None = None,
) -> Iterator[Row]:
    """The rows below the header, without empty rows and repeats of the header.

    `recognise` turns a heading into a column's name, or into None for a column to leave alone.
    """
    separator, header_row, header = _find_header(text, source, required, recognise)
    margins = margins or Margins()
    columns: dict[str, int] = {}
    for index, name in enumerate(map(recognise, header)):
        if name in columns:
            raise InputError(
                f"{source}, row {header_row}: columns {column_letters(columns[name])} and "
                f"{column_letters(index)} both hold '{name}'. Remove or rename one."
            )
        if name:
            columns[name] = index
        elif header[index].strip():
            margins.unused(header_row, index, header[index].strip())
    accounted = {index for index, cell in enumerate(header) if cell.strip()}
    width = max(index for index, cell in enumerate(header) if cell.strip()) + 1
    for number, cells in _rows(text, separator, source):
        if number < header_row:
            margins.above(number, cells)
        if number <= header_row or not any(cells) or margins.claims(number, cells):
            continue
        row = Row(source, number, cells, columns)
        for index, cell in enumerate(cells):
            later_lines = cell.partition("\n")[2]
            if width > 1 and later_lines.count(separator) >= width - 1:
                raise InputError(
                    f"{source}, row {number}, column {column_letters(index)}: a quotation mark "
                    "opens here and takes in the rows below. Close it or remove it."
                )
        filled = sum(bool(row[name]) for name in required)
        is_comment = cells[:1] and cells[0].lstrip().startswith("#") and filled < len(required)
        if is_comment or not any(row[name] for name in columns):
            continue
        if all(recognise(row[name]) == name for name in required):
            continue
        if separator == "," and any(cell.strip() for cell in cells[max(width, len(header)) :]):
            raise InputError(
                f"{source}, row {number}, column {column_letters(len(cells) - 1)}: the row has "
                "more cells than the header. Put a number with a decimal comma in quotes."
            )
        for index, cell in enumerate(cells):
            if index not in accounted and cell.strip():
                accounted.add(index)
                margins.unused(number, index, "")
        yield row


def _find_header(
    text: str, source: str, required: Sequence[str], recognise: Callable[[str], str | None]
) -> tuple[str, int, list[str]]:
    best: tuple[str, int, list[str]] = (",", 1, [])
    fewest_missing = list(required)
    head = "\n".join(text.split("\n", _HEADER_WITHIN)[:_HEADER_WITHIN])
    for separator in _SEPARATORS:
        try:
            for number, cells in _rows(head, separator, source):
                names = set(map(recognise, cells))
                missing = [name for name in required if name not in names]
                if len(missing) < len(fewest_missing):
                    best, fewest_missing = (separator, number, cells), missing
        except InputError:
            continue
    if fewest_missing:
        raise InputError(
            f"{source}, row {best[1]}: there is no column '{fewest_missing[0]}'. "
            f"The header needs: {', '.join(required)}."
        )
    return best


def _rows(text: str, separator: str, source: str) -> Iterator[tuple[int, list[str]]]:
    number = 0
    try:
        reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
        for number, cells in enumerate(reader, 1):
            yield number, cells
    except csv.Error as error:
        raise InputError(f"{source}, row {number + 1}: {error}. Is a quote unclosed?") from None


def column_letters(index: int) -> str:
    letters = chr(ord("A") + index % 26)
    return letters if index < 26 else column_letters(index // 26 - 1) + letters

"""Rows as CSV, for a table of a million of them."""

import csv
import io
from collections.abc import Iterable, Sequence

import msgspec

from nothanks_game.engine.columns import Cell

Row = Sequence[Cell]

_NOT_AS_IN_CSV = (b"\\", b",true", b",false")


def csv_lines(rows: Iterable[Row]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode(errors="replace")


def quick_csv_lines(head: Row, rows: Sequence[Row]) -> bytes:
    """Each row after the same `head`. Every row starts with a number.

    Where no cell needs quotes, CSV is JSON without its brackets, quotes and nulls, and msgspec
    writes that several times as fast as `csv`. A float keeps its value, although one below 0.0001
    or above 1e16 may be spelt otherwise.
    """
    try:
        data = msgspec.json.encode(rows)
    except (TypeError, UnicodeEncodeError):
        data = b""
    commas_in_cells = data.count(b",") + 1 != sum(map(len, rows))
    if not data or commas_in_cells or any(sign in data for sign in _NOT_AS_IN_CSV):
        return csv_lines((*head, *row) for row in rows)
    start = csv_lines([(*head, None)]).removesuffix(b"\r\n")
    cells = data[2:-2].replace(b"],[", b"\n").replace(b",null", b",").translate(None, b'"')
    return start + cells.replace(b"\n", b"\r\n" + start) + b"\r\n"

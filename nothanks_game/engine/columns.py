"""A column of an exported table. Tables, codebook and workbook all come from these."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

Cell = bool | int | float | str | None


class Holds(StrEnum):
    TEXT = "text"
    WHOLE = "integer"
    NUMBER = "number"
    TRUTH = "boolean"


class Column(NamedTuple):
    name: str
    holds: Holds
    description: str
    added: bool = False
    """A fact that came after the first release. It stands last, so that no column moves."""


def by_seat(column: Column, seats: int) -> Sequence[Column]:
    """One column for each seat, in place of the `N` in a name and a description."""
    return [
        Column(
            column.name.replace("N", str(seat)),
            column.holds,
            column.description.replace("eat N", f"eat {seat}"),
        )
        for seat in range(seats)
    ]

"""Filling the groups evenly, and within each group the rows of its Latin square."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from nothanks_game.engine.names import counted
from nothanks_game.engine.seeds import derive
from nothanks_game.errors import InputError, suggestion
from nothanks_game.lab.protocol import Protocol
from nothanks_game.lab.schedule import number_in, square_rows

Option = TypeVar("Option")


class Allotment(NamedTuple):
    group: str | None
    row: int | None

    @property
    def name(self) -> str:
        if self.group and self.row:
            return f"{self.group}, row {self.row}"
        return self.group or f"Row {self.row}"


Tally = Counter[Allotment]


def allotments(protocol: Protocol) -> list[Allotment]:
    return [
        Allotment(group, row)
        for group in protocol.every_group
        for row in _rows(protocol, group) or [None]
    ]


def allot(protocol: Protocol, participant: str, tally: Tally, chosen: Allotment) -> Allotment:
    """For a new ID, as far as the experimenter has not `chosen`.

    Between equals the ID decides, so that machines with folders of their own do not all begin
    with the first group.
    """
    group, row = _known(protocol, chosen.group), chosen.row
    number = number_in(participant)
    if protocol.groups:
        turn = derive(protocol.seed, participant, "group") if number is None else number - 1
        cycle, start = divmod(turn, len(protocol.groups))
        group = group or _least(protocol.groups, start, lambda name: in_group(tally, name))
    else:
        cycle = 0 if number is None else number - 1
    rows = _rows(protocol, group)
    if row is not None and row not in rows:
        has = f"rows 1 to {len(rows)}" if rows else "no Latin square"
        raise InputError(f"There is no row {row}: this protocol has {has}.")
    if row is None and rows:
        if number is not None and not protocol.groups:
            row = rows[cycle % len(rows)]
        else:
            row = _least(rows, cycle, lambda option: tally[Allotment(group, option)])
    return Allotment(group, row)


def in_group(tally: Tally, group: str | None) -> int:
    return sum(count for allotment, count in tally.items() if allotment.group == group)


def ahead(protocol: Protocol, tally: Tally, own: Allotment) -> str | None:
    """A warning if this group, or this row of it, already has more runs than another."""
    group = min(protocol.every_group, key=lambda name: in_group(tally, name))
    if (count := in_group(tally, own.group)) > in_group(tally, group):
        return (
            f"The group '{own.group}' already has {counted(count, 'run')} in this folder, and "
            f"'{group}' has {in_group(tally, group)}."
        )
    rows = [Allotment(own.group, row) for row in _rows(protocol, own.group)]
    least = min(rows, key=tally.__getitem__, default=own)
    if tally[own] <= tally[least]:
        return None
    return (
        f"Row {own.row} of the Latin square already has {counted(tally[own], 'run')} in this "
        f"{'group' if own.group else 'folder'}, and row {least.row} has {tally[least]}."
    )


def _known(protocol: Protocol, typed: str | None) -> str | None:
    if typed is None or typed in protocol.groups:
        return typed
    if not protocol.groups:
        raise InputError(f"There is no group '{typed}': this protocol has no groups.")
    raise InputError(f"There is no group '{typed}'. {suggestion(typed, protocol.groups)}")


def _rows(protocol: Protocol, group: str | None) -> list[int | None]:
    return [*range(1, square_rows(protocol, group) + 1)]


def _least(options: Sequence[Option], start: int, count: Callable[[Option], int]) -> Option:
    start %= len(options)
    return min([*options[start:], *options[:start]], key=count)

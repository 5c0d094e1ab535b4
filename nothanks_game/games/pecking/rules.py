"""The rules. Two players each lay the cards 1 to 4, face down, on the perches 1 to 4."""

from functools import cache
from typing import Annotated, Literal, NamedTuple

from msgspec import Meta, Struct

CARDS = PERCHES = (1, 2, 3, 4)
EMPTY, FACE_DOWN = 0, -1
TIE_BREAK = 0.5
"""What perch 1 adds to its holder's score when the points are level."""

Row = tuple[int, ...]
"""One player's cards from perch 1 to perch 4, with EMPTY and, in a view, FACE_DOWN."""

BARE: Row = (EMPTY,) * len(PERCHES)


class Placing(NamedTuple):
    card: int
    perch: int

    @property
    def action(self) -> str:
        return f"{self.card} on {self.perch}"


_EVERY_PLACING = [Placing(card, perch) for card in CARDS for perch in PERCHES]
PLACINGS = {placing.action: placing for placing in _EVERY_PLACING}


class Rules(Struct, frozen=True):
    structure: Annotated[
        Literal["sequential", "simultaneous"],
        Meta(description="Whether the players lay their cards in turn or at once"),
    ] = "sequential"


class Deal(Struct, frozen=True):
    first: int
    simultaneous: bool

    def __post_init__(self) -> None:
        if self.first not in (0, 1):
            raise ValueError("seat 0 or seat 1 starts")


class State(Struct, frozen=True):
    first: int
    simultaneous: bool
    rows: tuple[Row, Row] = (BARE, BARE)
    sealed: tuple[int, Placing] | None = None
    """In simultaneous play, the seat that has already chosen, and its secret choice."""

    @property
    def over(self) -> bool:
        return EMPTY not in self.rows[0] and EMPTY not in self.rows[1]


class View(Struct, frozen=True):
    seat: int
    mine: Row
    theirs: Row
    simultaneous: bool

    @property
    def actions(self) -> tuple[str, ...]:
        return actions(self.mine)


class Event(Struct, frozen=True):
    """Cards have been laid: one, or in simultaneous play one each."""

    laid: tuple[tuple[int, int], ...]
    """The seat and the perch of each."""
    mine: Row
    theirs: Row


def laid(row: Row) -> int:
    return len(row) - row.count(EMPTY)


def hand(row: Row) -> tuple[int, ...]:
    """The cards that are not seen in the row."""
    return tuple(card for card in CARDS if card not in row)


@cache
def placings(row: Row) -> tuple[Placing, ...]:
    return tuple(p for p in PLACINGS.values() if p.card not in row and row[p.perch - 1] == EMPTY)


@cache
def actions(row: Row) -> tuple[str, ...]:
    return tuple(placing.action for placing in placings(row))


def put(row: Row, placing: Placing) -> Row:
    return (*row[: placing.perch - 1], placing.card, *row[placing.perch :])


@cache
def seen(row: Row, opposite: Row) -> Row:
    """A row as its opponent sees it: a card is face up once its perch is contested."""
    return tuple(
        card if card == EMPTY or other != EMPTY else FACE_DOWN
        for card, other in zip(row, opposite, strict=True)
    )


def to_act(state: State) -> tuple[int, ...]:
    if state.sealed:
        return (1 - state.sealed[0],)
    first, second = state.first, 1 - state.first
    left = state.rows[second].count(EMPTY)
    if not left:
        return ()
    if state.simultaneous:
        return first, second
    return (first,) if state.rows[first].count(EMPTY) == left else (second,)


def play(state: State, seat: int, placing: Placing) -> State:
    if state.simultaneous and not state.sealed:
        return State(state.first, True, state.rows, (seat, placing))
    mine, theirs = put(state.rows[seat], placing), state.rows[1 - seat]
    if state.sealed:
        theirs = put(theirs, state.sealed[1])
    return State(state.first, state.simultaneous, (theirs, mine) if seat else (mine, theirs))


def view_of(state: State, seat: int) -> View:
    mine = state.rows[seat]
    return View(seat, mine, seen(state.rows[1 - seat], mine), state.simultaneous)


def holder(rows: tuple[Row, Row], perch: int) -> int | None:
    """Nobody holds a perch that is uncontested or has equal cards."""
    first, second = rows[0][perch - 1], rows[1][perch - 1]
    return None if EMPTY in (first, second) or first == second else int(second > first)


def points(rows: tuple[Row, Row], seat: int) -> int:
    return sum(perch for perch in PERCHES if holder(rows, perch) == seat)


@cache
def scores(rows: tuple[Row, Row]) -> tuple[float, ...]:
    totals: list[float] = [points(rows, 0), points(rows, 1)]
    if totals[0] == totals[1] and (seat := holder(rows, 1)) is not None:
        totals[seat] += TIE_BREAK
    return tuple(totals)

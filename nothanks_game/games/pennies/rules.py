"""The rules. Seat 0 digs and wins a coin on a match; seat 1 hides and wins one otherwise."""

from enum import StrEnum
from typing import Annotated, NamedTuple

from msgspec import Meta, Struct

DIGGER, HIDER = 0, 1
ROUNDS = 150
MOST_ROUNDS = 1000


class Side(StrEnum):
    LEFT = "left"
    RIGHT = "right"


SIDES = (Side.LEFT, Side.RIGHT)
OPPOSITE = {Side.LEFT: Side.RIGHT, Side.RIGHT: Side.LEFT}


class Rules(Struct, frozen=True):
    rounds: Annotated[int, Meta(ge=1, le=MOST_ROUNDS, description="Rounds in a game")] = ROUNDS


class Deal(Struct, frozen=True):
    rounds: int

    def __post_init__(self) -> None:
        if not 1 <= self.rounds <= MOST_ROUNDS:
            raise ValueError(f"a game has 1 to {MOST_ROUNDS} rounds")


class Round(NamedTuple):
    """Both choices, by seat."""

    dug: Side
    hidden: Side

    @property
    def winner(self) -> int:
        return DIGGER if self.dug is self.hidden else HIDER


class State(Struct, frozen=True):
    rounds: int
    played: tuple[Round, ...] = ()
    payoff: int = 0
    """The digger's. The hider has its negative."""
    sealed: tuple[int, Side] | None = None
    """The seat that has already chosen in this round, and its secret choice."""

    @property
    def over(self) -> bool:
        return len(self.played) == self.rounds

    @property
    def round(self) -> int:
        """From 1."""
        return len(self.played) + 1

    def payoff_of(self, seat: int) -> int:
        return self.payoff if seat == DIGGER else -self.payoff


class View(Struct, frozen=True):
    seat: int
    round: int
    """From 1."""
    rounds: int
    payoff: int
    """Its own."""
    played: tuple[Round, ...]


class Event(Struct, frozen=True):
    """A finished round, as one seat saw it."""

    round: int
    mine: Side
    theirs: Side
    won: bool


def to_act(state: State) -> tuple[int, ...]:
    if state.sealed:
        return (1 - state.sealed[0],)
    return () if state.over else (DIGGER, HIDER)


def play(state: State, seat: int, side: Side) -> State:
    if state.sealed is None:
        return State(state.rounds, state.played, state.payoff, (seat, side))
    earlier = state.sealed[1]
    both = Round(side, earlier) if seat == DIGGER else Round(earlier, side)
    return State(state.rounds, (*state.played, both), state.payoff + (1 if side is earlier else -1))


def view_of(state: State, seat: int) -> View:
    return View(seat, state.round, state.rounds, state.payoff_of(seat), state.played)


def event_of(number: int, both: Round, seat: int) -> Event:
    return Event(number, both[seat], both[1 - seat], both.winner == seat)


def answer(seat: int, theirs: Side) -> Side:
    """The side with which `seat` beats the other's choice."""
    return theirs if seat == DIGGER else OPPOSITE[theirs]


def running_payoffs(played: tuple[Round, ...], seat: int) -> list[int]:
    """From 0 before the first round."""
    totals = [0]
    for both in played:
        totals.append(totals[-1] + (1 if both.winner == seat else -1))
    return totals

"""Two players take one to three stones from a heap in turn. Whoever takes the last wins."""

from collections.abc import Sequence

from msgspec import Struct
from numpy.random import Generator

from nothanks_game.engine.game import Game
from nothanks_game.engine.names import agreeing
from nothanks_game.engine.player import Decision, Player, PlayerKind, Seating, by_name

TAKES = ("1", "2", "3")
SMALLEST_HEAP, LARGEST_HEAP = 10, 21


class Deal(Struct, frozen=True):
    stones: int
    first: int

    def __post_init__(self) -> None:
        if not SMALLEST_HEAP <= self.stones <= LARGEST_HEAP:
            raise ValueError(f"a heap has {SMALLEST_HEAP} to {LARGEST_HEAP} stones")
        if self.first not in (0, 1):
            raise ValueError("seat 0 or 1 starts")


class State(Struct, frozen=True):
    """Nothing is secret, so this is also each seat's view."""

    stones: int
    mover: int


class Counter(Player[State, None]):
    """Leaves a multiple of four, from which the other player cannot win, whenever it can."""

    def __init__(self, seating: Seating) -> None:
        """It needs no seat, parameters or chance."""

    def decide(self, view: State) -> Decision:
        return Decision(str(view.stones % 4 or 1), 0.8)


class Nim(Game[State, State, None]):
    name = "nim"
    title = "Nim"
    seat_counts = range(2, 3)
    default_seats = ("human", "counter")
    players = by_name(
        PlayerKind("counter", "Counter", "Counts in fours", "Wins after any slip.", Counter)
    )
    deal_type = Deal

    def deal(self, seats: int, first: int, rules: object, rng: Generator) -> Deal:
        return Deal(int(rng.integers(SMALLEST_HEAP, LARGEST_HEAP + 1)), first)

    def start(self, deal: Deal) -> State:
        return State(deal.stones, deal.first)

    def to_act(self, state: State) -> tuple[int, ...]:
        return (state.mover,) if state.stones else ()

    def view(self, state: State, seat: int) -> State:
        return state

    def legal(self, view: State) -> Sequence[str]:
        return TAKES[: view.stones]

    def apply(self, state: State, seat: int, action: str) -> State:
        return State(state.stones - int(action), 1 - seat)

    def event(self, before: State, seat: int, action: str, after: State, observer: int) -> None:
        return None

    def scores(self, state: State) -> tuple[int, ...]:
        return tuple(int(not state.stones and seat != state.mover) for seat in (0, 1))

    def describe(self, state: State, seat: int, action: str, names: Sequence[str]) -> str:
        return f"{agreeing(names[seat], 'take')} {action} of {state.stones}"


GAME = Nim()

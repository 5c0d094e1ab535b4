"""What a game is to the engine: pure functions over an immutable state."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import Any, Generic

import numpy as np
from msgspec import Struct

from nothanks_game.actr.files import read_instances
from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.columns import Cell, Column
from nothanks_game.engine.generics import Event, State, View
from nothanks_game.engine.player import NoParameters, PlayerKind, Scalar
from nothanks_game.errors import InputError


class Game(ABC, Generic[State, View, Event]):
    """Moves are made one at a time.

    Where seats choose together, `to_act` names them all and the state keeps the earlier choices
    hidden. In a race it names them all too, and the quickest moves.
    """

    name: str
    title: str
    seat_counts: range
    default_seats: tuple[str, ...]
    players: Mapping[str, PlayerKind[View, Event]]
    deal_type: type[Struct]
    """All the chance in one game. It raises ValueError when made from impossible values."""
    rule_parameters: type[Struct] = NoParameters
    first_defaults: Mapping[str, Scalar] = MappingProxyType({})
    """Those of its players' defaults that were different when lab runs had their first format."""
    lowest_wins: bool = False
    team: bool = False
    perfect_score: float = 1.0
    """In a team game, the most that can be scored."""
    race: bool = False
    series_length: int = 10
    """Games in a simulated series when some seat learns."""
    action_shares: Mapping[str, str] = MappingProxyType({})
    """Keys in a simulation's summary, each with the action whose share of the moves it gives."""
    hidden_quantity: str = ""
    """What players' estimates are of."""
    topics: tuple[str, ...] = ()
    """The topics of its trace steps."""
    notable_facts: Mapping[str, str] = MappingProxyType({})
    """Facts in a player's notes that the debugger can run until, each with its description."""
    state_columns: Sequence[Column] = ()
    """What an exported turn says of the state before the move; see `state_cells`."""
    seat_columns: Sequence[Column] = ()
    """The same for each seat, with `N` for its number; see `seat_cells`."""
    fact_columns: Sequence[Column] = ()
    """The facts in a moving model's notes that are exported."""

    @abstractmethod
    def deal(self, seats: int, first: int, rules: Any, rng: np.random.Generator) -> Struct: ...

    @abstractmethod
    def start(self, deal: Any) -> State: ...

    @abstractmethod
    def to_act(self, state: State) -> tuple[int, ...]:
        """The seats that may move; none when the game is over."""

    @abstractmethod
    def view(self, state: State, seat: int) -> View:
        """All that a seat may know, and nothing else."""

    @abstractmethod
    def legal(self, view: View) -> Sequence[str]: ...

    @abstractmethod
    def apply(self, state: State, seat: int, action: str) -> State:
        """The state after a legal move."""

    @abstractmethod
    def event(
        self, before: State, seat: int, action: str, after: State, observer: int
    ) -> Event | None:
        """What `observer` learns of a move; None if nothing yet."""

    @abstractmethod
    def scores(self, state: State) -> tuple[float, ...]: ...

    @abstractmethod
    def describe(self, state: State, seat: int, action: str, names: Sequence[str]) -> str:
        """A move in words, given the state that it was made in."""

    def cautions(self, parameters: Struct) -> Iterable[str]:
        """What is allowed in one player's parameters, but is unlikely to be meant."""
        return ()

    def situation(self, state: State, seat: int) -> tuple[int, ...]:
        """What must be the same for a prediction about `seat` to apply to its next move."""
        return ()

    def describe_situation(self, situation: tuple[int, ...]) -> str:
        return ""

    def as_predicted(self, state: State, action: str, predicted: str) -> str:
        """A move in a prediction's terms, for a predictor that cannot see enough to name it."""
        return action

    def truth(self, state: State, seat: int) -> int:
        """The real value of a seat's hidden quantity."""
        raise NotImplementedError(f"{self.title} has no hidden quantity")

    def state_cells(self, state: State, mover: int) -> Sequence[Cell]:
        return ()

    def seat_cells(self, state: State, seat: int) -> Sequence[Cell]:
        return ()

    def stock_instances(self) -> InstanceSet | None:
        return None

    def read_instances(self, path: Path) -> InstanceSet:
        if stock := self.stock_instances():
            return read_instances(path, stock.format)
        raise InputError(f"The players of {self.title} use no instances.")


AnyGame = Game[Any, Any, Any]

"""Where a scene can ask to go. Scenes know this interface, and not the shell behind it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Protocol

from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.records import Header, Record


class Navigator(Protocol):
    """A destination takes the place of whatever is on the stage. A visit leads back there."""

    def home(self, game: str = ...) -> None:
        """A game's home screen; by default the front door."""

    def deal(
        self,
        lineup: Lineup,
        seed: int | None = None,
        first: int = 0,
        knowledge: Mapping[int, Any] | None = None,
        *,
        debugging: bool = False,
        labels: Mapping[str, Scalar] | None = None,
    ) -> object:
        """A new game."""

    def deal_again(self, lineup: Lineup, header: Header) -> object:
        """A new game on the deal of an earlier one."""

    def begin(
        self,
        lineup: Lineup,
        record: Record,
        *,
        imposed: tuple[int, str] | None = None,
        debugging: bool = False,
    ) -> object:
        """Play on from `record`, into a new file."""

    def resume(self, lineup: Lineup, record: Record) -> object:
        """Play on from `record`, in its own file."""

    def open_replay(self, path: Path) -> None:
        """A visit to a stored game, as its player saw it."""

    def open_review(self, path: Path) -> None:
        """A visit to the review of a stored game."""

    def look_back(self, lineup: Lineup, record: Record, debug_at: int | None = None) -> object:
        """A visit to a game's replay: the player's view, or given a turn, the debugger there."""

    def try_again(self, lineup: Lineup, record: Record, turn: int) -> object:
        """A visit to a new game that branches off before `turn`."""

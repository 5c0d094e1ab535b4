"""Where a scene can ask to go. Scenes know this interface, and not the shell behind it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Protocol

from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.records import Record


class Navigator(Protocol):
    """Each destination takes the place of whatever is on the stage."""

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
    ) -> object:
        """A new game."""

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

    def open_record(self, path: Path) -> None:
        """A stored game, in the debugger."""

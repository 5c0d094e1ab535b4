"""A game's turns so far, and the place among them that the table shows."""

from collections.abc import Iterable
from typing import Any

from nothanks_game.engine.match import Turn


class Cursor:
    def __init__(self, opening: Any = None, turns: Iterable[Turn] = (), position: int = 0) -> None:
        self._opening = opening
        self.turns = list(turns)
        self.position = position
        """How many of `turns` the table shows as made."""

    @property
    def coming(self) -> int:
        """The number of the turn to be shown next, from 1."""
        return self.position + 1

    @property
    def at_edge(self) -> bool:
        return self.position == len(self.turns)

    @property
    def last_shown(self) -> Turn | None:
        return self.turns[self.position - 1] if self.position else None

    @property
    def upcoming(self) -> Turn | None:
        """The next turn to be shown, if it has been played already."""
        return None if self.at_edge else self.turns[self.position]

    @property
    def state(self) -> Any:
        """As the table shows it."""
        return self.last_shown.after if self.last_shown else self._opening

    @property
    def latest_state(self) -> Any:
        """As the engine has it."""
        return self.turns[-1].after if self.turns else self._opening

    def advance(self) -> Turn:
        turn = self.turns[self.position]
        self.position += 1
        return turn

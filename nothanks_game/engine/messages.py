"""All that passes between the window's thread and the engine's."""

from collections.abc import Mapping
from typing import Any

from msgspec import Struct

from nothanks_game.engine.match import Turn
from nothanks_game.engine.player import Decision, Thought
from nothanks_game.engine.records import Header, Mark
from nothanks_game.engine.snapshots import Snapshot


class Proceed(Struct, frozen=True):
    """The screen is ready for this turn. A model's wait is divided by `speed`."""

    turn: int
    speed: float = 1.0


class Hold(Struct, frozen=True):
    """Stop the models' clock, and a race's time limit, until the next `Proceed`."""


class Act(Struct, frozen=True):
    """A person's move. One meant for an earlier turn is dropped."""

    turn: int
    seat: int
    action: str
    seconds: float | None = None
    at: str | None = None
    """The time of day of the input, in a game that stores it."""


class Retry(Struct, frozen=True):
    """Try the write that failed again."""


class Stop(Struct, frozen=True):
    pass


Command = Proceed | Hold | Act | Mark | Retry | Stop


class Began(Struct, frozen=True):
    header: Header
    state: Any
    """Before the first move."""
    turns: tuple[Turn, ...]
    """Those already played, if the game comes from a record."""
    snapshots: Mapping[int, tuple[Snapshot, ...]]
    absent: Mapping[int, str]
    clock: float = 0.0
    """Seconds that a race's present puzzle had been going at the last of `turns`."""


class Thinking(Struct, frozen=True):
    turn: int
    seat: int
    decision: Decision
    seconds: float
    """How much of the wait is left."""
    thoughts: Mapping[int, Thought] = {}
    """By seat, those of every model at work, which in a race includes the slower ones."""


class Awaiting(Struct, frozen=True):
    turn: int
    seats: tuple[int, ...]


class Moved(Struct, frozen=True):
    turn: Turn
    snapshots: Mapping[int, tuple[Snapshot, ...]]
    """After the move."""


class Ended(Struct, frozen=True):
    knowledge: Mapping[int, Any]


class SaveFailed(Struct, frozen=True):
    reason: str
    waiting: bool
    """Whether the game stands still until a `Retry` succeeds."""


class SaveRecovered(Struct, frozen=True):
    pass


class Failed(Struct, frozen=True):
    error: BaseException


Report = Began | Thinking | Awaiting | Moved | Mark | Ended | SaveFailed | SaveRecovered | Failed
"""A `Mark` comes back once it is on the disk."""

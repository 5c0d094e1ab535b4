"""What the screens around a game's table say about it: home, the rules and the history."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from nothanks_game.engine.player import Scalar
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Scene


class Option(NamedTuple):
    """A parameter offered as a slider when the table is set."""

    parameter: str
    label: str
    stops: Mapping[str, Scalar]
    default: Scalar


@dataclass(frozen=True, kw_only=True)
class Menu:
    tagline: str
    rules: str
    """In a player's words. An empty line starts a paragraph, and a dash a point in a list."""
    draw_emblem: Callable[[Canvas, Box], object]
    """A picture of the game."""
    ladder: tuple[str, ...]
    """The players on an opponent's slider."""
    extras: tuple[str, ...] = ()
    """Those offered beside the slider."""
    more: tuple[str, ...] = ()
    """Those that few will want, offered behind one chip."""
    first_seats: tuple[str, ...] = ()
    """The table that a new player finds set, where that is not the game's default."""
    options: tuple[Option, ...] = ()
    opener: str = "Deal"
    """What the button that starts a game says."""
    most_people: int = 1
    """How many can share one screen."""
    reference_rates: Mapping[str, float] = field(default_factory=dict)
    """By opponent, how often the people in the game's study won."""
    reference_note: str = ""
    tutorial: Callable[[Callable[[], object]], Scene] | None = None
    """Makes a guided game, given what starts a real one. Without it, the rules are shown."""

    @property
    def opponents(self) -> tuple[str, ...]:
        return (*self.ladder, *self.more, *self.extras)

"""What the screens around a game's table say about it: home, the rules and the history."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec import Struct

from nothanks_game.engine.player import PlayerKind, Scalar
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.widgets.figures import Figure


class Option(NamedTuple):
    """A parameter offered as a slider when the table is set."""

    parameter: str
    label: str
    stops: Mapping[str, Scalar]
    default: Scalar


class SetTable(NamedTuple):
    """A table filled with one kind of opponent, which home offers in one click."""

    title: str
    blurb: str
    opponent: str


class Daily(NamedTuple):
    """The deal of the day."""

    seats: tuple[str, ...]
    deal: Callable[[int], Struct]
    """From a seed. It must give the same for ever, so it cannot use NumPy's generators."""


@dataclass(frozen=True, kw_only=True)
class Menu:
    tagline: str
    pitch: str = ""
    """A few words for its tile, in place of the tagline."""
    invitation: str = ""
    """On its tile until it has been played."""
    rules: str
    """In a player's words. An empty line starts a paragraph, and a dash a point in a list."""
    figures: tuple[Figure, ...] = ()
    """Up to three pictures to go with the rules."""
    draw_emblem: Callable[[Canvas, Box], object]
    """A picture of the game."""
    ladder: tuple[str, ...]
    """The players on an opponent's slider."""
    extras: tuple[str, ...] = ()
    """Those offered beside the slider."""
    blurbs: Mapping[str, str] = field(default_factory=dict)
    """By opponent, how it plays, where its own description is not in a player's words."""
    tables: tuple[SetTable, ...] = ()
    """Up to five, from the easiest."""
    ratings: Mapping[str, int] = field(default_factory=dict)
    """The opponents' measured ratings. With them, the player gets one too."""
    idle_parameters: frozenset[str] = frozenset()
    """Those that can be changed in a rated game."""
    first_seats: tuple[str, ...] = ()
    """The table that a new player finds set, where that is not the game's default."""
    options: tuple[Option, ...] = ()
    opener: str = "Deal"
    """What the button that starts a game says."""
    most_people: int = 1
    """How many can share one screen."""
    match_lengths: tuple[int, ...] = (1,)
    """The numbers of rounds on offer, starting with 1."""
    has_tokens: bool = False
    """Its table shows everyone's if `Roster.open_tokens` is set."""
    shuffled: bool = False
    """Its deals differ, so that one can be asked for again."""
    daily: Daily | None = None
    reference_rates: Mapping[str, float] = field(default_factory=dict)
    """By opponent, how often the people in the game's study won."""
    reference_note: str = ""
    tutorial: Callable[[Callable[[], object]], Scene] | None = None
    """Makes a `Guide`, given what starts a real game."""

    @property
    def opponents(self) -> tuple[str, ...]:
        return (*self.ladder, *self.extras)

    def about(self, kind: PlayerKind) -> str:
        return self.blurbs.get(kind.name, kind.description)

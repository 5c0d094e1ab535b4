"""What a game provides to be played in the window."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, NamedTuple

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.generics import State
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import Turn
from nothanks_game.engine.messages import Thinking
from nothanks_game.engine.names import HUMAN, YOU
from nothanks_game.engine.words import say
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.theme import Colour
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.scenes.stage import Scene


def seat_colours(seats: int, people: Sequence[int]) -> tuple[Colour, ...]:
    palette = iter(theme.SEATS)
    return tuple(theme.ACCENT if seat in people[:1] else next(palette) for seat in range(seats))


@dataclass(frozen=True)
class Roster:
    """Who sits at the table, as far as the screen may say."""

    game: AnyGame
    names: tuple[str, ...]
    labels: tuple[str, ...]
    colours: tuple[Colour, ...]
    people: tuple[int, ...]
    blind: bool
    """In an experiment: nothing tells what the opponents are, and nothing gives advice."""
    open_tokens: bool = False
    """Everyone's are in sight. It changes only what is drawn."""

    @classmethod
    def of(cls, lineup: Lineup, blind: bool = False, opponents: Sequence[str] = ()) -> "Roster":
        """`opponents` are names for the models, in place of their own."""

        def label(seat: int) -> str:
            kind, player = lineup.kind(seat), lineup.players[seat]
            if blind or player == HUMAN:
                return ""
            return kind.label if kind else player.rpartition(":")[2]

        seats, people = range(len(lineup.seats)), lineup.people
        colours = seat_colours(len(seats), people)
        names = [say("you") if name == YOU else name for name in lineup.names]
        for seat, name in zip((s for s in seats if s not in people), opponents, strict=False):
            names[seat] = name
        return cls(lineup.game, tuple(names), tuple(map(label, seats)), colours, people, blind)

    @property
    def viewer(self) -> int:
        """The seat at the bottom of the screen."""
        return self.people[0] if self.people else 0

    @property
    def owner(self) -> int | None:
        """The seat whose secrets may be on the screen all the time: a person playing alone."""
        return self.people[0] if len(self.people) == 1 else None


class Hint(NamedTuple):
    advice: str
    """Short enough for the status line."""
    reason: str = ""
    action: str = ""
    """The move that it advises, for the table to light."""


@dataclass(frozen=True)
class Moment(Generic[State]):
    """All that a table needs to draw one frame."""

    state: State
    """After every turn in `history`."""
    history: Sequence[Turn[State]]
    elapsed: float | None
    """Seconds into the animation of the last turn, or of the deal; None when all is still."""
    thinking: int | None
    may_act: tuple[int, ...]
    """The people whose move would be accepted now."""
    act: Callable[[int, str], bool]
    """Says whether the move was accepted."""
    play: Callable[[Cue], object]
    paused: bool = False
    revealed: bool = False
    """The debugger is open, so hidden things are shown."""
    flagged: Set[int] = frozenset()
    """The turns marked as bad moves."""
    flag: Callable[[int], object] | None = None
    """Marks or unmarks a turn, while a participant may."""
    hint: Hint | None = None
    """Advice that the person asked for this turn."""
    deliberation: Thinking | None = None
    """A live model's coming decision, for a table that shows thinking as it goes."""
    thought_for: float = 0.0
    """How many of that decision's own seconds have passed."""
    duration: float = 0.0
    """Of the animation that `elapsed` is in, as `Table.duration` gave it."""
    held: str | None = None
    """The name of the control that the pointer is holding."""
    extras: Set[str] = frozenset()
    """Those of `Table.extras` that are to be shown. In the kiosk there are none."""
    replayed: bool = False
    """It is a stored game, in which nobody will be asked to move."""

    @property
    def moving(self) -> Turn[State] | None:
        return self.history[-1] if self.history and self.elapsed is not None else None


@dataclass(frozen=True)
class FinishedGame(Generic[State]):
    """A finished game, for the screens that look back on it."""

    lineup: Lineup
    roster: Roster
    turns: Sequence[Turn[State]]
    knowledge: Mapping[int, Any]
    debug: Callable[[int], object]
    """Opens the debugger at a turn."""
    retry: Callable[[int], object]
    """Plays on from just before a turn. Both lead back to the screen that called them."""


class PostGamePage(NamedTuple, Generic[State]):
    label: str
    key: str
    scene: Callable[[FinishedGame[State]], Scene]


class Table(ABC, Generic[State]):
    """Draws a game from a `Moment` alone, so that any turn can be shown at any window size.

    All that it keeps between frames is a person's unfinished input, such as a card picked up.
    """

    opening_seconds: ClassVar[float] = theme.FLIGHT
    results_seconds: ClassVar[float] = theme.COUNT_UP
    haste: ClassVar[float] = 1.0
    """Outside the lab, a model's thinking time is divided by this before the table waits for it."""
    extras: ClassVar[Mapping[str, str]] = {}
    """By name, the labels of what it can show beyond the game. A player can turn each off."""
    review: ClassVar[PostGamePage[Any] | None] = None
    """Goes over a person's moves. History opens it too, so it may rely on no trace."""

    def __init__(self, roster: Roster) -> None:
        self.roster = roster

    @abstractmethod
    def duration(self, turn: Turn[State]) -> float:
        """Of the turn's animation."""

    def ready_after(self, turn: Turn[State]) -> float:
        """How far into the animation a person has seen enough to make the next move."""
        return self.duration(turn)

    def cues(self, turn: Turn[State]) -> Sequence[tuple[float, Cue]]:
        """The turn's sounds, each with its time in the animation."""
        return ()

    def adviser(self) -> Callable[[Sequence[Turn[State]], State], Hint] | None:
        """From the turns so far and the state to a hint.

        It runs in the background, and only where there is more than one move.
        """
        return None

    def post_game_pages(self) -> Sequence[PostGamePage[State]]:
        """What the results offer besides a replay and a rematch."""
        return ()

    def update(self, moment: Moment[State]) -> None:
        """Before each frame: send input that was waiting for its turn, and drop what is stale."""

    @abstractmethod
    def draw(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        """It makes no move and no sound itself: the controls that it registers do."""

    @abstractmethod
    def draw_results(
        self, canvas: Canvas, box: Box, turns: Sequence[Turn[State]], elapsed: float
    ) -> None:
        """`elapsed` runs up to `results_seconds`."""

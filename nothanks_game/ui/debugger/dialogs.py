"""The debugger's questions: where to play on from, and which keys there are."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

from nothanks_game.ui import widgets
from nothanks_game.ui.debugger.stepper import Stepper
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog

T = TypeVar("T")

Branch = Callable[[int, int | None, str | None], object]
"""Starts a new game from a turn, with a seat to take over and a move to impose, if any."""

KEYS = (
    ("Space", "Pause or resume"),
    ("← →", "One step back or forward"),
    ("Shift + ← →", "One turn back or forward"),
    ("Home, End", "The first or the latest turn"),
    ("U", "Run until…"),
    ("F", "Fold or unfold this line"),
    ("1 to 5", "Choose a tab"),
    ("F6, F7, F8", "Filter the trace"),
    ("B", "Play on from here"),
    ("W", "What if a parameter differed?"),
    ("C", "Copy this turn’s trace"),
    ("S", "Save the whole trace"),
    ("F5", "Reload instances, same deal"),
    ("Page Up, Down", "Scroll"),
    ("Enter", "Choose what has the focus"),
    ("Tab", "Move the focus"),
    ("F3", "Close the debugger"),
    ("?", "This list"),
)


def keys_dialog() -> Dialog:
    def body(canvas: Canvas, box: Box) -> None:
        cells = [cell for column in box.columns(2, 24) for cell in column.rows(len(KEYS) // 2)]
        for (key, meaning), cell in zip(KEYS, cells, strict=True):
            left, right = cell.cut_left(130, 8)
            canvas.text(key, left, theme.SMALL_BOLD, theme.ACCENT)
            canvas.text(meaning, right, theme.SMALL)

    close = Choice("Close", None, "return escape ?")
    return Dialog("Keys", "", [close], body, 32 * len(KEYS) // 2, 840)


class BranchDialog:
    def __init__(self, stepper: Stepper, turn_index: int, start: Branch) -> None:
        playback = stepper.playback
        game, turn = playback.game, playback.turns[turn_index]
        roster, move = playback.table.roster, turn.move
        others = [a for a in game.legal(game.view(turn.before, move.seat)) if a != move.action]
        # With many moves to choose from, taking over the seat is the way to make another.
        self.moves: dict[str | None, str] = {
            None: f"Leave it to {roster.names[move.seat]}".replace("You", "me")
        }
        if len(others) <= 3:
            self.moves |= {
                a: game.describe(turn.before, move.seat, a, roster.names) for a in others
            }
        self.seats: dict[int | None, str] = {None: "Nobody"}
        self.seats |= {s: name for s, name in enumerate(roster.names) if s not in roster.people}
        self.action: str | None = None
        self.seat: int | None = None
        go = Choice("Play on", lambda: start(move.turn, self.seat, self.action), "return")
        text = "This starts a new game just before that move. The original stays as it is."
        self.dialog = Dialog(
            f"Play on from turn {move.turn}", text, [CANCEL, go], self.draw, 156, 760
        )

    def draw(self, canvas: Canvas, box: Box) -> None:
        upper, lower = box.rows(2, 6)
        _draw_options(canvas, upper, "The move", self.moves, self.action, self._impose)
        _draw_options(canvas, lower, "Take over a seat", self.seats, self.seat, self._take_over)

    def _impose(self, action: str | None) -> None:
        self.action = action

    def _take_over(self, seat: int | None) -> None:
        self.seat = seat


def _draw_options(
    canvas: Canvas,
    box: Box,
    title: str,
    options: Mapping[T, str],
    chosen: T,
    choose: Callable[[T], object],
) -> None:
    label, row = box.cut_top(28)
    canvas.text(title, label, theme.LABEL)
    for (value, words), cell in zip(options.items(), row.columns(len(options), 6), strict=True):
        widgets.chip(canvas, cell, words, value == chosen, partial(choose, value))

"""The dialog in which a parameter is changed, and one decision is made again beside the first."""

from concurrent.futures import Future
from functools import partial
from typing import NamedTuple

from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.names import possessive
from nothanks_game.engine.parameters import parameters_of
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.records import Record
from nothanks_game.engine.what_if import Attempt, decide_again
from nothanks_game.errors import InputError
from nothanks_game.system.background import in_background
from nothanks_game.ui import widgets
from nothanks_game.ui.debugger.comparison import Comparison
from nothanks_game.ui.debugger.dials import Dials
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.dialog import Choice, Dialog
from nothanks_game.ui.widgets.scrolling import Scroller

_WIDTH, _BODY_HEIGHT = 1240, 600
_DIALS_WIDTH = 330
_REBUILD = "Rebuild its memory from the deal"
_HOW_TO = "↑ ↓ choose a parameter, ← → change it, and V types a value. The game stays as it is."
_KEPT = "With the same memory and the same noise. The game stays as it is."
_REBUILT = (
    "Its memory was built up again from the same moves with these values. Where they shape "
    "memory, its noise can differ too."
)


class _Question(NamedTuple):
    changes: dict[str, Scalar]
    rebuild: bool


def can_be_asked(lineup: Lineup, seat: int) -> bool:
    kind = lineup.kind(seat)
    return bool(kind and parameters_of(kind.parameters))


class WhatIf:
    def __init__(self, lineup: Lineup, record: Record, turn: int, first: str = "") -> None:
        """`turn` counts from 1, and `first` is the parameter to start on."""
        seat = record.moves[turn - 1].seat
        kind = lineup.kind(seat)
        assert kind is not None
        self.dials = Dials(parameters_of(kind.parameters), lineup.seats[seat].parameters, first)
        self.comparison: Comparison | None = None
        self._decide = partial(decide_again, lineup, record, turn)
        self._rebuild = False
        self._original: Attempt | None = None
        self._asked: _Question | None = None
        self._answer: Future[Comparison] | None = None
        self._failure = ""
        self._scroller = Scroller("Both traces")
        title = f"What if? {possessive(lineup.names[seat])} decision in turn {turn}"
        close = Choice("Close", None, "escape")
        self.dialog = Dialog(title, "", [close], self.draw, _BODY_HEIGHT, _WIDTH)

    def draw(self, canvas: Canvas, box: Box) -> None:
        dials, traces = box.cut_left(_DIALS_WIDTH, 28)
        self.dials.draw(canvas, dials)
        self._catch_up(canvas)
        note, traces = traces.cut_bottom(theme.FINGER, 14)
        canvas.paragraph(
            self._note(), note, theme.TINY, theme.BAD if self._failure else theme.MUTED
        )
        if self.comparison:
            self.comparison.draw(canvas, traces.cut_right(6)[1], self._scroller)
        # These share the row of the dialog's own button.
        footer = Box(box.x, box.bottom + 14, box.w, theme.FINGER + 4)
        reset, footer = footer.cut_left(_DIALS_WIDTH, 20)
        widgets.button(
            canvas, reset, "Reset", self.dials.reset if self.dials.changes else None, "r"
        )
        rebuild = footer.cut_left(420)[0]
        widgets.checkbox(canvas, rebuild, _REBUILD, self._rebuild, self._toggle, _REBUILD)
        canvas.controls.shortcut("m", self._toggle)

    def _toggle(self) -> None:
        self._rebuild = not self._rebuild

    def _note(self) -> str:
        if self._failure or self._answer:
            return self._failure or "Thinking…"
        if not self.dials.changes:
            return _HOW_TO
        return _REBUILT if self.comparison and self.comparison.changed.rebuilt else _KEPT

    def _catch_up(self, canvas: Canvas) -> None:
        """One question is worked on at a time, so values that are only passed through are not."""
        if self._answer and self._answer.done():
            answer, self._answer = self._answer, None
            try:
                self.comparison = answer.result()
            except InputError as error:
                self.comparison, self._failure = None, str(error)
        question = _Question(self.dials.changes, self._rebuild)
        if self._answer is None and question != self._asked:
            self._asked, self._failure = question, ""
            self._answer = in_background(partial(self._compare, question))
        if self._answer:
            canvas.motion.redraw()

    def _compare(self, question: _Question) -> Comparison:
        original = self._original = self._original or self._decide({})
        return Comparison(original, self._decide(*question) if question.changes else original)

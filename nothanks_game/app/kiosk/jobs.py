"""Long work for the experimenter: it runs on a thread, behind a dialog that shows its progress."""

from collections.abc import Callable
from concurrent.futures import wait
from threading import Event
from typing import Generic, TypeVar

from nothanks_game.app.kiosk.dialogs import WIDE
from nothanks_game.system.background import in_background
from nothanks_game.system.workers import Progress
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import Choice, Dialog

T = TypeVar("T")

_PATIENCE = 60.0
"""Seconds for which closing the window waits for the work to clear up."""
_SECONDS_A_FRAME = 0.05
_SWEEP_SECONDS = 1.6


class _StoppedError(Exception):
    pass


class Job(Generic[T]):
    """The work is stopped by an exception from its next report of progress."""

    def __init__(
        self, stage: Stage, title: str, work: Callable[[Progress], T], then: Callable[[T], object]
    ) -> None:
        self._stage = stage
        self._then = then
        self._stopping = Event()
        self._progress = ("Starting", 0, 0)
        self._drawn = 0.0
        stop = Choice("Stop", self._stop, "escape")
        # As wide as what follows it, so that a late Stop lands on its last and harmless button.
        self._dialog = Dialog(title, "", [stop], self._draw, 56, WIDE)
        self._future = in_background(lambda: work(self._note))
        stage.ask(self._dialog)

    @property
    def done(self) -> bool:
        return self._future.done()

    def update(self) -> None:
        if self._stage.dialog is None:
            self._stage.ask(self._dialog)
        if self._stage.motion.now - self._drawn >= _SECONDS_A_FRAME:
            self._stage.motion.redraw()

    def finish(self) -> None:
        """Once it is done: passes on its result, or raises its error."""
        self._stage.ask(None)
        if isinstance(self._future.exception(), _StoppedError):
            self._stage.toast("Stopped.")
        else:
            self._then(self._future.result())

    def abandon(self) -> None:
        """Stops it and waits, so that nothing half made is left."""
        self._stopping.set()
        wait([self._future], _PATIENCE)

    def _stop(self) -> None:
        self._stopping.set()
        self._stage.ask(self._dialog)

    def _note(self, label: str, done: int, total: int) -> None:
        if self._stopping.is_set():
            raise _StoppedError
        self._progress = label, done, total

    def _draw(self, canvas: Canvas, box: Box) -> None:
        self._drawn = canvas.motion.now
        label, done, total = self._progress
        words, rest = box.cut_top(26, 8)
        count, words = words.cut_right(220)
        canvas.text("Stopping" if self._stopping.is_set() else label, words, theme.LABEL)
        track = rest.cut_top(10)[0]
        canvas.panel(track, theme.SUNKEN, 5)
        if total:
            canvas.text(f"{done:,} of {total:,}", count, theme.BODY, theme.MUTED, "right")
            filled = track._replace(w=max(track.w * done / total, track.h))
        else:  # How much there is to do is not known, so a part of the bar goes to and fro.
            share = abs(self._drawn / _SWEEP_SECONDS % 2 - 1)
            filled = track._replace(x=track.x + track.w * 0.8 * share, w=track.w * 0.2)
        canvas.panel(filled, theme.ACCENT, 5)

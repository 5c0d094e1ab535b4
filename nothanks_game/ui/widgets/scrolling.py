"""An area that scrolls by wheel, finger, scroll bar and keys."""

from collections.abc import Iterator
from contextlib import contextmanager

from nothanks_game.engine.words import in_use
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control, Drag
from nothanks_game.ui.drawing.geometry import Box, clamp

_NOTCH = 64.0
_BAR = 16.0


class Scroller:
    def __init__(self, name: str, focusable: bool = True) -> None:
        """Page Up and Page Down scroll the last one drawn, whether or not it has the focus."""
        self.name = name
        self.offset = 0.0
        self.limit = 0.0
        self.jumps = False
        """Goes straight to its next place, as when all its content has been replaced."""
        self._focusable = focusable
        self._grabbed_at: float | None = None
        self._view = 0.0

    @property
    def at_end(self) -> bool:
        return self.offset >= self.limit - 1

    def by(self, distance: float) -> None:
        self.offset = clamp(self.offset + distance, 0, self.limit)

    def reveal(self, top: float, bottom: float, view: float) -> None:
        """Scroll no further than it takes to show this stretch of the content."""
        self.offset = max(min(self.offset, top), min(bottom - view, top))

    @contextmanager
    def area(self, canvas: Canvas, box: Box, height: float) -> Iterator[Box]:
        """Gives the box of the whole content, as far up as it has been scrolled."""
        self._view, self.limit = box.h, max(height - box.h, 0)
        self.by(0)
        controls = canvas.controls
        if self.limit:
            self._register(canvas, box)
        if self._grabbed_at is None and not self.jumps:
            shown = clamp(canvas.motion.follow(self, self.offset), 0, self.limit)
        else:
            shown, self.jumps = canvas.motion.place(self, self.offset), False
        first = len(controls.all)
        with canvas.clipped(box.inset(-6, 0)):
            yield Box(box.x, box.y - shown, box.w, height)
        focused = next((c for c in controls.all[first:] if c.name == controls.focus), None)
        if focused and controls.focus_moved:
            top = focused.box.y - box.y + shown
            self.reveal(top - 8, top + focused.box.h + 8, box.h)
            canvas.motion.redraw()
        if self.limit:
            self._draw_bar(canvas, box, height, shown)

    def _register(self, canvas: Canvas, box: Box) -> None:
        def wheel(notches: float) -> None:
            self.by(-notches * _NOTCH)

        def pull(drag: Drag) -> None:
            self._drag(drag, -1.0)

        canvas.control(
            Control(
                self.name, box, drag=pull, scroll=wheel, key=self._key, focusable=self._focusable
            )
        )
        canvas.controls.shortcut("pageup", lambda: self._key("pageup"), repeats=True)
        canvas.controls.shortcut("pagedown", lambda: self._key("pagedown"), repeats=True)

    def _key(self, key: str) -> bool:
        page = self._view * 0.85
        distance = {"up": -_NOTCH, "down": _NOTCH, "pageup": -page, "pagedown": page}.get(key, 0)
        self.by(distance)
        return bool(distance)

    def _drag(self, drag: Drag, gearing: float) -> None:
        start = self.offset if self._grabbed_at is None else self._grabbed_at
        self.offset = clamp(start + drag.offset[1] * gearing, 0, self.limit)
        self._grabbed_at = None if drag.done else start

    def _draw_bar(self, canvas: Canvas, box: Box, height: float, shown: float) -> None:
        length = min(max(box.h * box.h / height, 36), box.h - 1)
        travel = box.h - length
        thumb = Box(box.right, box.y + travel * shown / self.limit, _BAR, length)
        thumb = thumb.mirrored(box, in_use().right_to_left)
        name = f"{self.name} bar"
        active = name in (canvas.controls.hovered, canvas.controls.held)
        canvas.panel(thumb.inset(5.5, 0), theme.MUTED if active else theme.TRACK, 2.5)

        def slide(drag: Drag) -> None:
            self._drag(drag, self.limit / travel)

        canvas.control(Control(name, thumb, drag=slide, focusable=False))

"""A place to type."""

import math
from functools import partial

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control, Controls, Drag
from nothanks_game.ui.drawing.geometry import Box, Point, clamp
from nothanks_game.ui.drawing.motion import Motion
from nothanks_game.ui.platform import keys, text_input
from nothanks_game.ui.platform.keys import Command, Movement, Reach
from nothanks_game.ui.platform.text_input import Composition
from nothanks_game.ui.widgets.editing import Editor
from nothanks_game.ui.widgets.hover import glow
from nothanks_game.ui.widgets.text_lines import TextLines

_DOUBLE_CLICK_SECONDS = 0.45
_DOUBLE_CLICK_REACH = 8.0
_ENDLESS = 1e5
_CARET = 2


class TextField(Editor):
    def __init__(
        self,
        name: str,
        text: str = "",
        limit: int = 200,
        secret: bool = False,
        multiline: bool = False,
    ) -> None:
        super().__init__(text, limit, multiline)
        self.name = name
        self.secret = secret
        self._lines: TextLines | None = None
        """As last drawn."""
        self._scrolled: Point = (0.0, 0.0)
        self._last_click: tuple[float, Point] = (-math.inf, (0.0, 0.0))
        self._clicks = 0

    def key(self, key: str) -> bool:
        if command := keys.COMMANDS.get(key):
            self._obey(command)
            return True
        if self.multiline and key in ("return", "shift+return"):
            self.type("\n")
            return True
        movement = keys.movement(key)
        if movement is None:
            return keys.types_something(key)  # It must not act as a shortcut as well.
        if movement.reach is Reach.ROW and not (self._lines and len(self._lines.lines) > 1):
            return False
        selecting = "shift+" in key
        if (
            key.endswith(("left", "right"))
            and self._lines
            and self._lines.runs_leftward(self.caret)
        ):
            movement = movement._replace(step=-movement.step)
        if key.endswith(keys.ERASERS):
            if not self.selection:
                self.move(self._target(movement), selecting=True)
            self.type("")
        elif self.selection and movement.reach is Reach.CHARACTER and not selecting:
            self.move(self.span[0] if movement.step < 0 else self.span[1])
        else:
            self.move(self._target(movement), selecting)
        return True

    def draw(self, canvas: Canvas, box: Box, placeholder: str = "") -> None:
        """A box tall enough for several lines wraps its text."""
        focused = canvas.controls.focus == self.name
        resting = theme.MUTED if glow(canvas, self.name) > 0.5 else theme.TRACK
        canvas.panel(box, theme.SHEET, 10)
        canvas.outline(box, theme.ACCENT if focused else resting, 10, 2 if focused else 1)
        step = canvas.line_height(theme.BODY)
        wraps = box.h > 2 * step + 20
        room = box.inset(14, 10) if wraps else box.inset(14, (box.h - step) / 2)
        composition = canvas.controls.composition if focused else Composition()
        text, at = self._shown(composition)
        lines = self._lines = TextLines(canvas, text, room.w - _CARET, wraps)
        x, y = lines.point_of(at)
        self._scroll_to((x, y), lines.furthest, room, step)
        left, top = room.x - self._scrolled[0], room.y - self._scrolled[1]
        caret = Box(left + x, top + y + 1, _CARET, step - 2)
        with canvas.clipped(room.inset(-2, -2)):
            start, end = self.span
            if composition.text:
                for part in lines.boxes(start, start + len(composition.text)):
                    canvas.fill(part.moved(left, top).cut_bottom(1.5)[0], theme.ACCENT)
            else:
                for part in lines.boxes(start, end):
                    canvas.fill(part.moved(left, top), theme.RAISED_HOVER)
            for row, line in enumerate(lines.lines):
                place = Box(left + line.left, top + row * step, _ENDLESS, step)
                canvas.text(line.shown, place, theme.BODY)
            if not text:
                canvas.text(placeholder, room._replace(h=step), theme.BODY, theme.FAINT, "start")
            if focused and (composition.text or not self.selection):
                canvas.fill(caret, theme.ACCENT)
        drag = partial(self._drag, canvas.controls, canvas.motion, lines, (left, top))
        control = Control(self.name, box, drag=drag, key=self.key, typed=self.type, caret=caret)
        canvas.control(control, 10)

    def _shown(self, composition: Composition) -> tuple[str, int]:
        """The text to draw and the caret's place in it."""
        text, at = self.text, self.caret
        if composition.text:
            start, end = self.span
            text, at = text[:start] + composition.text + text[end:], start + composition.caret
        return "•" * len(text) if self.secret else text, at

    def _scroll_to(self, caret: Point, end: Point, room: Box, step: float) -> None:
        """No further than it takes to show the caret, so that a click does not move the text."""
        spare = room.w - _CARET, room.h - step
        across, down = (
            max(clamp(scrolled, at - free, min(at, last - free)), 0.0)
            for scrolled, at, last, free in zip(self._scrolled, caret, end, spare, strict=True)
        )
        self._scrolled = across, down

    def _obey(self, command: Command) -> None:
        match command:
            case Command.SELECT_ALL:
                self.select(0, len(self.text))
            case Command.COPY | Command.CUT if self.selection and not self.secret:
                text_input.copy(self.selection)
                if command is Command.CUT:
                    self.type("")
            case Command.PASTE:
                if text := text_input.pasted().strip("\r\n"):
                    self.type(text)
            case Command.UNDO:
                self.undo()
            case Command.REDO:
                self.redo()

    def _target(self, movement: Movement) -> int:
        reach, step = movement
        if reach is Reach.CHARACTER:
            return self.next_character(step)
        if reach is Reach.WORD and not self.secret:
            return self.next_word(step)
        if reach is Reach.ROW and self._lines:
            x, y = self._lines.point_of(self.caret)
            return self._lines.nearest((x, y + (step + 0.5) * self._lines.step))
        start, end = 0, len(self.text)
        if reach is Reach.LINE_END and self._lines:
            start, end = self._lines.line_around(self.caret)
        return start if step < 0 else end

    def _drag(
        self, controls: Controls, motion: Motion, lines: TextLines, origin: Point, drag: Drag
    ) -> None:
        """One click places the caret, two select a word and three everything."""
        at = min(lines.nearest((drag.at[0] - origin[0], drag.at[1] - origin[1])), len(self.text))
        while self.splits_a_character(at):
            at += 1
        if not drag.begins:
            if self._clicks == 1:
                self.move(at, selecting=True)
            return
        when, where = self._last_click
        soon = motion.now - when < _DOUBLE_CLICK_SECONDS
        again = soon and math.dist(where, drag.at) < _DOUBLE_CLICK_REACH
        self._clicks = self._clicks + 1 if again else 1
        self._last_click = motion.now, drag.at
        if self._clicks == 1:
            self.move(at, selecting=controls.shifted)
        elif self._clicks == 2 and not self.secret:
            self.select(*self.word_at(at))
        else:
            self.select(0, len(self.text))

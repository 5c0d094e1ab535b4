"""A place to type."""

import pygame

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.hover import glow


class TextField:
    def __init__(self, name: str, text: str = "", limit: int = 200, secret: bool = False) -> None:
        self.name = name
        self.limit = limit
        self.secret = secret
        self.set(text)

    def set(self, text: str, selected: bool = False) -> None:
        """Typing replaces `selected` text."""
        self.text, self.caret, self.selected = text, len(text), selected

    def type(self, text: str) -> None:
        if self.selected:
            self.set("")
        text = "".join(c if c.isprintable() else " " for c in text)[: self.limit - len(self.text)]
        self.text = self.text[: self.caret] + text + self.text[self.caret :]
        self.caret += len(text)

    def key(self, key: str) -> bool:
        moves = {"left": self.caret - 1, "right": self.caret + 1, "home": 0, "end": len(self.text)}
        if key in moves:
            self.caret, self.selected = max(0, min(moves[key], len(self.text))), False
        elif key in ("backspace", "delete") and self.selected:
            self.set("")
        elif key in ("backspace", "delete"):
            at = self.caret - 1 if key == "backspace" else self.caret
            if at >= 0:
                self.text, self.caret = self.text[:at] + self.text[at + 1 :], at
        elif key == "ctrl+a":
            self.selected = bool(self.text)
        elif key == "ctrl+v":
            self.type(pygame.scrap.get_text().strip())
        else:
            # A key that types something arrives as text too, and must not act as a shortcut.
            bare = key.removeprefix("shift+")
            return len(bare) == 1 or bare == "space" or bare.startswith("[")
        return True

    def draw(self, canvas: Canvas, box: Box, placeholder: str = "") -> None:
        """A box tall enough for several lines wraps its text."""
        focused = canvas.controls.focus == self.name
        resting = theme.MUTED if glow(canvas, self.name) > 0.5 else theme.TRACK
        canvas.panel(box, theme.SHEET, 10)
        canvas.outline(box, theme.ACCENT if focused else resting, 10, 2 if focused else 1)
        text = "•" * len(self.text) if self.secret else self.text
        step = canvas.line_height(theme.BODY)
        room = box.inset(14, 10) if box.h > 2 * step + 20 else box.inset(14, (box.h - step) / 2)
        width = room.w if room.h > 1.5 * step else 1e5
        before = canvas.wrap(text[: self.caret] or " ", width, theme.BODY)
        x = canvas.width_of(before[-1], theme.BODY) if self.caret else 0.0
        y = (len(before) - 1) * step
        origin = room.moved(min(room.w - x - 2, 0), min(room.h - y - step, 0))._replace(w=width)
        with canvas.clipped(room.inset(-2, -2)):
            if self.selected:
                canvas.fill(
                    Box(origin.x, origin.y, canvas.width_of(text, theme.BODY), step),
                    theme.RAISED_HOVER,
                )
            canvas.paragraph(text, origin, theme.BODY)
            if not text:
                canvas.text(placeholder, room._replace(h=step), theme.BODY, theme.FAINT)
            if focused and not self.selected:
                canvas.fill(Box(origin.x + x, origin.y + y + 1, 2, step - 2), theme.ACCENT)
        canvas.control(Control(self.name, box, key=self.key, typed=self.type), 10)

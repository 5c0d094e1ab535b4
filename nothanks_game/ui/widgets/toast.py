"""A short notice at the top of the window, which goes by itself."""

from typing import NamedTuple

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box

_WIDEST = 760


class Toast(NamedTuple):
    text: str
    until: float

    def draw(self, canvas: Canvas) -> None:
        width = min(canvas.width_of(self.text, theme.LABEL) + 2, _WIDEST)
        height = canvas.height_of(self.text, width, theme.LABEL)
        box = Box(canvas.box.cx - width / 2, 22, width, height)
        canvas.shadow(box.inset(-20, -10), theme.CONTROL_RADIUS, 6)
        canvas.panel(box.inset(-20, -10), theme.TEXT, theme.CONTROL_RADIUS)
        canvas.paragraph(self.text, box, theme.LABEL, theme.INK, "centre")

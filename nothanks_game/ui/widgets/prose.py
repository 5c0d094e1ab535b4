"""A longer text that scrolls: paragraphs, and points in a list."""

import re

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.theme import Style
from nothanks_game.ui.widgets.scrolling import Scroller

_GAP = 14
_INDENT = 26


class Prose:
    """An empty line or a leading dash starts a paragraph; other line breaks are only typing."""

    def __init__(self, text: str, style: Style = theme.LEAD) -> None:
        self.scroller = Scroller("Text")
        self._style = style
        parts = (" ".join(part.split()) for part in re.split(r"\n\s*\n|\n(?=\s*- )", text.strip()))
        self._paragraphs = [
            (part.removeprefix("- "), _INDENT if part.startswith("- ") else 0) for part in parts
        ]

    def height(self, canvas: Canvas, width: float) -> float:
        heights = (
            canvas.height_of(text, width - indent, self._style) for text, indent in self._paragraphs
        )
        return sum(heights) + _GAP * (len(self._paragraphs) - 1)

    def draw(self, canvas: Canvas, box: Box) -> None:
        with self.scroller.area(canvas, box, self.height(canvas, box.w) - 0.5) as rest:
            for text, indent in self._paragraphs:
                if indent:
                    canvas.disc(
                        (rest.x + 8, rest.y + canvas.line_height(self._style) / 2),
                        3.5,
                        theme.ACCENT,
                    )
                height = canvas.paragraph(text, rest.cut_left(indent)[1], self._style)
                rest = rest.cut_top(height, _GAP)[1]

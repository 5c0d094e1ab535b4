"""The small line under a row's main one. Larger text gets two, since one would shrink it again."""

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.theme import Colour

_MAIN_LINE = 22
_PADDING = 3


def height(canvas: Canvas) -> float:
    return 2 * canvas.line_height(theme.TINY) if canvas.text_scale > 1 else 18


def row_height(canvas: Canvas) -> float:
    return canvas.enlarged(_MAIN_LINE) + height(canvas) + 2 * _PADDING


def split(canvas: Canvas, row: Box) -> tuple[Box, Box]:
    """A row's main line, and its caption."""
    return row.inset(0, _PADDING).cut_top(canvas.enlarged(_MAIN_LINE))


def draw(canvas: Canvas, text: str, box: Box, colour: Colour) -> None:
    """It wraps where the box has room for that, and only otherwise shrinks."""
    if canvas.height_of(text, box.w, theme.TINY) <= box.h + 0.1:
        canvas.paragraph(text, box, theme.TINY, colour)
    else:
        canvas.text(text, box, theme.TINY, colour)

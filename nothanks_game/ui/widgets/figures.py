"""Pictures with captions, which show a rule."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box

SIZE = (320, 120)
"""The most room that a picture gets. It always gets this shape."""


class Figure(NamedTuple):
    caption: str
    draw: Callable[[Canvas, Box], object]


def draw_figures(canvas: Canvas, box: Box, figures: Sequence[Figure]) -> None:
    """Side by side in a wide box, and one above the other in a tall one."""
    split = box.columns if box.w > box.h else box.rows
    cells = split(len(figures), 10)
    width = cells[0].w - 24
    lettering = max(canvas.height_of(figure.caption, width, theme.SMALL) for figure in figures)
    for figure, cell in zip(figures, cells, strict=True):
        canvas.panel(cell, theme.SUNKEN, theme.CONTROL_RADIUS)
        inner = cell.inset(12, 10).centred(width, SIZE[1] + 8 + lettering)
        caption, room = inner.cut_bottom(lettering, 8)
        scale = min(room.w / SIZE[0], room.h / SIZE[1])
        figure.draw(canvas, room.centred(SIZE[0] * scale, SIZE[1] * scale))
        canvas.paragraph(figure.caption, caption, theme.SMALL, theme.TEXT, "centre")

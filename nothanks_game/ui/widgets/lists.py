"""A list of equal rows, of which only those in sight are drawn."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.hover import glow
from nothanks_game.ui.widgets.scrolling import Scroller


class RowList:
    """With the focus, the arrow keys move the selection and Enter chooses it."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.selected: int | None = None
        self.scroller = Scroller(f"{name} scroll", focusable=False)
        self._reveal = False

    def select(self, index: int | None) -> None:
        self.selected, self._reveal = index, True

    def move(self, step: int, count: int) -> None:
        at = -1 if self.selected is None else self.selected
        self.select(max(0, min(at + step, count - 1)))

    def draw(
        self,
        canvas: Canvas,
        box: Box,
        count: int,
        row_height: float,
        draw_row: Callable[[Box, int], object],
        choose: Callable[[int], object] | None = None,
    ) -> None:
        def pick(index: int) -> None:
            self.select(index)
            if choose:
                choose(index)

        def key(name: str) -> bool:
            at = -1 if self.selected is None else self.selected
            if name in ("up", "down") and count:
                self.move(1 if name == "down" else -1, count)
            elif name in ("return", "space") and choose and 0 <= at < count:
                pick(at)
            else:
                return False
            return True

        if self._reveal and self.selected is not None:
            top = self.selected * row_height
            self.scroller.reveal(top, top + row_height, box.h)
        self._reveal = False
        canvas.control(Control(self.name, box, key=key))
        with self.scroller.area(canvas, box, count * row_height) as content:
            first = max(int((box.y - content.y) / row_height), 0)
            for index in range(first, min(first + int(box.h / row_height) + 2, count)):
                row = Box(box.x, content.y + index * row_height, box.w, row_height)
                name = f"{self.name} {index}"
                highlight(canvas, row, index == self.selected, name)
                canvas.control(Control(name, row, partial(pick, index), focusable=False))
                draw_row(row.inset(10, 0), index)


def highlight(canvas: Canvas, row: Box, selected: bool, name: str) -> None:
    """The selected row has a bar at its edge as well as a colour."""
    if selected or glow(canvas, name) > 0.3:
        canvas.panel(row, theme.SUNKEN, 8)
    if selected:
        canvas.panel(Box(row.x, row.y + 4, 3.5, row.h - 8), theme.ACCENT, 1.5)


def cells(row: Box, shares: Sequence[float]) -> list[Box]:
    """A row cut into columns, each with its share of the width."""
    lefts = accumulate(shares, initial=0.0)
    return [
        Box(row.x + row.w * left, row.y, row.w * share - 4, row.h)
        for left, share in zip(lefts, shares, strict=False)
    ]

"""Dialogs that the experimenter's screens share."""

from collections.abc import Callable, Sequence

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.dialog import OK, Choice, Dialog
from nothanks_game.ui.widgets.scrolling import Scroller

WIDE = 880
_ROOM = WIDE - 60
_TALLEST_LIST = 380
_GAP = 10


class Account(Dialog):
    """Any number of points, which scroll rather than being cut off."""

    def __init__(
        self, title: str, text: str, points: Sequence[str], choices: Sequence[Choice] = (OK,)
    ) -> None:
        super().__init__(title, text, choices, self._draw_points, 0, WIDE)
        self._points = points
        self._scroller = Scroller("Points")

    def draw(self, canvas: Canvas, close: Callable[[], None]) -> None:
        self.body_height = min(sum(self._heights(canvas)), _TALLEST_LIST)
        super().draw(canvas, close)

    def _heights(self, canvas: Canvas) -> list[float]:
        return [canvas.height_of(point, _ROOM, theme.BODY) + _GAP for point in self._points]

    def _draw_points(self, canvas: Canvas, box: Box) -> None:
        heights = self._heights(canvas)
        with self._scroller.area(canvas, box, sum(heights) - 0.5) as rest:
            for point, height in zip(self._points, heights, strict=True):
                row, rest = rest.cut_top(height)
                if canvas.in_sight(row):
                    canvas.paragraph(point, row._replace(w=_ROOM), theme.BODY)

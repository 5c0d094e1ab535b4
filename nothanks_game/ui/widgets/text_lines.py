"""Where a field's characters lie: from a place in its text to a point, and back."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point


class TextLines:
    """Points are measured from the first line's top left corner. Without a width it is one line."""

    def __init__(self, canvas: Canvas, text: str, width: float | None) -> None:
        self._measure = canvas.measurer(theme.BODY)
        self.step = canvas.line_height(theme.BODY)
        self.lines: list[str] = []
        self._starts: list[int] = []
        offset = 0
        for paragraph in text.split("\n"):
            end = 0
            lines = (paragraph,) if width is None else canvas.wrap(paragraph, width, theme.BODY)
            for line in lines:  # Wrapping drops the spaces at which it breaks.
                start = paragraph.index(line, end)
                self.lines.append(line)
                self._starts.append(offset + start)
                end = start + len(line)
            offset += len(paragraph) + 1

    def point_of(self, at: int) -> Point:
        row = self._row_of(at)
        return self._x(row, at), row * self.step

    def nearest(self, point: Point) -> int:
        row = max(0, min(int(point[1] // self.step), len(self.lines) - 1))
        start, end = self._ends(row)
        places = range(start, end + 1)
        after = bisect_left(places, point[0], key=lambda at: self._x(row, at))
        either_side = places[max(after - 1, 0) : after + 1]
        return min(either_side, key=lambda at: abs(self._x(row, at) - point[0]))

    def line_around(self, at: int) -> tuple[int, int]:
        return self._ends(self._row_of(at))

    def boxes(self, start: int, end: int) -> Iterator[Box]:
        """What a stretch of the text covers, line by line."""
        for row in range(self._row_of(start), self._row_of(end) + 1):
            left, right = self._x(row, start), self._x(row, end)
            if right > left:
                yield Box(left, row * self.step, right - left, self.step)

    def _row_of(self, at: int) -> int:
        return max(bisect_right(self._starts, at) - 1, 0)

    def _ends(self, row: int) -> tuple[int, int]:
        return self._starts[row], self._starts[row] + len(self.lines[row])

    def _x(self, row: int, at: int) -> float:
        return self._measure(self.lines[row][: max(at - self._starts[row], 0)])

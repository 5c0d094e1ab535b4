"""Where a field's characters lie: from a place in its text to a point, and back."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from nothanks_game.ui.drawing import fonts, runs, scripts, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point


class Line(NamedTuple):
    start: int
    end: int
    shown: str
    """Its text, after a mark of its paragraph's direction if it needs one."""
    left: float
    width: float


class TextLines:
    """Points are measured from the top left corner of a room that is `width` wide."""

    def __init__(self, canvas: Canvas, text: str, width: float, wraps: bool) -> None:
        self._type = canvas.type_size(theme.BODY), theme.BODY.weight
        self._scale = canvas.scale
        self.step = canvas.line_height(theme.BODY)
        self.lines: list[Line] = []
        offset, room = 0, round(width * canvas.scale)
        for paragraph in text.split("\n"):
            leftward, on_right = scripts.runs_leftward(paragraph), scripts.starts_right(paragraph)
            whole = ((0, len(paragraph)),)
            for start, end in fonts.line_spans(paragraph, *self._type, room) if wraps else whole:
                shown = scripts.directed(paragraph[start:end], leftward)
                across = canvas.width_of(shown, theme.BODY)
                left = max(width - across, 0) if on_right else 0
                self.lines.append(Line(offset + start, offset + end, shown, left, across))
            offset += len(paragraph) + 1

    @property
    def furthest(self) -> Point:
        """How far right and down a caret can be."""
        return max(line.left + line.width for line in self.lines), (len(self.lines) - 1) * self.step

    def point_of(self, at: int) -> Point:
        row = self._row_of(at)
        line = self.lines[row]
        return self._carets(line)[min(at, line.end) - line.start], row * self.step

    def nearest(self, point: Point) -> int:
        line = self.lines[max(0, min(int(point[1] // self.step), len(self.lines) - 1))]
        distances = [abs(x - point[0]) for x in self._carets(line)]
        return line.start + distances.index(min(distances))

    def line_around(self, at: int) -> tuple[int, int]:
        line = self.lines[self._row_of(at)]
        return line.start, line.end

    def runs_leftward(self, at: int) -> bool:
        return scripts.runs_leftward(self.lines[self._row_of(at)].shown)

    def boxes(self, start: int, end: int) -> Iterator[Box]:
        """What a stretch of the text covers. Where directions mix, that is more than one a line."""
        for row in range(self._row_of(start), self._row_of(end) + 1):
            line, joined = self.lines[row], list[tuple[float, float]]()
            inside = self._edges(line)[max(start - line.start, 0) : end - line.start]
            for left, right in sorted((min(pair), max(pair)) for pair in inside):
                if joined and left <= joined[-1][1]:
                    left = joined.pop()[0]
                joined.append((left, right))
            for left, right in joined:
                if right > left:
                    yield Box(left, row * self.step, right - left, self.step)

    def _row_of(self, at: int) -> int:
        return max(bisect_right(self.lines, at, key=lambda line: line.start) - 1, 0)

    def _edges(self, line: Line) -> list[tuple[float, float]]:
        marked = len(line.shown) - (line.end - line.start)
        return [
            (line.left + begins / self._scale, line.left + ends / self._scale)
            for begins, ends in runs.edges(line.shown, *self._type)[marked:]
        ]

    def _carets(self, line: Line) -> list[float]:
        """A caret follows the character before it, as that is read."""
        edges = self._edges(line)
        return [edges[0][0] if edges else line.left, *(ends for _, ends in edges)]

"""Two attempts at one decision, side by side and line against line."""

from bisect import bisect
from difflib import SequenceMatcher
from itertools import accumulate, zip_longest
from textwrap import shorten
from typing import NamedTuple

from nothanks_game.engine.outline import Role, TraceLine
from nothanks_game.engine.what_if import Attempt
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.lists import highlight
from nothanks_game.ui.widgets.scrolling import Scroller

_GUTTER = 14
_TIME = 58
_INDENT = 10
_LONGEST_REASON = 160


class Row(NamedTuple):
    left: TraceLine | None
    right: TraceLine | None
    differs: bool


def aligned(original: Attempt, changed: Attempt) -> list[Row]:
    """Lines that say the same stand level, whatever their times."""
    left = [line._replace(words=line.text) for line in original.trace]
    right = [line._replace(words=line.text) for line in changed.trace]
    said, says = ([(line.depth, line.text) for line in side] for side in (left, right))
    matcher = SequenceMatcher(None, said, says)
    return [
        Row(one, other, tag != "equal")
        for tag, start, end, other_start, other_end in matcher.get_opcodes()
        for one, other in zip_longest(left[start:end], right[other_start:other_end])
    ]


class Comparison:
    def __init__(self, original: Attempt, changed: Attempt) -> None:
        self.original = original
        self.changed = changed
        self.rows = aligned(original, changed)
        self._measured: tuple[object, list[float]] = (None, [])

    @property
    def verdict(self) -> str:
        before, after = self.original.decision, self.changed.decision
        if before.action != after.action:
            return "Now: another move"
        if any(row.differs for row in self.rows):
            return "Now: the same move, by another way"
        return "Now: the same" + ("" if before.seconds == after.seconds else ", but for the time")

    def draw(self, canvas: Canvas, box: Box, scroller: Scroller) -> None:
        width = box.columns(2, _GUTTER)[0].w - 24
        height = max(_head_height(canvas, width, a) for a in (self.original, self.changed))
        heads, box = box.cut_top(height, 8)
        left, right = heads.columns(2, _GUTTER)
        _draw_head(canvas, left, "As it was", self.original, stands_out=False)
        differs = self.original.decision.action != self.changed.decision.action
        _draw_head(canvas, right, self.verdict, self.changed, differs)
        tops = self._tops(canvas, box)
        with scroller.area(canvas, box, tops[-1]) as content:
            first = max(bisect(tops, box.y - content.y) - 1, 0)
            for at in range(first, min(bisect(tops, box.bottom - content.y), len(self.rows))):
                row = self.rows[at]
                area = Box(box.x, content.y + tops[at], box.w, tops[at + 1] - tops[at])
                for line, cell in zip(row[:2], area.columns(2, _GUTTER), strict=True):
                    if line:
                        _draw_line(canvas, cell, line, row.differs)

    def _tops(self, canvas: Canvas, box: Box) -> list[float]:
        """Where each row starts, and the last ends."""
        sizing = box.w, canvas.scale, canvas.text_scale
        if self._measured[0] != sizing:
            cell = box.columns(2, _GUTTER)[0]
            heights = (
                max(_height(canvas, cell, line) for line in row[:2] if line) for row in self.rows
            )
            self._measured = sizing, [0.0, *accumulate(heights)]
        return self._measured[1]


def _draw_head(canvas: Canvas, box: Box, title: str, attempt: Attempt, stands_out: bool) -> None:
    canvas.panel(box, theme.SHEET, theme.CONTROL_RADIUS)
    if stands_out:
        canvas.outline(box, theme.ACCENT, theme.CONTROL_RADIUS, 2)
    heading, rest = box.inset(12, 8).cut_top(canvas.line_height(theme.LABEL))
    canvas.text(title, heading, theme.LABEL, theme.ACCENT if stands_out else theme.MUTED)
    used = canvas.paragraph(attempt.move, rest, theme.SMALL_BOLD)
    canvas.paragraph(_reason(attempt), rest.cut_top(used)[1], theme.SMALL, theme.MUTED)


def _head_height(canvas: Canvas, width: float, attempt: Attempt) -> float:
    move = canvas.height_of(attempt.move, width, theme.SMALL_BOLD)
    reason = canvas.height_of(_reason(attempt), width, theme.SMALL)
    return canvas.line_height(theme.LABEL) + move + reason + 16


def _reason(attempt: Attempt) -> str:
    """Cut short if it is long: it is also the last line of the trace."""
    has_reason = attempt.trace and attempt.trace[-1].role is Role.REASON
    return shorten(attempt.trace[-1].text, _LONGEST_REASON, placeholder=" …") if has_reason else ""


def _words_box(cell: Box, line: TraceLine) -> Box:
    left = 8 + _TIME + _INDENT * (line.depth - 1)
    return Box(cell.x + left, cell.y + 3, cell.w - left - 6, cell.h - 6)


def _height(canvas: Canvas, cell: Box, line: TraceLine) -> float:
    return canvas.height_of(line.text, _words_box(cell, line).w, theme.SMALL) + 6


def _draw_line(canvas: Canvas, cell: Box, line: TraceLine, differs: bool) -> None:
    highlight(canvas, cell.inset(0, 1), differs, "")
    words, time = _words_box(cell, line), line.time or 0.0
    clock = Box(cell.x + 8, words.y, _TIME - 8, canvas.line_height(theme.SMALL))
    canvas.text(f"{time:.3f}" if time < 100 else f"{time:,.0f}", clock, theme.TINY, theme.FAINT)
    canvas.paragraph(line.text, words, theme.SMALL, theme.TEXT if differs else theme.MUTED)

"""Which parts of the window a frame has to repaint."""

import re
from collections.abc import Iterable, Sequence

from pygame import Rect

from nothanks_game.ui.drawing.painting import Stroke, outline

_PIXELS_A_PATCH = 30_000
"""As many pixels take about as long to paint as one more patch takes to set up."""
_ROWS = 60

_Strokes = Sequence[Stroke]


def changed(last: Sequence[Stroke], strokes: Sequence[Stroke], whole: Rect) -> list[Rect]:
    """Everywhere that the two frames may differ. The patches may overlap."""
    last, strokes = _middles(last, strokes)  # Comparing is much cheaper than hashing.
    before, now = set(last), set(strokes)
    kept = [s for s in last if s in now], [s for s in strokes if s in before]
    differing = (before ^ now).union(*_middles(*kept))
    return _merged(whole.clip(part) for stroke in differing for part in _touched(stroke))


def covered(strokes: Iterable[Stroke], whole: Rect) -> list[int]:
    """The square cells that the strokes touch: a number for each row, with a bit for each cell."""
    cell, rows = _cell(whole), [0] * _ROWS
    for area in {stroke[1] for stroke in strokes}:
        if rect := whole.clip(area):
            cells = (2 << ((rect.right - 1) // cell)) - (1 << (rect.left // cell))
            for row in range(rect.top // cell, (rect.bottom - 1) // cell + 1):
                rows[row] |= cells
    return rows


def runs(rows: Iterable[int], whole: Rect) -> list[Rect]:
    """Covered cells as patches that do not overlap."""
    cell = _cell(whole)
    return [
        whole.clip(run.start() * cell, row * cell, len(run[0]) * cell, cell)
        for row, cells in enumerate(rows)
        for run in re.finditer("1+", f"{cells:b}"[::-1])
    ]


def _touched(stroke: Stroke) -> list[Rect]:
    """An outline leaves its inside alone, which for a seat's plate is much of the window."""
    paint, area, clip, arguments = stroke
    x, y, w, h = area
    parts = [area]
    if paint is outline and 2 * (rim := max(arguments[1:])) < min(w, h):
        parts = [(x, y, w, rim), (x, y + h - rim, w, rim), (x, y, rim, h), (x + w - rim, y, rim, h)]
    return [Rect(part).clip(clip) for part in parts]


def _cell(whole: Rect) -> int:
    return whole.h // _ROWS + 1


def _middles(before: _Strokes, now: _Strokes) -> tuple[_Strokes, _Strokes]:
    """Of each, the strokes between the first and the last place at which the two differ."""
    same = _common_start(before, now)
    before, now = before[same:], now[same:]
    same = _common_start(before[::-1], now[::-1])
    return before[: len(before) - same], now[: len(now) - same]


def _common_start(first: _Strokes, second: _Strokes) -> int:
    """How many strokes the two begin with alike."""
    for index, (one, other) in enumerate(zip(first, second, strict=False)):
        if one is not other and one != other:
            return index
    return min(len(first), len(second))


def _merged(rects: Iterable[Rect]) -> list[Rect]:
    """Two become one wherever that is less work."""
    patches: list[Rect] = []
    for rect in sorted(filter(None, rects), key=_pixels, reverse=True):
        if (under := rect.collidelist(patches)) >= 0 and patches[under].contains(rect):
            continue  # As most are, when much has changed.
        while (index := _worth_joining(rect, patches)) is not None:
            rect = rect.union(patches.pop(index))
        patches.append(rect)
    return patches


def _worth_joining(rect: Rect, patches: list[Rect]) -> int | None:
    for index in rect.inflate(48, 48).collidelistall(patches):
        other = patches[index]
        if _pixels(rect.union(other)) <= _pixels(rect) + _pixels(other) + _PIXELS_A_PATCH:
            return index
    return None


def _pixels(rect: Rect) -> int:
    return rect.w * rect.h

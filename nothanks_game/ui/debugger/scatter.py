"""A `Scatter`: named places and a path, with every name clear of the others."""

import math
from collections.abc import Sequence

from nothanks_game.engine.snapshots import Scatter
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point, clamp
from nothanks_game.ui.drawing.theme import Colour
from nothanks_game.ui.widgets.charts import Plot

_DOT, _STEP, _END = 4.5, 3.0, 7.0
_DIRECTIONS = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))
_FAR = [9.0, 20.0, 34.0, 50.0, 68.0]
_NEAR = _FAR[:1]
"""How far from its point a name may stand."""


def draw_scatter(canvas: Canvas, box: Box, scatter: Scatter, colour: Colour) -> None:
    canvas.panel(box, theme.SUNKEN, 8)
    xs, ys = zip(*(point for _, point in scatter.places + scatter.path), strict=True)
    plot = Plot(box.inset(box.w * 0.17, box.h * 0.16), _span(xs), _span(ys))
    places = [(name, plot.at(point)) for name, point in scatter.places]
    path = [(name, plot.at(point)) for name, point in scatter.path]
    canvas.line([point for _, point in path], theme.mix(theme.SUNKEN, colour, 0.6), 1.5)
    taken = [Box.around(point, 2 * _DOT, 2 * _DOT) for _, point in places + path]
    names = [(*named, theme.SMALL_BOLD, colour, _FAR) for named in path[-1:]]
    names += [(*named, theme.TINY, theme.MUTED, _FAR) for named in places]
    # Where the path's earlier stops crowd together, some go unnamed.
    names += [(*named, theme.TINY, colour, _NEAR) for named in path[:-1]]
    for name, point, style, ink, reaches in names:
        size = canvas.width_of(name, style) + 2, canvas.enlarged(style.size + 2)
        if label := free_box(point, size, reaches, box.inset(3), taken):
            taken.append(label)
            edge = clamp(point[0], label.x, label.right), clamp(point[1], label.y, label.bottom)
            if math.dist(point, edge) > 2 * _END:
                canvas.line([point, edge], theme.TRACK, 1)
            canvas.text(name, label, style, ink, "centre")
    for _, point in places:
        canvas.disc(point, _DOT, theme.MUTED)
    for _, point in path:
        canvas.disc(point, _STEP, colour)
    if path:
        canvas.disc(path[-1][1], _END, colour, 2)


def free_box(
    point: Point, size: Point, reaches: Sequence[float], within: Box, taken: Sequence[Box]
) -> Box | None:
    """The first one beside the point that is inside `within` and touches none that is taken."""
    (x, y), (w, h) = point, size
    for reach in reaches:
        for dx, dy in _DIRECTIONS:
            box = Box.around((x + dx * (reach + w / 2), y + dy * (reach + h / 2)), w, h)
            inside = within.holds((box.x, box.y)) and within.holds((box.right, box.bottom))
            if inside and not any(_touch(box, other) for other in taken):
                return box
    return None


def _touch(one: Box, other: Box) -> bool:
    shared = one.overlap(other)
    return shared.w > 0 and shared.h > 0


def _span(values: Sequence[float]) -> tuple[float, float]:
    low, high = min(values), max(values)
    return (low, high) if low < high else (low - 1, high + 1)

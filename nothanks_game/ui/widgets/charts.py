"""The small charts that the window draws."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from nothanks_game.engine.names import signed
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point, clamp, lerp
from nothanks_game.ui.drawing.theme import Colour


class Curve(NamedTuple):
    label: str
    points: Sequence[Point]
    colour: Colour
    dotted: bool = False


class Plot(NamedTuple):
    """The part of a chart inside its axes, and what its edges stand for."""

    box: Box
    across: tuple[float, float]
    up: tuple[float, float]

    def at(self, point: Point) -> Point:
        x = (point[0] - self.across[0]) / (self.across[1] - self.across[0])
        y = (point[1] - self.up[0]) / (self.up[1] - self.up[0])
        return lerp(self.box.x, self.box.right, x), lerp(self.box.bottom, self.box.y, y)


def ticks(low: float, high: float, most: int) -> list[int]:
    """Round whole numbers that cover the range."""
    steps = (factor * 10**power for power in range(12) for factor in (1, 2, 5))
    step = next(s for s in steps if math.ceil(high / s) - math.floor(low / s) <= max(most, 2))
    first = math.floor(low / step)
    return [n * step for n in range(first, max(math.ceil(high / step), first + 1) + 1)]


def line_chart(
    canvas: Canvas,
    box: Box,
    curves: Sequence[Curve],
    across: tuple[float, float],
    x_label: str,
    up: tuple[float, float] | None = None,
    unit: str = "",
    snug: bool = False,
) -> Plot:
    """Without `up`, the axis covers zero and every value. A `snug` one is not rounded outward."""
    values = up or [0.0, *(y for curve in curves for _, y in curve.points)]
    legend, rest = box.cut_top(canvas.enlarged(20), 10)
    under, rest = rest.cut_bottom(canvas.enlarged(18), 5)
    beside, area = rest.cut_left(canvas.enlarged(40 if unit else 26), 14 if unit else 7)
    fitting = int(area.h / canvas.enlarged(26))
    levels = ticks(min(values), max(values), fitting)
    span: tuple[float, float] = levels[0], levels[-1]
    if snug and min(values) < max(values):
        span = min(values), max(values)
        levels = [n for n in ticks(*span, fitting + 2) if span[0] <= n <= span[1]]
    plot = Plot(area, (across[0], max(across[1], across[0] + 1)), span)
    for level in levels:
        y = plot.at((0, level))[1]
        canvas.fill(Box(area.x, y, area.w, 1), theme.TRACK if level == 0 else theme.RAISED)
        label = Box.around((beside.cx - 4, y), beside.w + 8, canvas.enlarged(16))
        canvas.text(signed(level) + unit, label, theme.TINY, theme.FAINT, "right")
    axis = Box(area.x, under.y, area.w, under.h)
    canvas.text(f"{plot.across[0]:g}", axis, theme.TINY, theme.FAINT)
    canvas.text(x_label, axis, theme.TINY, theme.FAINT, "centre")
    canvas.text(f"{plot.across[1]:g}", axis, theme.TINY, theme.FAINT, "right")
    x = area.x
    for curve in curves:
        _stroke(canvas, [plot.at(point) for point in curve.points], curve)
        if curve.label:
            _stroke(canvas, [(x, legend.cy), (x + 22, legend.cy)], curve)
            words = Box(x + 29, legend.y, max(legend.right - x - 29, 1), legend.h)
            x += 47 + canvas.text(curve.label, words, theme.TINY, theme.MUTED)
    return plot


def _stroke(canvas: Canvas, points: Sequence[Point], curve: Curve) -> None:
    if len(points) == 1:
        canvas.disc(points[0], 3, curve.colour)
    else:
        canvas.line(points, curve.colour, 2.2, curve.dotted)


def bar(canvas: Canvas, track: Box, share: float, colour: Colour) -> None:
    canvas.panel(track, theme.SUNKEN, 4)
    if share > 0:
        canvas.panel(track._replace(w=max(track.w * clamp(share), 3)), colour, 4)


def columns(
    canvas: Canvas, box: Box, labels: Sequence[str], shares: Sequence[float], colour: Colour
) -> None:
    """Upright bars for shares from 0 to 1, each with its figure above and its label below."""
    line = canvas.enlarged(18)
    for label, share, column in zip(labels, shares, box.columns(len(labels), 4), strict=True):
        under, room = column.cut_bottom(line, 3)
        canvas.text(label, under, theme.TINY, theme.MUTED, "centre")
        height = max((room.h - line) * clamp(share), 2)
        upright = Box.around((room.cx, room.bottom - height / 2), min(room.w, 56), height)
        canvas.panel(upright, colour, 3)
        figure = Box(room.x, upright.y - line, room.w, line - 1)
        canvas.text(f"{share:.0%}", figure, theme.TINY, theme.TEXT, "centre")

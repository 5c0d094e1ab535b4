"""The beach: two places to dig, and the last round, until the sand closes over it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from nothanks_game.games.pennies.rules import SIDES, Round, Side
from nothanks_game.games.pennies.table import art, palette
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point, clamp, lerp
from nothanks_game.ui.drawing.motion import Motion, ease_out, phase

_LOOK = 1.2
"""Seconds from the start of a round's showing until it is buried."""


class Beach(NamedTuple):
    box: Box

    @property
    def deep(self) -> bool:
        return self.box.h > 0.7 * self.box.w

    @property
    def unit(self) -> float:
        """In steps, so that the artwork is not made anew for every frame of a resize."""
        fits = min(self.box.h / 280, self.box.w / (570 if self.deep else 700))
        return math.floor(fits * 10) / 10 if fits >= 0.3 else max(fits, 0.01)

    def spot(self, side: Side) -> Point:
        reach = min(self.box.w * (0.23 if self.deep else 0.2), 200 * self.unit)
        x = self.box.cx - reach if side is Side.LEFT else self.box.cx + reach
        return x, self.box.y + self.box.h * 0.77

    def half(self, side: Side) -> Box:
        return self.box.columns(2)[SIDES.index(side)]

    def sized(self, centre: Point, w: float, h: float) -> Box:
        return Box.around(centre, w * self.unit, h * self.unit)


class Tide:
    """Buries each round again after a look, so that an old chest is not taken for the next.

    It goes by the window's clock, since a longer animation would keep a quick player waiting.
    """

    def __init__(self) -> None:
        self._rounds: int | None = None
        self._since = 0.0
        self._before = 1.0

    def left_open(self, motion: Motion, rounds: int) -> tuple[float, float]:
        """As `draw_round` takes it, when so many rounds have been played."""
        if rounds != self._rounds:
            self._before = 1.0 if self._rounds is None else self._open(motion)
            self._rounds, self._since = rounds, motion.now
        share = self._open(motion)
        if share and rounds:
            motion.redraw()
        return self._before, share

    def _open(self, motion: Motion) -> float:
        age = motion.now - self._since
        return float(age < _LOOK) if motion.reduced else 1 - phase(age, _LOOK, theme.MOVE)


def draw_scenery(canvas: Canvas, beach: Beach, lit: Sequence[float] = (0, 0)) -> None:
    """`lit` is how far the pointer has come to rest on each side."""
    box, unit = beach.box, beach.unit
    shore = Box(box.x, box.y + box.h * 0.27, 240 * unit, 60 * unit)
    canvas.panel(box._replace(h=shore.bottom - box.y - 2), palette.SKY)
    canvas.panel(box.cut_bottom(box.bottom - shore.y - 2)[0], palette.SAND)
    sky = shore.y - box.y
    canvas.disc((box.x + box.w * 0.78, box.y + sky * 0.48), 19 * unit, palette.MOON)
    for across, down in ((0.24, 0.42), (0.83, 0.66)):
        canvas.image(art.CLOUD, beach.sized((box.x + box.w * across, box.y + sky * down), 100, 30))
    with canvas.clipped(box):
        step = (canvas.size_of(shore)[0] - 1) / canvas.scale  # A pixel's overlap leaves no seam.
        for tile in range(math.ceil(box.w / step)):
            canvas.image(art.SHORE, shore.moved(tile * step, 0))
    canvas.image(art.PALM, beach.sized((box.x + 84 * unit, shore.y + 26 * unit), 150, 184))
    for side, glow in zip(SIDES, lit, strict=True):
        canvas.image(art.MOUND, beach.sized(beach.spot(side), 220, 80).moved(0, -4 * glow))


def draw_round(
    canvas: Canvas,
    beach: Beach,
    played: Sequence[Round],
    share: float,
    left_open: tuple[float, float] = (1, 1),
) -> None:
    """The last of `played`, `share` of the way through being revealed.

    `left_open` is how far the round before it, and then this one, are not yet buried again.
    """
    now = played[-1] if played else None
    before = played[-2] if len(played) > 1 else None
    if before and share < 0.35:
        _draw_finds(canvas, beach, before, left_open[0] * (1 - phase(share, 0, 0.35)))
    if now and share >= 0.35:
        _draw_finds(canvas, beach, now, left_open[1] * ease_out((share - 0.35) / 0.5))
    start, end = _shovel_at(beach, before, left_open[0]), _shovel_at(beach, now, left_open[1])
    way = phase(share, 0, 0.45)
    hop = 44 * beach.unit * math.sin(math.pi * way)
    centre = lerp(start[0], end[0], way), lerp(start[1], end[1], way) - hop
    canvas.image(art.SHOVEL, beach.sized(centre, 79, 140))
    if now and 0.4 < share < 1:
        _draw_spray(canvas, beach, beach.spot(now.dug), (share - 0.4) / 0.6)


def draw_coin(canvas: Canvas, beach: Beach, both: Round, purse: Point, share: float) -> None:
    """On its way from the chest to the round's winner."""
    if 0.5 < share < 1:
        x, y = beach.spot(both.hidden)
        way = phase(share, 0.5, 0.5)
        centre = lerp(x, purse[0], way), lerp(y - 60 * beach.unit, purse[1], way)
        canvas.image(art.COIN, Box.around(centre, 30, 30))


def _shovel_at(beach: Beach, both: Round | None, digging: float) -> Point:
    x, y = beach.spot(both.dug if both else Side.LEFT)
    return lerp(beach.box.cx, x + 84 * beach.unit, digging if both else 0), y - 56 * beach.unit


def _draw_finds(canvas: Canvas, beach: Beach, both: Round, shown: float) -> None:
    if not shown:
        return
    for side in {both.dug, both.hidden}:
        canvas.image(art.HOLE, beach.sized(beach.spot(side), 220, 80), clamp(shown * 2))
    x, y = beach.spot(both.hidden)
    unit = beach.unit
    ground = y + 14 * unit
    with canvas.clipped(beach.box._replace(h=ground - beach.box.y)):
        canvas.image(art.CHEST, beach.sized((x, ground + (52 - 100 * shown) * unit), 114, 104))


def _draw_spray(canvas: Canvas, beach: Beach, spot: Point, share: float) -> None:
    for grain in range(9):
        reach, height = (grain - 4) * 30, 60 + 17 * (grain * 5 % 4)
        x, y = reach * share, 4 * height * share * (1 - share)
        centre = spot[0] + x * beach.unit, spot[1] - y * beach.unit
        canvas.disc(centre, (3 + grain % 3) * beach.unit, palette.SAND_SHADE)


def draw_emblem(canvas: Canvas, box: Box) -> None:
    width = min(box.w, box.h * 2.2)
    beach = Beach(box.centred(width, width / (2.2 if width > 200 else 1.5)))
    canvas.shadow(beach.box, theme.RADIUS, 6)
    draw_scenery(canvas, beach)
    draw_round(canvas, beach, [Round(Side.RIGHT, Side.RIGHT)], 1)

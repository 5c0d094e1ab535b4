"""The beach: two places to dig, and the last round, which stays in sight until the next."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from nothanks_game.games.pennies.rules import SIDES, Round, Side
from nothanks_game.games.pennies.table import art, palette
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point, clamp, lerp
from nothanks_game.ui.drawing.motion import ease_out, phase


class Beach(NamedTuple):
    box: Box

    @property
    def unit(self) -> float:
        """In steps, so that the artwork is not made anew for every frame of a resize."""
        fits = min(self.box.h / 280, self.box.w / 700)
        return math.floor(fits * 10) / 10 if fits >= 0.3 else max(fits, 0.01)

    def spot(self, side: Side) -> Point:
        reach = min(self.box.w * 0.2, 200 * self.unit)
        x = self.box.cx - reach if side is Side.LEFT else self.box.cx + reach
        return x, self.box.y + self.box.h * 0.77

    def half(self, side: Side) -> Box:
        return self.box.columns(2)[SIDES.index(side)]

    def sized(self, centre: Point, w: float, h: float) -> Box:
        return Box.around(centre, w * self.unit, h * self.unit)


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


def draw_round(canvas: Canvas, beach: Beach, played: Sequence[Round], share: float) -> None:
    """The last of `played`, `share` of the way through being revealed."""
    now = played[-1] if played else None
    before = played[-2] if len(played) > 1 else None
    if before and share < 0.35:
        _draw_finds(canvas, beach, before, 1 - phase(share, 0, 0.35))
    if now and share >= 0.35:
        _draw_finds(canvas, beach, now, ease_out((share - 0.35) / 0.5))
    start, end = _shovel_at(beach, before), _shovel_at(beach, now)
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


def _shovel_at(beach: Beach, both: Round | None) -> Point:
    x, y = beach.spot(both.dug if both else Side.LEFT)
    return x + 84 * beach.unit if both else beach.box.cx, y - 56 * beach.unit


def _draw_finds(canvas: Canvas, beach: Beach, both: Round, shown: float) -> None:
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

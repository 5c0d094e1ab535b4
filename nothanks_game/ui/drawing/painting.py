"""Putting a frame's strokes on the window, repainting only where they differ from the last's."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import pygame
from pygame import Rect, Surface

from nothanks_game.ui.drawing import fonts, shapes
from nothanks_game.ui.drawing.theme import Colour

Area = tuple[int, int, int, int]
Stroke = tuple[Callable[..., None], Area, Area, tuple[Any, ...]]
"""What paints it, the pixels that it may touch, those it is clipped to, and its arguments."""


class Painter:
    def __init__(self) -> None:
        self._felt: Surface | None = None
        self._last: Sequence[Stroke] | None = None

    def invalidate(self) -> None:
        """The window's pixels can no longer be trusted."""
        self._last = None

    def felt(self, size: shapes.Size) -> Surface:
        if self._felt is None or self._felt.size != size:
            self._felt, self._last = shapes.felt(size), None
            shapes.budget_for(size)
        return self._felt

    def paint(self, surface: Surface, strokes: Sequence[Stroke]) -> list[Rect]:
        """Gives the patches that were repainted."""
        felt = self.felt(surface.size)
        patches = self._patches(strokes, surface.get_rect())
        areas = [stroke[1] for stroke in strokes]
        for patch in patches:
            surface.set_clip(patch)
            surface.blit(felt, patch, patch)
            for index in patch.collidelistall(areas):
                paint, area, clip, arguments = strokes[index]
                if visible := patch.clip(clip):
                    surface.set_clip(visible)
                    paint(surface, Rect(area), *arguments)
        surface.set_clip(None)
        self._last = strokes
        return patches

    def _patches(self, strokes: Sequence[Stroke], whole: Rect) -> list[Rect]:
        if self._last is None:
            return [whole]
        before, now = set(self._last), set(strokes)
        kept = [s for s in self._last if s in now], [s for s in strokes if s in before]
        changed = (before ^ now).union(_out_of_order(*kept))
        return _merged(whole.clip(area).clip(clip) for _, area, clip, _ in changed)


def _out_of_order(before: list[Stroke], now: list[Stroke]) -> list[Stroke]:
    """The strokes between the first and the last place at which two orders differ."""
    if before == now:
        return []
    same = _common_start(before, now)
    before, now = before[same:], now[same:]
    same = _common_start(before[::-1], now[::-1])
    return before[: len(before) - same] + now[: len(now) - same]


def _common_start(first: list[Stroke], second: list[Stroke]) -> int:
    """How many strokes the two begin with alike."""
    for index, (one, other) in enumerate(zip(first, second, strict=False)):
        if one != other:
            return index
    return min(len(first), len(second))


def _merged(rects: Iterable[Rect]) -> list[Rect]:
    apart: list[Rect] = []
    for rect in filter(None, rects):
        while (index := rect.inflate(48, 48).collidelist(apart)) >= 0:
            rect = rect.union(apart.pop(index))
        apart.append(rect)
    return apart


def fill(surface: Surface, rect: Rect, colour: Colour) -> None:
    if rect.w <= 0 or rect.h <= 0 or not (rect := rect.clip(surface.get_clip())):
        return
    if len(colour) == 3:
        surface.fill(colour, rect)
        return
    tile = shapes.tile(colour)
    for left in range(rect.left, rect.right, tile.width):
        for top in range(rect.top, rect.bottom, tile.height):
            surface.blit(tile, (left, top), (0, 0, rect.right - left, rect.bottom - top))


def panel(surface: Surface, rect: Rect, colour: Colour, radius: int) -> None:
    corner = _corners(surface, rect, colour, radius, 0)
    fill(surface, rect.inflate(0, -2 * corner), colour)
    for top in (rect.top, rect.bottom - corner):
        fill(surface, Rect(rect.left + corner, top, rect.w - 2 * corner, corner), colour)


def outline(surface: Surface, rect: Rect, colour: Colour, radius: int, thick: int) -> None:
    corner = _corners(surface, rect, colour, radius, thick)
    for top in (rect.top, rect.bottom - thick):
        fill(surface, Rect(rect.left + corner, top, rect.w - 2 * corner, thick), colour)
    for left in (rect.left, rect.right - thick):
        fill(surface, Rect(left, rect.top + corner, thick, rect.h - 2 * corner), colour)


def shadow(surface: Surface, rect: Rect, radius: int, blur: int) -> None:
    size = rect.w - 2 * blur, rect.h - 2 * blur
    surface.blit(shapes.shadow(size, min(radius, min(size) // 2), blur), rect)


def disc(surface: Surface, rect: Rect, colour: Colour, line: float) -> None:
    surface.blit(shapes.disc(rect.w, colour, line), rect)


def image(surface: Surface, rect: Rect, source: Surface, alpha: int) -> None:
    if source.size != rect.size:
        source = pygame.transform.smoothscale(source, rect.size)
    if alpha == 255:
        surface.blit(source, rect)
        return
    usual = source.get_alpha() if source.get_masks()[3] else None
    source.set_alpha(alpha)
    surface.blit(source, rect)
    source.set_alpha(usual)


def text(
    surface: Surface, rect: Rect, words: str, pixels: int, weight: str, colour: Colour, alpha: int
) -> None:
    line = fonts.render(words, pixels, weight, colour)
    image(surface, line.get_rect(topleft=rect.topleft), line, alpha)


def _corners(surface: Surface, rect: Rect, colour: Colour, radius: int, line: int) -> int:
    if corner := min(radius, rect.w // 2, rect.h // 2):
        quarters = shapes.disc(2 * corner, colour, line)
        for left, x in ((rect.left, 0), (rect.right - corner, corner)):
            for top, y in ((rect.top, 0), (rect.bottom - corner, corner)):
                surface.blit(quarters, (left, top), (x, y, corner, corner))
    return corner

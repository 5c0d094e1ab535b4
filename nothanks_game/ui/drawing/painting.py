"""The kinds of stroke, and how each is put on a surface."""

from collections.abc import Callable
from typing import Any

import pygame
from pygame import Rect, Surface

from nothanks_game.ui.drawing import fonts, shapes
from nothanks_game.ui.drawing.theme import Colour

Area = tuple[int, int, int, int]
Stroke = tuple[Callable[..., None], Area, Area, tuple[Any, ...]]
"""What paints it, the pixels that it may touch, those it is clipped to, and its arguments."""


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


def veil(surface: Surface, rect: Rect, felt: Surface, alpha: int) -> None:
    image(surface, rect, felt, alpha)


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

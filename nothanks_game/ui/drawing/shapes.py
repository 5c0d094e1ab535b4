"""Smooth shapes, drawn once for each size in pixels and then kept."""

import io
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from typing import ParamSpec

import numpy as np
import pygame
from pygame import Surface

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.theme import Colour

P = ParamSpec("P")

Size = tuple[int, int]


class _Cache:
    """The least recently used surfaces go when the pixels held pass the budget."""

    def __init__(self) -> None:
        self.budget = 4_000_000
        self._pixels = 0
        self._surfaces: OrderedDict[Hashable, Surface] = OrderedDict()

    def get(self, key: Hashable) -> Surface | None:
        if (surface := self._surfaces.get(key)) is not None:
            self._surfaces.move_to_end(key)
        return surface

    def clear(self) -> None:
        self._surfaces.clear()
        self._pixels = 0

    def put(self, key: Hashable, surface: Surface) -> None:
        self._surfaces[key] = surface
        self._pixels += _cost(surface)
        while self._pixels > self.budget and len(self._surfaces) > 1:
            self._pixels -= _cost(self._surfaces.popitem(last=False)[1])


def _cost(surface: Surface) -> int:
    return surface.width * surface.height + 200


_CACHE = _Cache()


def budget_for(window: Size) -> None:
    _CACHE.budget = max(3_000_000, 2 * window[0] * window[1])


def forget() -> None:
    """Artwork can have words on it, so a change of language or font outdates it."""
    _CACHE.clear()


def kept(draw: Callable[P, Surface]) -> Callable[P, Surface]:
    """Keep what a drawing function returns. Nobody may change such a surface."""

    @wraps(draw)
    def lookup(*args: P.args, **kwargs: P.kwargs) -> Surface:
        key = (draw, args, *kwargs.items())
        if (surface := _CACHE.get(key)) is None:
            surface = draw(*args, **kwargs)
            _CACHE.put(key, surface)
        return surface

    return lookup


def from_svg(body: str, view: tuple[float, float], size: Size) -> Surface:
    """A new surface of exactly `size`, from SVG elements that fill a `view` of their own units."""
    width, height = max(size[0], 1), max(size[1], 1)
    markup = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}">'
        f'<g transform="scale({width / view[0]} {height / view[1]})">{body}</g></svg>'
    )
    return pygame.image.load(io.BytesIO(markup.encode()), "shape.svg").convert_alpha()


svg = kept(from_svg)


def _tinted(coverage: np.ndarray, colour: Colour) -> Surface:
    surface = Surface(coverage.shape, pygame.SRCALPHA)
    surface.fill(colour)
    opacity = colour[3] if len(colour) == 4 else 255
    pygame.surfarray.pixels_alpha(surface)[:] = coverage * opacity + 0.5
    return surface


def _distances(radius: float, size: int) -> np.ndarray:
    """How far outside a centred disc each pixel of a square lies."""
    axis = np.arange(size) + 0.5 - size / 2
    return np.asarray(np.hypot(axis[:, None], axis[None, :]) - radius)


@kept
def disc(diameter: int, colour: Colour, line: float = 0) -> Surface:
    """A disc, or given `line` a ring that thick. Its quarters are the corners of panels."""
    outside = _distances(diameter / 2, diameter)
    coverage = np.clip(0.5 - outside, 0, 1)
    if line:
        coverage -= np.clip(0.5 - outside - line, 0, 1)
    return _tinted(coverage, colour)


@kept
def shadow(size: Size, radius: int, blur: int) -> Surface:
    """For a rounded rectangle of `size`; larger than that by `blur` on every side."""
    x, y = (
        np.abs(np.arange(n + 2 * blur, dtype=np.float32) + 0.5 - n / 2 - blur) - n / 2 + radius
        for n in size
    )
    outside = np.hypot(np.maximum(x, 0)[:, None], np.maximum(y, 0)[None, :]) - radius
    share = np.clip(0.5 - outside / (2 * blur), 0, 1)
    return _tinted(share * share * (3 - 2 * share), theme.SHADOW)


@kept
def polyline(
    points: tuple[tuple[float, float], ...], size: Size, colour: Colour, thick: float, dotted: bool
) -> Surface:
    path = " ".join(f"{x},{y}" for x, y in points)
    dashes = (
        f'stroke-dasharray="{thick * 1.3} {thick * 1.5}"' if dotted else 'stroke-linecap="round"'
    )
    opacity = colour[3] / 255 if len(colour) == 4 else 1
    body = (
        f'<polyline points="{path}" fill="none" stroke="{theme.css(colour)}" {dashes} '
        f'stroke-opacity="{opacity}" stroke-width="{thick}" stroke-linejoin="round"/>'
    )
    return from_svg(body, size, size)


@kept
def tile(colour: Colour) -> Surface:
    """For filling with a see-through colour, which `Surface.fill` cannot blend."""
    surface = Surface((256, 256), pygame.SRCALPHA)
    surface.fill(colour)
    return surface


def felt(size: Size) -> Surface:
    """The table: lit in the middle, with a fine grain that also hides the gradient's steps."""
    x, y = np.linspace(-1, 1, 160)[:, None], np.linspace(-0.92, 1.08, 100)[None, :]
    share = np.clip(np.hypot(x, y) / 1.42, 0, 1)[..., None] ** 1.15
    colours = np.array(theme.FELT_CENTRE) * (1 - share) + np.array(theme.FELT_EDGE) * share
    light = pygame.surfarray.make_surface((colours - 1).astype(np.uint8)).convert()
    surface = pygame.transform.smoothscale(light, size)
    specks = np.random.default_rng(0).integers(0, 3, (256, 256, 1), np.uint8)
    grain = pygame.surfarray.make_surface(np.repeat(specks, 3, axis=2)).convert()
    for left in range(0, size[0], 256):
        for top in range(0, size[1], 256):
            surface.blit(grain, (left, top), special_flags=pygame.BLEND_RGB_ADD)
    return surface


def filled_path(path: str, colour: Colour | str) -> str:
    """An SVG element. A colour that is a string is CSS already."""
    return f'<path d="{path}" fill="{_paint(colour)}"/>'


def stroked_path(path: str, colour: Colour | str, width: float) -> str:
    return (
        f'<path d="{path}" fill="none" stroke="{_paint(colour)}" stroke-width="{width}" '
        'stroke-linecap="round" stroke-linejoin="round"/>'
    )


def _paint(colour: Colour | str) -> str:
    return colour if isinstance(colour, str) else theme.css(colour)

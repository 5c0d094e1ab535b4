"""Drawing in design units onto the window's real pixels."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import Literal

import pygame
from pygame import Rect, Surface

from nothanks_game.ui import fonts, shapes, theme
from nothanks_game.ui.controls import Control, Controls
from nothanks_game.ui.geometry import Box, Point
from nothanks_game.ui.motion import Motion
from nothanks_game.ui.theme import Colour, Style

Align = Literal["left", "centre", "right"]
Artwork = Callable[[shapes.Size], Surface]


def scale_for(size: shapes.Size) -> float:
    return min(size[0] / theme.DESIGN_SIZE[0], size[1] / theme.DESIGN_SIZE[1])


class Canvas:
    """One frame. It is at least the design size in units, and wider or taller as the window is."""

    def __init__(
        self, surface: Surface, controls: Controls, motion: Motion, text_scale: float = 1.0
    ) -> None:
        self.surface = surface
        self.controls = controls
        self.motion = motion
        self.text_scale = text_scale
        self.scale = scale_for(surface.size)
        self.box = Box(0, 0, surface.width / self.scale, surface.height / self.scale)
        self.written: list[tuple[str, Box]] = []
        """Every text drawn and where its letters lie, so that a screen can be checked."""
        self._clip = self.box

    def pixels(self, box: Box) -> Rect:
        """A box keeps its size in pixels wherever it moves, so its artwork is drawn only once."""
        scale = self.scale
        size = max(round(box.w * scale), 1), max(round(box.h * scale), 1)
        return Rect((round(box.x * scale), round(box.y * scale)), size)

    def control(self, control: Control, radius: float = theme.CONTROL_RADIUS) -> None:
        """Register a control, and ring it if it has the keyboard's focus."""
        control.visible = control.box.overlap(self._clip)
        self.controls.add(control)
        if self.controls.has_focus(control.name):
            self.outline(control.box.inset(-3), theme.FOCUS, radius + 3, 2.5)

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        outer, self._clip = self._clip, box.overlap(self._clip)
        self.surface.set_clip(self.pixels(self._clip))
        try:
            yield
        finally:
            self._clip = outer
            self.surface.set_clip(self.pixels(outer))

    def in_sight(self, box: Box) -> bool:
        return box.bottom > self._clip.y and box.y < self._clip.bottom

    def fill(self, box: Box, colour: Colour) -> None:
        self._fill(self.pixels(box), colour)

    def panel(self, box: Box, colour: Colour, radius: float = theme.RADIUS) -> None:
        rect, corner = self._corners(box, radius, colour, 0)
        self._fill(rect.inflate(0, -2 * corner), colour)
        for top in (rect.top, rect.bottom - corner):
            self._fill(Rect(rect.left + corner, top, rect.w - 2 * corner, corner), colour)

    def outline(self, box: Box, colour: Colour, radius: float, line: float = 1.0) -> None:
        thick = max(round(line * self.scale), 1)
        rect, corner = self._corners(box, radius, colour, thick)
        for top in (rect.top, rect.bottom - thick):
            self._fill(Rect(rect.left + corner, top, rect.w - 2 * corner, thick), colour)
        for left in (rect.left, rect.right - thick):
            self._fill(Rect(left, rect.top + corner, thick, rect.h - 2 * corner), colour)

    def shadow(self, box: Box, radius: float, depth: float = 4.0) -> None:
        rect, blur = self.pixels(box), max(round(depth * self.scale), 1)
        # Sizes in steps of two pixels halve the shadows made for something that is shrinking.
        size = rect.w & ~1, rect.h & ~1
        image = shapes.shadow(size, min(round(radius * self.scale), min(size) // 2), blur)
        self.surface.blit(image, image.get_rect(center=(rect.centerx, rect.centery + blur // 2)))

    def disc(self, centre: Point, radius: float, colour: Colour, line: float = 0) -> None:
        rect = self.pixels(Box.around(centre, 2 * radius, 2 * radius))
        self.surface.blit(shapes.disc(rect.w, colour, line * self.scale), rect)

    def line(self, points: Sequence[Point], colour: Colour, thickness: float = 2.0) -> None:
        scaled = [(x * self.scale, y * self.scale) for x, y in points]
        thick = max(round(thickness * self.scale), 1)
        for start, end in pairwise(scaled):
            if start != end:
                pygame.draw.aaline(self.surface, colour, start, end, thick)

    def image(
        self, artwork: Artwork, box: Box, opacity: float = 1.0, drawn_for: Box | None = None
    ) -> None:
        """Artwork at its exact size. While it changes size, scale it from `drawn_for` instead."""
        rect = self.pixels(box)
        image = artwork(self.pixels(drawn_for or box).size)
        if image.size != rect.size:
            image = pygame.transform.smoothscale(image, rect.size)
        self._blit(image, rect.topleft, opacity)

    def icon(self, path: str, box: Box, colour: Colour) -> None:
        """A stroked SVG path on a 24-unit square."""
        body = (
            f'<path d="{path}" fill="none" stroke="{theme.css(colour)}" stroke-width="2.4" '
            'stroke-linecap="round" stroke-linejoin="round"/>'
        )
        self.image(lambda size: shapes.svg(body, (24, 24), size), box)

    def text(
        self,
        text: str,
        box: Box,
        style: Style = theme.BODY,
        colour: Colour = theme.TEXT,
        align: Align = "left",
        opacity: float = 1.0,
    ) -> float:
        """One line, centred in the box's height and made to fit it. Returns its width."""
        if not text or not self.in_sight(box):
            return 0.0
        pixels = min(self._size(style), max(round(box.h * self.scale * 0.92), 1))
        shown, pixels = fonts.fit(text, pixels, style.weight, round(box.w * self.scale) + 1)
        return self._line(shown, box, pixels, style, colour, align, opacity)

    def paragraph(
        self,
        text: str,
        box: Box,
        style: Style = theme.BODY,
        colour: Colour = theme.TEXT,
        align: Align = "left",
    ) -> float:
        """Wrapped text from the top of the box down. Returns the height that it took."""
        step, lines = self.line_height(style), self.wrap(text, box.w, style)
        for index, line in enumerate(lines):
            row = Box(box.x, box.y + index * step, box.w, step)
            if line and self.in_sight(row):
                self._line(line, row, self._size(style), style, colour, align, 1.0)
        return step * len(lines)

    def wrap(self, text: str, width: float, style: Style) -> tuple[str, ...]:
        return fonts.wrap(text, self._size(style), style.weight, round(width * self.scale))

    def width_of(self, text: str, style: Style) -> float:
        return fonts.width(text, self._size(style), style.weight) / self.scale

    def height_of(self, text: str, width: float, style: Style) -> float:
        return len(self.wrap(text, width, style)) * self.line_height(style)

    def line_height(self, style: Style) -> float:
        return self._size(style) / self.scale * theme.LINE_HEIGHT

    def _size(self, style: Style) -> int:
        enlarged = self.text_scale if style.size < theme.DISPLAY.size else 1.0
        return max(round(style.size * self.scale * enlarged), 1)

    def _line(
        self,
        text: str,
        box: Box,
        pixels: int,
        style: Style,
        colour: Colour,
        align: Align,
        opacity: float,
    ) -> float:
        image = fonts.render(text, pixels, style.weight, colour)
        width = image.width / self.scale
        left = box.x + (box.w - width) * {"left": 0, "centre": 0.5, "right": 1}[align]
        top = fonts.top_for_middle(box.cy * self.scale, pixels, style.weight)
        self._blit(image, (round(left * self.scale), top), opacity)
        height = pixels * fonts.CAP_HEIGHT / self.scale
        letters = Box(left, box.cy - height / 2, width, height)
        self.written.append((text, letters.overlap(self._clip)))
        return width

    def _blit(self, image: Surface, at: tuple[int, int], opacity: float) -> None:
        if opacity < 1:
            image = image.copy()
            image.set_alpha(round(255 * max(opacity, 0)))
        self.surface.blit(image, at)

    def _fill(self, rect: Rect, colour: Colour) -> None:
        if rect.w <= 0 or rect.h <= 0:
            return
        rect = rect.clip(self.surface.get_clip())
        if len(colour) == 3:
            self.surface.fill(colour, rect)
            return
        tile = shapes.tile(colour)
        for left in range(rect.left, rect.right, tile.width):
            for top in range(rect.top, rect.bottom, tile.height):
                self.surface.blit(tile, (left, top), (0, 0, rect.right - left, rect.bottom - top))

    def _corners(self, box: Box, radius: float, colour: Colour, line: int) -> tuple[Rect, int]:
        rect = self.pixels(box)
        corner = min(round(radius * self.scale), rect.w // 2, rect.h // 2)
        if corner:
            disc = shapes.disc(2 * corner, colour, line)
            for left, x in ((rect.left, 0), (rect.right - corner, corner)):
                for top, y in ((rect.top, 0), (rect.bottom - corner, corner)):
                    self.surface.blit(disc, (left, top), (x, y, corner, corner))
        return rect, corner

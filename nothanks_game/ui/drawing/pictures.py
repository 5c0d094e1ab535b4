"""A user's PNG or JPEG, upright and at any size."""

import hashlib
import io
from functools import cached_property

import pygame
from pygame import Surface

from nothanks_game.errors import InputError
from nothanks_game.system.picture_files import outline_of
from nothanks_game.ui.drawing import shapes, theme

_LONGEST_SIDE = 3000
"""In pixels: more than a page has on any screen."""
_TURNS = {3: 180, 4: 180, 5: -90, 6: -90, 7: 90, 8: 90}
_MIRRORED = (2, 4, 5, 7)

_readable: set[bytes] = set()
"""The digests of the pictures that have passed their check."""


class Picture:
    def __init__(self, data: bytes, name: str) -> None:
        """Its limits must have been checked."""
        self._data = data
        self._name = name
        self._scaled = Surface((0, 0))

    def check(self) -> None:
        """It needs no window, and decodes the same bytes only once."""
        if (digest := hashlib.sha256(self._data).digest()) not in _readable:
            self._decoded()
            _readable.add(digest)

    def fitted(self, width: float, height: float) -> tuple[float, float]:
        """Its size in units: a unit a pixel, or as much less as it takes."""
        across, down = self._surface.size
        scale = min(width / across, height / down, 1)
        return across * scale, down * scale

    def at(self, size: shapes.Size) -> Surface:
        if self._scaled.size != size:
            self._scaled = pygame.transform.smoothscale(self._surface, size)
        return self._scaled

    def _decoded(self) -> Surface:
        try:
            return pygame.image.load(io.BytesIO(self._data))
        except (pygame.error, MemoryError) as error:
            raise InputError(
                f"The picture {self._name} cannot be shown: {error}. Save it again as a PNG."
            ) from None

    @cached_property
    def _surface(self) -> Surface:
        decoded = self._decoded()
        flat = Surface(decoded.size, depth=32)
        flat.fill(theme.PAPER)  # A transparent diagram is drawn for a light page.
        flat.blit(decoded, (0, 0))
        if (excess := max(flat.size) / _LONGEST_SIDE) > 1:
            flat = pygame.transform.smoothscale(flat, [max(side / excess, 1) for side in flat.size])
        outline = outline_of(self._data)
        orientation = outline.orientation if outline else 1
        turned = pygame.transform.rotate(flat, _TURNS.get(orientation, 0))
        return pygame.transform.flip(turned, orientation in _MIRRORED, False)

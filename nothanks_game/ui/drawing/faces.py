"""The fonts: ours, and one that a protocol brings for the letters that ours lacks."""

import io
import re
import unicodedata
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import pygame
from pygame import Surface

from nothanks_game.errors import InputError
from nothanks_game.system.font_files import Letters, needs_glyph, our_font, our_letters
from nothanks_game.ui.drawing.shapes import kept
from nothanks_game.ui.drawing.theme import Colour

_HEAVY = ("SemiBold", "Bold")
_FULL_OVERSTRIKE = 30
"""Below this many pixels, a whole pixel more would fill in a Chinese character."""
_DIRECTION_CONTROLS = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")


class Face(NamedTuple):
    pixels: int
    weight: str
    brought: bool = False
    script: str = ""
    leftward: bool = False


class _Brought(NamedTuple):
    data: bytes
    """In memory: Windows would not let the run's folder be moved while a file in it is open."""
    letters: Letters


_brought: _Brought | None = None


def bring(path: Path | None) -> None:
    global _brought
    _brought = None
    for cached in (font, is_brought, advance):
        cached.cache_clear()
    if path:
        data = read_usable(path)
        _brought = _Brought(data, Letters(data))


def read_usable(path: Path) -> bytes:
    """It needs no window."""
    pygame.font.init()
    data = path.read_bytes()
    if _opened(data, 20) is None:
        raise InputError(f"The font {path} cannot be used: it is damaged. Get it again.")
    return data


def _opened(data: bytes, pixels: int) -> pygame.font.Font | None:
    try:
        opened = pygame.font.Font(io.BytesIO(data), pixels)
        opened.size(" ")  # pygame hands over a font that failed to open, and most calls then crash.
    except (pygame.error, ValueError):
        return None
    return opened


def has_brought() -> bool:
    return _brought is not None


@lru_cache(maxsize=4096)
def is_brought(cluster: str) -> bool:
    """Whether a letter with its accents comes from the protocol's font."""
    needed = [letter for letter in unicodedata.normalize("NFC", cluster) if needs_glyph(letter)]
    lacking = [letter for letter in needed if letter not in our_letters()]
    return bool(_brought and lacking and lacking[0] in _brought.letters)


@lru_cache(maxsize=128)
def font(face: Face) -> pygame.font.Font:
    brought = _opened(_brought.data, face.pixels) if face.brought and _brought else None
    opened = brought or pygame.font.Font(our_font(face.weight), face.pixels)
    if face.script:
        opened.set_script(face.script)
    if face.leftward:
        opened.set_direction(pygame.DIRECTION_RTL)
    return opened


# Shaping text is slow and its words recur, so lines are measured and drawn a word at a time.
@lru_cache(maxsize=16384)
def advance(word: str, face: Face) -> int:
    try:
        return font(face).size(_DIRECTION_CONTROLS.sub("", word))[0]
    except pygame.error:  # A damaged glyph must not end a participant's session.
        return 0


def baseline(word: str, face: Face) -> int:
    """In `image`, which SDL_ttf extends upward for an accent that is taller than the font."""
    opened, word = font(face), "".join(filter(needs_glyph, word))
    tops = [] if word.isascii() else [glyph[3] for glyph in opened.metrics(word) if glyph]
    return max([opened.get_ascent(), *tops])


@kept
def image(word: str, face: Face, colour: Colour) -> Surface:
    try:
        drawn = font(face).render(_DIRECTION_CONTROLS.sub("", word), True, colour[:3])
    except pygame.error:
        return Surface((1, 1), pygame.SRCALPHA)
    if face.brought and face.weight in _HEAVY:  # It has one weight only.
        second = drawn.copy()
        second.set_alpha(min(255 * face.pixels // _FULL_OVERSTRIKE, 255))
        drawn.blit(second, (1, 0))
    return drawn

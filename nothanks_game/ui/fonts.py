"""Type: measuring, wrapping and rendering it at its real size in pixels."""

import re
from functools import lru_cache

import fontpkg_fira_sans
import pygame
from pygame import Surface

from nothanks_game.ui.shapes import kept
from nothanks_game.ui.theme import Colour

CAP_HEIGHT = 0.69
_UNPRINTABLE = re.compile("[\x00-\x1f\ud800-\udfff]")


@lru_cache(maxsize=64)
def font(pixels: int, weight: str) -> pygame.font.Font:
    return pygame.font.Font(fontpkg_fira_sans.ROOT / "files" / f"FiraSans-{weight}.ttf", pixels)


@lru_cache(maxsize=8192)
def width(text: str, pixels: int, weight: str) -> int:
    return font(pixels, weight).size(_UNPRINTABLE.sub(" ", text))[0]


@kept
def render(text: str, pixels: int, weight: str, colour: Colour) -> Surface:
    if not width(text, pixels, weight):
        return Surface((1, 1), pygame.SRCALPHA)
    return font(pixels, weight).render(_UNPRINTABLE.sub(" ", text), True, colour[:3])


def top_for_middle(middle: float, pixels: int, weight: str) -> int:
    """Where a rendered line's top goes for its capitals to be centred on `middle`."""
    return round(middle + pixels * CAP_HEIGHT / 2) - font(pixels, weight).get_ascent()


def stamp(
    surface: Surface, text: str, centre: tuple[float, float], size: float, colour: Colour
) -> None:
    """Put bold text on a piece of artwork."""
    pixels = max(round(size), 1)
    line = render(text, pixels, "Bold", colour)
    top = top_for_middle(centre[1], pixels, "Bold")
    surface.blit(line, (round(centre[0] - line.width / 2), top))


@lru_cache(maxsize=2048)
def fit(text: str, pixels: int, weight: str, room: int) -> tuple[str, int]:
    """The text and size that fit: up to a quarter smaller, and then cut short."""
    smallest = max(round(pixels * 0.75), 1)
    while pixels > smallest and width(text, pixels, weight) > room:
        pixels -= 1
    if width(text, pixels, weight) <= room:
        return text, pixels
    keep = _longest_prefix(text, pixels, weight, room - width("…", pixels, weight))
    return text[:keep].rstrip() + "…", pixels


@lru_cache(maxsize=2048)
def wrap(text: str, pixels: int, weight: str, room: int) -> tuple[str, ...]:
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in paragraph.split(" "):
            if line and width(f"{line} {word}", pixels, weight) <= room:
                line = f"{line} {word}"
                continue
            if line:
                lines.append(line)
            while len(word) > 1 and width(word[:400], pixels, weight) > room:
                keep = max(_longest_prefix(word[:400], pixels, weight, room), 1)
                lines.append(word[:keep])
                word = word[keep:]
            line = word
        lines.append(line)
    return tuple(lines)


def _longest_prefix(text: str, pixels: int, weight: str, room: int) -> int:
    low, high = 0, len(text)
    while low < high:
        middle = (low + high + 1) // 2
        fits = width(text[:middle], pixels, weight) <= room
        low, high = (middle, high) if fits else (low, middle - 1)
    return low

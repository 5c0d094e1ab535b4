"""Type: measuring, wrapping and rendering it at its real size in pixels."""

import re
from collections.abc import Iterator
from functools import lru_cache

import fontpkg_fira_sans
import pygame
from pygame import Surface

from nothanks_game.ui.drawing.shapes import kept
from nothanks_game.ui.drawing.theme import Colour

CAP_HEIGHT = 0.69
_UNPRINTABLE = re.compile("[\x00-\x1f\ud800-\udfff]")


@lru_cache(maxsize=64)
def font(pixels: int, weight: str) -> pygame.font.Font:
    return pygame.font.Font(fontpkg_fira_sans.ROOT / "files" / f"FiraSans-{weight}.ttf", pixels)


@lru_cache(maxsize=256)
def _measures(pixels: int, weight: str) -> tuple[float, int, int]:
    """The width of a generous space, the ascent, and the height of a rendered line."""
    face = font(pixels, weight)
    return face.size(" " * 16)[0] / 15, face.get_ascent(), face.size("ÅÉgj|")[1]


def height(pixels: int, weight: str) -> int:
    return _measures(pixels, weight)[2]


# Shaping text is slow and its words recur, so lines are measured and drawn a word at a time.
@lru_cache(maxsize=16384)
def _word_width(word: str, pixels: int, weight: str) -> int:
    return font(pixels, weight).size(word)[0]


@kept
def _word(word: str, pixels: int, weight: str, colour: Colour) -> Surface:
    return font(pixels, weight).render(word, True, colour[:3])


def _placed(text: str, pixels: int, weight: str) -> Iterator[tuple[str, int, int]]:
    """Each word with its left and right edge."""
    space, left = _measures(pixels, weight)[0], 0.0
    for word in _UNPRINTABLE.sub(" ", text).split(" "):
        across = _word_width(word, pixels, weight)
        yield word, round(left), round(left) + across
        left += across + space


@lru_cache(maxsize=8192)
def width(text: str, pixels: int, weight: str) -> int:
    return max(right for _, _, right in _placed(text, pixels, weight))


@kept
def render(text: str, pixels: int, weight: str, colour: Colour) -> Surface:
    line = Surface((max(width(text, pixels, weight), 1), height(pixels, weight)), pygame.SRCALPHA)
    for word, left, right in _placed(text, pixels, weight):
        if right > left:
            line.blit(_word(word, pixels, weight, colour), (left, 0), None, pygame.BLEND_RGBA_MAX)
    return line


def top_for_middle(middle: float, pixels: int, weight: str) -> int:
    """Where a rendered line's top goes for its capitals to be centred on `middle`."""
    return round(middle + pixels * CAP_HEIGHT / 2) - _measures(pixels, weight)[1]


def stamp(
    surface: Surface,
    text: str,
    centre: tuple[float, float],
    size: float,
    colour: Colour,
    room: float | None = None,
) -> None:
    """Put bold text on a piece of artwork."""
    pixels = max(round(size), 1)
    if room is not None:
        text, pixels = fit(text, pixels, "Bold", round(room))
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
    if "\n" not in text and width(text, pixels, weight) <= room:
        return (text,)
    lines = []
    for paragraph in text.split("\n"):
        line, start = "", 0
        for word, left, right in _placed(paragraph, pixels, weight):
            if line and right - start <= room:
                line = f"{line} {word}"
                continue
            if line:
                lines.append(line)
            while (
                len(word) > 1 and right - left > room and width(word[:400], pixels, weight) > room
            ):
                keep = max(_longest_prefix(word[:400], pixels, weight, room), 1)
                lines.append(word[:keep])
                word = word[keep:]
            line, start = word, max(left, right - width(word, pixels, weight))
        lines.append(line)
    return tuple(lines)


def _longest_prefix(text: str, pixels: int, weight: str, room: int) -> int:
    low, high = 0, len(text)
    while low < high:
        middle = (low + high + 1) // 2
        fits = width(text[:middle], pixels, weight) <= room
        low, high = (middle, high) if fits else (low, middle - 1)
    return low

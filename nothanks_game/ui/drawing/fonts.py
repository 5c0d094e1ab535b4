"""Type: measuring, wrapping and rendering it at its real size in pixels."""

from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path

import pygame
from pygame import Surface

from nothanks_game.engine.markup import BOLD, END_BOLD
from nothanks_game.ui.drawing import faces, runs, scripts, shapes
from nothanks_game.ui.drawing.theme import Colour

CAP_HEIGHT = 0.69
_OUR_REACH = (1.1, 0.3)
_BROUGHT_REACH = (1.4, 0.7)
"""How far letters may reach above and below the baseline, in ems."""
_LONGEST_LINE = 400

Span = tuple[int, int]


def start_afresh(brought: Path | None) -> None:
    """For another language, with a font for the letters that ours lacks. Artwork has words too."""
    for cached in (_reach, height, width, fit, wrap, line_spans, runs.edges):
        cached.cache_clear()
    shapes.forget()
    faces.bring(brought)


@lru_cache(maxsize=256)
def _reach(pixels: int) -> tuple[int, int]:
    above, below = _BROUGHT_REACH if faces.has_brought() else _OUR_REACH
    return round(above * pixels), round(below * pixels) + 1


@lru_cache(maxsize=256)
def height(pixels: int) -> int:
    """Of a rendered line."""
    return sum(_reach(pixels))


@lru_cache(maxsize=8192)
def width(text: str, pixels: int, weight: str) -> int:
    return max((run.right for run in runs.runs_of(text, pixels, weight)), default=0)


@shapes.kept
def render(text: str, pixels: int, weight: str, colour: Colour) -> Surface:
    line = Surface((max(width(text, pixels, weight), 1), height(pixels)), pygame.SRCALPHA)
    for _, word, face, left, right in runs.runs_of(text, pixels, weight):
        if right > left and word != " ":
            top = _reach(pixels)[0] - faces.baseline(word, face)
            line.blit(faces.image(word, face, colour), (left, top), None, pygame.BLEND_RGBA_MAX)
    return line


def top_for_middle(middle: float, pixels: int) -> int:
    """Where a rendered line's top goes for its capitals to be centred on `middle`."""
    return round(middle + pixels * CAP_HEIGHT / 2) - _reach(pixels)[0]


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
    top = top_for_middle(centre[1], pixels)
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
    """Each line can be drawn alone: it is marked with the direction and weight that it inherits."""
    lines = []
    for paragraph in text.split("\n"):
        leftward = scripts.runs_leftward(paragraph)
        for start, end in line_spans(paragraph, pixels, weight, room):
            lines.append(scripts.directed(_cut(paragraph, start, end), leftward))
    return tuple(lines)


@lru_cache(maxsize=2048)
def line_spans(paragraph: str, pixels: int, weight: str, room: int) -> tuple[Span, ...]:
    """Where its lines start and end. The spaces at which it is broken belong to neither."""
    if len(paragraph) <= _LONGEST_LINE and width(paragraph, pixels, weight) <= room:
        return ((0, len(paragraph)),)
    spans, start, end, origin = [], 0, 0, 0.0
    for first, last, left, right in _unbreakable(runs.printable(paragraph), pixels, weight):
        if end > start and right - origin <= room:
            end = last
            continue
        if end > start:
            spans.append((start, end))
        while right - left > room and (
            keep := _overlong(paragraph, first, last, pixels, weight, room)
        ):
            spans.append((first, first + keep))
            first += keep
        start, end = first, last
        origin = max(left, right - width(_cut(paragraph, first, last), pixels, weight))
    return (*spans, (start, end))


def _unbreakable(
    paragraph: str, pixels: int, weight: str
) -> Iterator[tuple[int, int, float, float]]:
    """Where each part starts and ends, in the text and on one endless line."""
    if runs.is_plain(paragraph):
        for run in runs.runs_of(paragraph, pixels, weight):
            yield run.start, run.start + len(run.text), run.left, run.right
        return
    # A mark of weight must neither make a place to break nor hide one.
    places = [at for at, sign in enumerate(paragraph) if sign not in (BOLD, END_BOLD)]
    bare, passed, left = "".join(paragraph[at] for at in places), 0, 0.0
    for part in scripts.unbreakable_parts(bare):
        solid = part.rstrip(" ") if passed + len(part) < len(bare) else part
        first = places[passed]
        last = places[passed + len(solid) - 1] + 1 if solid else first
        right = left + width(_cut(paragraph, first, last), pixels, weight)
        yield first, last, left, right
        passed += len(part)
        left = right + (len(part) - len(solid)) * runs.space(pixels, weight)


def _overlong(paragraph: str, first: int, last: int, pixels: int, weight: str, room: int) -> int:
    """How much of a word goes on a line of its own, if it is too long for one."""
    word = _cut(paragraph, first, min(last, first + _LONGEST_LINE))
    if width(word, pixels, weight) <= room:
        return 0
    added = len(word) - min(last - first, _LONGEST_LINE)
    keep = max(_longest_prefix(word, pixels, weight, room) - added, 1)
    return keep if first + keep < last else 0


def _cut(paragraph: str, start: int, end: int) -> str:
    is_bold = paragraph.rfind(BOLD, 0, start) > paragraph.rfind(END_BOLD, 0, start)
    return (BOLD if is_bold else "") + paragraph[start:end]


def _longest_prefix(text: str, pixels: int, weight: str, room: int) -> int:
    low, high = 0, len(text)
    while low < high:
        middle = (low + high + 1) // 2
        fits = width(text[:middle], pixels, weight) <= room
        low, high = (middle, high) if fits else (low, middle - 1)
    return low

"""A line as runs of one font, weight and direction, each at its place in pixels."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from nothanks_game.engine.markup import BOLD, END_BOLD
from nothanks_game.system.font_files import our_letters
from nothanks_game.ui.drawing import faces, scripts
from nothanks_game.ui.drawing.faces import Face

_UNPRINTABLE = re.compile("[\x00-\x1f\x85\u2028\u2029\ud800-\udfff]")
_WEIGHT_MARKS = re.compile(f"[{BOLD}{END_BOLD}]")
_JOINER = "\u200d"


class Run(NamedTuple):
    start: int
    """In the line's text."""
    text: str
    face: Face
    left: int
    right: int


def printable(text: str) -> str:
    """Of the same length."""
    return _UNPRINTABLE.sub(" ", text)


def unmarked(text: str) -> str:
    return _WEIGHT_MARKS.sub("", text).lstrip(scripts.LEFT_MARK + scripts.RIGHT_MARK)


def is_plain(text: str) -> bool:
    """Whether our font has it all, from left to right, so that spaces alone divide it."""
    return text.isascii() or all(map(_is_plain_letter, set(text)))


@lru_cache(maxsize=4096)
def _is_plain_letter(letter: str) -> bool:
    return letter.isascii() or (letter in our_letters() and unicodedata.category(letter) != "Cf")


@lru_cache(maxsize=256)
def space(pixels: int, weight: str) -> float:
    """A generous one."""
    return faces.advance(" " * 16, Face(pixels, weight)) / 15


def runs_of(line: str, pixels: int, weight: str) -> Iterator[Run]:
    """From left to right."""
    line = printable(line)
    return _words(line, pixels, weight) if is_plain(line) else _ordered(line, pixels, weight)


def _words(line: str, pixels: int, weight: str) -> Iterator[Run]:
    face, gap, start, left = Face(pixels, weight), space(pixels, weight), 0, 0.0
    for word in line.split(" "):
        across = faces.advance(word, face)
        yield Run(start, word, face, round(left), round(left) + across)
        start, left = start + len(word) + 1, left + across + gap


def _ordered(line: str, pixels: int, weight: str) -> Iterator[Run]:
    # To the algorithm, the marks of weight are as good as absent.
    levels = scripts.levels(_WEIGHT_MARKS.sub("\u2060", line))
    parts, left = list(_parts(line, levels, pixels, weight)), 0.0
    for place in scripts.visual_order([levels[start] for start, _, _ in parts]):
        start, text, face = parts[place]
        across = space(pixels, weight) if text == " " else faces.advance(text, face)
        yield Run(start, text, face, round(left), round(left + across))
        left += across


def _parts(
    line: str, levels: list[int], pixels: int, weight: str
) -> Iterator[tuple[int, str, Face]]:
    """In reading order. A space and a Chinese character each stand alone, since they recur."""
    start, text, face, at, bold = 0, "", Face(pixels, weight), 0, False
    for cluster in scripts.clusters(line):
        first, is_mark = cluster[0], cluster[0] in (BOLD, END_BOLD)
        bold = first == BOLD if is_mark else bold
        brought, script = faces.is_brought(cluster), scripts.script_of(first)
        own = Face(pixels, "Bold" if bold else weight, brought, script, levels[at] % 2 == 1)
        alone = is_mark or any(sign == " " or scripts.is_wide(sign) for sign in (first, *text[:1]))
        if text and (alone or own != face or levels[at] != levels[start]):
            yield start, text, face
            text = ""
        if not is_mark:
            start, text, face = start if text else at, text + cluster, own
        at += len(cluster)
    if text:
        yield start, text, face


@lru_cache(maxsize=64)
def edges(line: str, pixels: int, weight: str) -> tuple[tuple[float, float], ...]:
    """Where each character begins and ends, as it is read. An accent shares its letter's end."""
    found: dict[int, tuple[float, float]] = {}
    for run in runs_of(line, pixels, weight):
        stops = [
            0,
            *accumulate(map(len, run.text if line.isascii() else scripts.clusters(run.text))),
        ]
        passed = list(accumulate((_passed(run, stop) for stop in stops), max))
        xs = [run.right - x if run.face.leftward else run.left + x for x in passed]
        for (first, last), (begins, ends) in zip(pairwise(stops), pairwise(xs), strict=True):
            found |= {run.start + at: (ends, ends) for at in range(first, last)}
            found[run.start + first] = (begins, ends)
        if run.start and run.start - 1 not in found and is_plain(line):
            found[run.start - 1] = (found.get(run.start - 2, (0, 0))[1], run.left)
    return tuple(found.get(at, (0, 0)) for at in range(len(line)))


def _passed(run: Run, count: int) -> int:
    """The width of a run's first characters, in the shapes that they have within it."""
    whole = run.right - run.left
    if count in (0, len(run.text)):
        return whole if count else 0
    joiner = _JOINER if run.face.script == "Arab" else ""
    return min(faces.advance(run.text[:count] + joiner, run.face), whole)

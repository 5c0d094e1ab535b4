"""What Unicode says of a text: its direction, its letters' order, and where it may be broken.

The two libraries are imported on first use, since Latin text needs neither.
"""

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby

from nothanks_game.engine import words
from nothanks_game.engine.markup import BOLD, END_BOLD

LEFT_MARK, RIGHT_MARK = "\u200e", "\u200f"
"""At the start of a line, they give it the direction of the paragraph that it was wrapped from."""

_RIGHT_TO_LEFT = ("R", "AL")
_REORDERED = (*_RIGHT_TO_LEFT, "AN", "RLE", "RLO", "RLI")
_ISOLATE = re.compile("[\u2066-\u2068][^\u2066-\u2069]*\u2069")
_LEVEL = re.compile(r"Level\(\s*(\d+)")
_SPACED = re.compile("[^ ]+ *| +")
_FIRST_EMOJI = "\U0001f000"
_SHAPED = {
    "ARABIC": "Arab",
    "BENGALI": "Beng",
    "DEVANAGARI": "Deva",
    "GUJARATI": "Gujr",
    "GURMUKHI": "Guru",
    "HANGUL": "Hang",
    "HEBREW": "Hebr",
    "KANNADA": "Knda",
    "KHMER": "Khmr",
    "LAO": "Laoo",
    "MALAYALAM": "Mlym",
    "MYANMAR": "Mymr",
    "NKO": "Nkoo",
    "ORIYA": "Orya",
    "SINHALA": "Sinh",
    "SYRIAC": "Syrc",
    "TAMIL": "Taml",
    "TELUGU": "Telu",
    "THAANA": "Thaa",
    "THAI": "Thai",
    "TIBETAN": "Tibt",
}
"""By the first word of a letter's name, the ISO 15924 codes that HarfBuzz has rules for."""


def script_of(letter: str) -> str:
    """Empty for one that needs no rules of its own."""
    return _SHAPED.get(unicodedata.name(letter, "").partition(" ")[0], "")


def is_wide(letter: str) -> bool:
    return unicodedata.east_asian_width(letter) in ("W", "F")


def runs_leftward(text: str) -> bool:
    """Its first letter decides. In a right-to-left language, any such letter does. Letters in
    an isolate do not count."""
    if text.isascii() or text.startswith(LEFT_MARK):
        return False
    each = map(unicodedata.bidirectional, _ISOLATE.sub("", text))
    kinds = [kind for kind in each if kind in ("L", *_RIGHT_TO_LEFT)]
    deciding = kinds if words.in_use().right_to_left else kinds[:1]
    return any(kind != "L" for kind in deciding)


def starts_right(text: str) -> bool:
    """Whether it is aligned on the right, as all is in a right-to-left language."""
    return words.in_use().right_to_left or runs_leftward(text)


def directed(line: str, leftward: bool) -> str:
    if runs_leftward(line) == leftward:
        return line
    return (RIGHT_MARK if leftward else LEFT_MARK) + line


def levels(line: str) -> list[int]:
    """Each character's, by the bidirectional algorithm. At an odd level, text runs leftward."""
    if not any(unicodedata.bidirectional(letter) in _REORDERED for letter in line):
        return [0] * len(line)
    import bidi

    # The library gives levels only in this report, and one for each byte of UTF-8.
    report = str(bidi.get_display(line, base_dir="R" if runs_leftward(line) else "L", debug=True))
    by_byte = _LEVEL.findall(report.rpartition("levels:")[2])
    return [int(by_byte[at]) for at, byte in enumerate(line.encode()) if byte & 0xC0 != 0x80]


def visual_order(levels: Sequence[int]) -> list[int]:
    """The places of parts with these levels, from left to right."""
    order = list(range(len(levels)))
    for level in range(max(levels, default=0), 0, -1):
        stretches = groupby(order, key=lambda place: levels[place] >= level)
        order = [place for deep, part in stretches for place in list(part)[:: -1 if deep else 1]]
    return order


def clusters(text: str) -> list[str]:
    """Each letter with its accents and joiners."""
    if _is_simple(text):
        return list(text)
    import unicode_segmentation_rs

    return unicode_segmentation_rs.graphemes(text, is_extended=True)


def unbreakable_parts(text: str) -> list[str]:
    """A line may end after each. They keep their spaces."""
    if _is_simple(text):
        return _SPACED.findall(text)
    import unicode_segmentation_rs

    return unicode_segmentation_rs.line_break_units(text)


def _is_simple(text: str) -> bool:
    """Whether each character stands alone, and only spaces divide its words."""
    return not any(
        unicodedata.category(letter) in ("Mn", "Mc", "Me", "Cf")
        or letter >= _FIRST_EMOJI
        or is_wide(letter)
        or script_of(letter)
        for letter in set(text) - {BOLD, END_BOLD}
    )

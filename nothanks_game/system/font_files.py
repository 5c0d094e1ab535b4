"""Our font's files, and which letters a TrueType or OpenType file has."""

import struct
import unicodedata
from bisect import bisect_left
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import fontpkg_fira_sans

_UNICODE_MAPS = ((3, 10), (0, 4), (3, 1), (0, 3), (0, 2), (0, 1), (0, 0))
"""By platform and encoding, those that reach past U+FFFF first."""
_UNDRAWN = ("Cc", "Cf", "Zs", "Zl", "Zp")


def our_font(weight: str) -> Path:
    return Path(fontpkg_fira_sans.ROOT, "files", f"FiraSans-{weight}.ttf")


@cache
def our_letters() -> "Letters":
    return Letters(our_font("Regular").read_bytes())


def needs_glyph(letter: str) -> bool:
    """Spaces, joiners and variation selectors are never boxes."""
    return unicodedata.category(letter) not in _UNDRAWN and not "\ufe00" <= letter <= "\ufe0f"


class Letters:
    """Those of a font's `cmap` table, or of a collection's first font. A damaged one has none."""

    def __init__(self, font: bytes) -> None:
        self._format = 0
        self._table = b""
        self._ends: Sequence[int] = ()
        """The last code of each range."""
        try:
            self._table = table = _unicode_map(font)
            self._format = _number(table, 0)
            if self._format == 4:
                self._ends = struct.unpack_from(f">{_number(table, 6) // 2}H", table, 14)
            elif self._format == 12:
                self._ends = struct.unpack_from(f">{3 * _number(table, 12, 'I')}I", table, 16)[1::3]
        except struct.error:
            self._ends = ()

    def __contains__(self, letter: str) -> bool:
        index = bisect_left(self._ends, ord(letter))
        try:
            return index < len(self._ends) and self._glyph(ord(letter), index) != 0
        except struct.error:
            return False

    def _glyph(self, code: int, index: int) -> int:
        table = self._table
        if self._format == 12:
            start, _, first = struct.unpack_from(">3I", table, 16 + 12 * index)
            return int(first + code - start) if code >= start else 0
        places = [16 + 2 * (array * len(self._ends) + index) for array in (1, 2, 3)]
        start, delta, offset = (_number(table, place) for place in places)
        if code < start:
            return 0
        glyph = _number(table, places[2] + offset + 2 * (code - start)) if offset else code
        return glyph and (glyph + delta) % 0x10000


def _unicode_map(font: bytes) -> bytes:
    start = _number(font, 12, "I") if font.startswith(b"ttcf") else 0
    entries = (start + 12 + 16 * n for n in range(_number(font, start + 4)))
    tables = {font[at : at + 4]: struct.unpack_from(">II", font, at + 8) for at in entries}
    offset, length = tables.get(b"cmap", (0, 0))
    cmap = font[offset : offset + length]
    records = (struct.unpack_from(">HHI", cmap, 4 + 8 * n) for n in range(_number(cmap, 2)))
    maps = {(platform, encoding): at for platform, encoding, at in records}
    return next((cmap[maps[kind] :] for kind in _UNICODE_MAPS if kind in maps), b"")


def _number(data: bytes, at: int, kind: str = "H") -> int:
    return int(struct.unpack_from(f">{kind}", data, at)[0])

"""A font whose letters are bars of different heights, so that a test can read them from pixels."""

import io
from functools import cache
from itertools import groupby

import pygame

PIXELS = 100
LETTERS = "אבגبسم你好世界，。（✓𠮷"
JOINED = [f"{letter}.{form}" for letter in "بسم" for form in ("init", "medi", "fina")]
_GLYPHS = [*LETTERS, *JOINED]
_STEP = 3
"""In pixels. Every bar is lower than the next by this, and narrower than any letter of ours."""


def refused_font():
    """Whole, but FreeType does not open it."""
    font = bytearray(bar_font())
    head = int.from_bytes(font[font.index(b"head") + 8 :][:4])
    font[head + 18 : head + 20] = b"\0\0"  # No units to the em.
    return font


@cache
def bar_font():
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    def bar(height):
        pen = TTGlyphPen(None)
        pen.moveTo((100, 0))
        for point in ((100, height), (130, height), (130, 0)):
            pen.lineTo(point)
        pen.closePath()
        return pen.glyph()

    names = {glyph: f"bar{number}" for number, glyph in enumerate(_GLYPHS, 1)}
    builder = FontBuilder(1000)
    builder.setupGlyphOrder([".notdef", *names.values()])
    builder.setupCharacterMap({ord(letter): names[letter] for letter in LETTERS})
    bars = {name: bar(10 * _STEP * number) for number, name in enumerate(names.values(), 1)}
    builder.setupGlyf({".notdef": bar(900), **bars})
    builder.setupHorizontalMetrics(dict.fromkeys([".notdef", *bars], (600, 100)))
    builder.setupHorizontalHeader(ascent=1200, descent=-400)
    builder.setupNameTable({"familyName": "Bars", "styleName": "Regular"})
    builder.setupPost()
    features = "languagesystem arab dflt;"
    for form in ("init", "medi", "fina"):
        rules = "".join(f"sub {names[letter]} by {names[f'{letter}.{form}']};" for letter in "بسم")
        features += f"feature {form} {{{rules}}} {form};"
    builder.addOpenTypeFeatures(features)
    builder.save(file := io.BytesIO())
    return file.getvalue()


def read(line):
    """The glyphs of a line rendered at `PIXELS`, from left to right. Any of our font is a ?."""
    heights = (pygame.surfarray.array_alpha(line) > 127).sum(axis=1)
    shapes = [list(columns) for inked, columns in groupby(heights, bool) if inked]
    return [_GLYPHS[round(max(s) / _STEP) - 1] if len(s) <= 4 else "?" for s in shapes]

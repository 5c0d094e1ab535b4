import io

import pytest
from fontTools.ttLib import TTCollection, TTFont
from hypothesis import given
from hypothesis import strategies as st

from nothanks_game.system.font_files import Letters, our_font
from tests.support.bar_font import LETTERS, bar_font

CODES = [*range(0x2800), *map(ord, LETTERS), 0xFB01, 0xFFFF, 0x1F600, 0x10FFFF]


def collection():
    fonts, file = TTCollection(), io.BytesIO()
    fonts.fonts = [TTFont(io.BytesIO(bar_font()))]
    fonts.save(file)
    return file.getvalue()


@pytest.mark.parametrize("read", [our_font("Regular").read_bytes, bar_font, collection])
def test_the_letters_are_those_that_fonttools_finds(read):
    data = read()
    letters, known = Letters(data), TTFont(io.BytesIO(data), fontNumber=0).getBestCmap()
    assert [c for c in CODES if chr(c) in letters] == [c for c in CODES if c in known]


@given(st.integers(0, 1200), st.binary(min_size=1, max_size=4), st.booleans())
def test_a_damaged_font_raises_nothing(at, junk, cut):
    data = bar_font()
    letters = Letters(data[:at] + junk + (b"" if cut else data[at + len(junk) :]))
    assert all(isinstance(letter in letters, bool) for letter in LETTERS)

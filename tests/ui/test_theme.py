import pytest

from nothanks_game.games.nothanks.table.art import colour_of
from nothanks_game.ui import theme as t
from nothanks_game.ui.platform.units import to_units


def contrast(first, second):
    """As WCAG 2 defines it."""

    def luminance(colour):
        linear = [c / 3294.6 if c <= 10 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in colour]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    low, high = sorted(map(luminance, (first, second)))
    return (high + 0.05) / (low + 0.05)


GROUNDS = (t.FELT_CENTRE, t.PANEL, t.SHEET, t.RAISED, t.RAISED_HOVER, t.SUNKEN)
PAIRS = [
    *((ink, ground) for ink in (t.TEXT, t.MUTED, t.ACCENT) for ground in GROUNDS),
    *((ink, ground) for ink in (t.FAINT, t.GOOD, t.BAD) for ground in (t.PANEL, t.SHEET, t.SUNKEN)),
    *((t.INK, ground) for ground in (t.ACCENT, t.ACCENT_PRESSED, t.TEXT, *t.SEATS)),
    *((colour_of(card), t.PAPER) for card in range(3, 36)),
    (t.PAPER_DIM_INK, t.PAPER_DIM),
    (t.TEXT, t.ALERT),
    (t.TEXT, t.CARD_BACK),
]


def test_text_has_enough_contrast():
    assert contrast((0, 0, 0), (255, 255, 255)) == pytest.approx(21)
    assert [pair for pair in PAIRS if contrast(*pair) < 4.5] == []


@pytest.mark.parametrize("pixels", [(1280, 800), (1600, 1000), (2560, 1600)])
def test_the_pointer_lands_in_the_same_place_at_any_pixel_density(pixels):
    assert to_units((320, 200), (1280, 800), pixels) == pytest.approx((320, 200))

import pytest

from nothanks_game.games.nothanks.table.art import colour_of
from nothanks_game.ui.drawing import theme as t
from tests.support.contrast import contrast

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

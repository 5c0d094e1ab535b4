import pytest

from nothanks_game.games.hanabi.cards import CARDS, is_last_copy, touched_by
from nothanks_game.games.hanabi.players import customs
from nothanks_game.games.hanabi.players.board import board_of, members
from nothanks_game.games.hanabi.players.customs import Dialect, Note, Sense
from tests.support.hanabi import BY_CODE


def cards(codes):
    return tuple(BY_CODE[code] for code in codes.split())


BOARD = board_of((1, 0, 0, 0, 2), cards("G3 W2 W2"))
USUAL = Dialect()


def hear(hand, qualities, dialect=USUAL):
    notes = (Note(),) * 5
    for quality in qualities:
        touched = touched_by(quality, cards(hand))
        notes, meaning = customs.read(dialect, notes, quality, touched, BOARD, False)
    return notes, meaning


def test_the_board_has_the_last_copies_that_the_table_marks():
    marked = [card for card in CARDS if is_last_copy(card, (1, 0, 0, 0, 2), cards("G3 W2 W2"))]
    assert list(members(BOARD.last)) == marked
    assert members(BOARD.playable) == cards("R2 Y1 G1 W1 B3")


@pytest.mark.parametrize(
    ("hand", "qualities", "dialect", "meaning", "plays"),
    [
        ("Y4 R4 G4 R2 B4", ["red"], USUAL, (Sense.PLAY, 3), [3]),
        ("R4 Y4 G4 R2 B4", ["red"], USUAL, (Sense.PLAY, 3), [3]),
        ("R2 Y4 G4 R4 B4", ["red"], Dialect(oldest_first=True), (Sense.PLAY, 0), [0]),
        ("R5 Y4 G4 R2 B4", [5], USUAL, (Sense.SAVE, 0), []),
        ("R5 Y4 G4 W4 B4", ["red"], Dialect(colour_saves_five=True), (Sense.SAVE, 0), []),
        ("G3 Y4 G4 R2 B4", [3], USUAL, (Sense.SAVE, 0), []),
        ("G3 Y4 R4 R2 B4", ["green"], USUAL, (Sense.SAVE, 0), []),
        ("Y4 B3 R4 R2 B4", [3], USUAL, (Sense.PLAY, 1), [1]),
        ("Y2 R4 G2 R2 B2", [4], USUAL, (Sense.PLAIN, 1), []),
        ("Y4 Y1 G1 R4 B4", [1], USUAL, (Sense.PLAY, 2), [1, 2]),
        ("Y4 R1 G1 W4 R4", [1, "red"], USUAL, (Sense.WARNING, 1), [2]),
        ("B3 Y4 G4 R2 B4", [3, "blue"], USUAL, (Sense.PLAY, 0), [0]),
    ],
)
def test_what_a_hint_means(hand, qualities, dialect, meaning, plays):
    notes, found = hear(hand, qualities, dialect)
    assert found == meaning
    assert customs.to_play(notes, BOARD) == plays


def test_a_useless_card_goes_before_the_oldest_untouched():
    assert customs.to_discard(hear("R5 Y4 G4 R1 B4", [5])[0], BOARD) == 1
    assert customs.to_discard(hear("R5 Y4 G4 R1 B4", [5, 1, "red"])[0], BOARD) == 3

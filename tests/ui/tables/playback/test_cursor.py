from nothanks_game.engine.match import Turn
from nothanks_game.engine.records import Move
from nothanks_game.ui.tables.playback.cursor import Cursor

TURNS = [Turn(Move(1, 0, "a"), "dealt", "first"), Turn(Move(2, 1, "b"), "first", "second")]


def test_before_any_turn_it_shows_the_deal():
    cursor = Cursor("dealt", TURNS)
    assert cursor.state == "dealt"
    assert cursor.latest_state == "second"
    assert cursor.last_shown is None
    assert cursor.upcoming is TURNS[0]
    assert cursor.coming == 1


def test_it_advances_a_turn_at_a_time_to_the_edge():
    cursor = Cursor("dealt", TURNS)
    assert cursor.advance() is TURNS[0]
    assert not cursor.at_edge
    assert cursor.advance() is TURNS[1]
    assert cursor.at_edge
    assert cursor.upcoming is None
    assert cursor.state == "second"


def test_a_new_turn_is_not_shown_until_it_is_advanced_to():
    cursor = Cursor("dealt")
    assert cursor.latest_state == "dealt"
    cursor.turns.append(TURNS[0])
    assert cursor.state == "dealt"
    assert cursor.latest_state == "first"

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.tables.table import Roster
from tests.support.games import lineup


def test_the_first_person_sits_at_the_bottom_in_the_accent_colour():
    roster = Roster.of(lineup("tom0,human,tom1"))
    assert roster.viewer == 1
    assert roster.colours[1] == theme.ACCENT
    assert len(set(roster.colours)) == 3


def test_only_a_person_alone_may_have_secrets_on_the_screen():
    assert Roster.of(lineup("tom0,human,tom1")).owner == 1
    assert Roster.of(lineup("human,human,tom1")).owner is None
    assert Roster.of(lineup("tom0,tom0,tom1")).owner is None


def test_a_blind_roster_does_not_say_what_the_opponents_are():
    seated = lineup("human,tom0,tom1")
    assert Roster.of(seated).labels == ("", "Order 0", "Order 1")
    assert Roster.of(seated, blind=True).labels == ("", "", "")

import pytest

from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Moment, Roster
from tests.support.canvas import BOX, show
from tests.support.games import lineup, played


@pytest.mark.parametrize(
    ("game", "players", "scores", "headline"),
    [
        ("nothanks", "human,tom0,tom0", (1, 2, 3), "You win!"),
        ("nothanks", "human,tom0,tom0", (3, 2, 3), "Ada wins"),
        ("nothanks", "tom0,human,tom0", (2, 2, 3), "You and Ada share the win"),
        ("pennies", "human,nash", (0, 0), "A draw"),
        ("pennies", "human,nash", (-2, 2), "Ada wins"),
        ("set", "human", (-1,), "You scored −1"),
        ("hanabi", "human,maxsafe", (17, 17), "Together you scored 17"),
    ],
)
def test_the_verdict(game, players, scores, headline):
    assert seats.verdict(Roster.of(lineup(players, game)), scores) == headline


@pytest.mark.parametrize(
    ("seat", "thinking", "paused", "words"),
    [
        (0, None, False, "Your turn."),
        (1, 1, False, "Ada is thinking…"),
        (1, None, True, "Paused. Ada’s turn."),
    ],
)
def test_whose_turn(seat, thinking, paused, words):
    moment = Moment(None, (), None, thinking, (), None, None, paused)
    assert seats.whose_turn(Roster.of(lineup("human,tom0,tom0")), moment, seat) == words


def test_the_log_keeps_the_latest_move_in_sight(screen):
    seated = lineup("tom0,tom0,tom0")
    log, turns = seats.MoveLog(Roster.of(seated)), played(seated, turns=40)[1]
    show(screen, lambda canvas: log.draw(canvas, BOX._replace(h=200), turns))
    last = turns[-1]
    words = seated.game.describe(last.before, last.move.seat, last.move.action, seated.names)
    assert screen.texts[-1] == words
    assert len(screen.texts) < 12

import pytest

from nothanks_game.games.pennies.table import TABLE
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables.results_scene import ResultsScene
from nothanks_game.ui.tables.table import Roster
from nothanks_game.ui.widgets.dialog import Choice
from tests.support.games import begin, lineup


def results(screen, dug, choices=()):
    seated = lineup("human,human", "pennies", rounds=1)
    match = begin(seated)
    turns = [match.play(0, dug), match.play(1, "left")]
    table = TABLE(Roster.of(lineup("human,nash", "pennies")))
    screen.stage.show(ResultsScene(table, turns, choices))
    screen.step()


@pytest.mark.parametrize(
    ("dug", "headline", "cue"), [("left", "You win!", Cue.WIN), ("right", "Ada wins", Cue.END)]
)
def test_the_winner_is_announced_once_after_the_count(screen, dug, headline, cue):
    played = []
    screen.stage.sounds.play = played.append
    results(screen, dug, [Choice("Menu")])
    assert "Counting up…" in screen.texts
    assert played == []
    screen.settle()
    assert headline in screen.texts
    assert played == [cue]


def test_late_moves_do_not_change_what_enter_does(screen):
    chosen = []
    menu = Choice("Menu", lambda: chosen.append("menu"), "escape")
    results(screen, "left", [menu, Choice("Rematch", lambda: chosen.append("rematch"), "return")])
    screen.key("down", "return")
    assert chosen == ["rematch"]

import pytest

from nothanks_game.engine.predictions import outcomes
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.hanabi.players.kinds import NINE
from tests.support.games import lineup, played, recorded


@pytest.mark.parametrize("text_scale", [1.0, 1.3])
def test_the_debugger_maps_the_person_among_all_nine(screen, text_scale):
    screen.stage.window.resize((1280, 800 if text_scale == 1 else 1000))
    screen.stage.text_scale = text_scale
    seated = lineup("human,rainbowtom", "hanabi")
    scene = screen.shell.open_table(GameSetup(seated, recorded(seated, turns=4), fixed_wait=600))
    screen.until(lambda: scene.playback.may_act)
    screen.key("f3", "return", "3")
    screen.settle()
    assert "Your reply, as foreseen" in screen.words
    assert {"Now", *(kind.label for kind in NINE)} <= set(screen.texts)
    assert screen.text_faults() == []
    screen.key("5")
    screen.settle()
    assert seated.kind(1).description in screen.words
    assert screen.text_faults() == []


def test_one_right_prediction_is_counted_in_the_singular(screen):
    seated = lineup("intmaxsafe,rainbowtom", "hanabi")
    checked = outcomes(seated.game, played(seated)[1])
    turns = next(outcome.settled_in for outcome in checked if outcome.correct)
    scene = screen.shell.replay(seated, recorded(seated, turns=turns), turns)
    screen.until(lambda: scene.playback.began)
    screen.key("end", "4")
    screen.settle()
    assert "Right 1 time in" in screen.words

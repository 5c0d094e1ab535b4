import pytest

from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.hanabi.players.kinds import NINE
from tests.support.games import lineup, recorded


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

import pytest

from nothanks_game.actr.files import read_instances
from nothanks_game.engine.lineup import all_parameters
from nothanks_game.games import catalog
from nothanks_game.games.nothanks.players.instances import FORMAT
from nothanks_game.ui.debugger.dials import stepped
from tests.support.games import SAMPLES, lineup, recorded


def replaying(screen, seats="tom1,tom0,human", turn=1, **options):
    seated = lineup(seats, **options)
    scene = screen.shell.replay(seated, recorded(seated, turns=6), turn)
    screen.until(lambda: screen.has("What if…"))
    screen.settle()
    return scene


def test_by_keyboard_and_without_touching_the_game(screen):
    scene = replaying(screen, turn=4)
    before = list(scene.playback.turns), scene.overlay.stepper.place, scene.setup.lineup.seats
    screen.key("w", "down", "down", "right")
    screen.see("-0.97 → -0.87")
    screen.key("v")
    screen.type("oops")
    screen.see("threshold must be a number")
    screen.key("ctrl+a")
    screen.type("3")
    screen.see("the exact count is forgotten")
    assert "Now: the same move, by another way" in screen.texts
    assert "same memory and the same noise" in screen.words
    assert screen.text_faults() == []
    screen.key("escape")
    assert screen.stage.dialog is None
    assert before == (scene.playback.turns, scene.overlay.stepper.place, scene.setup.lineup.seats)


def test_by_touch_from_the_parameters_tab(screen):
    replaying(screen, turn=2)
    screen.click("Parameters")
    screen.click("Model 0")
    screen.click("Parameter list 3")
    screen.see("Ada’s decision in turn 1")
    screen.click("Higher")
    screen.see("0.05 → 0.06")
    screen.click("Rebuild its memory from the deal")
    screen.see("built up again")
    screen.click("Reset")
    screen.see("choose a parameter")
    screen.click("Close")
    assert screen.stage.dialog is None


def test_a_persons_move_has_no_what_if(screen):
    replaying(screen, turn=3)
    screen.key("w")
    assert screen.stage.dialog is None
    assert screen.notices("Step to a decision of a model")


def test_the_parameters_tab_shows_how_instances_are_matched(screen):
    replaying(screen, instances=read_instances(SAMPLES / "instances-tuned.csv", FORMAT))
    screen.key("5")
    for words in ("cards_left, gap, suits_rival", "weight of pot", "similarity of extension"):
        assert words in screen.words


@pytest.mark.parametrize("name", catalog.NAMES)
def test_every_parameter_steps_and_stays_in_range(name):
    for parameter in all_parameters(catalog.game(name)).values():
        assert {stepped(parameter, parameter.default, way) for way in (1, -1)} != {
            parameter.default
        }
        for direction in (1, -1):
            value = parameter.default
            for _ in range(60):
                value = stepped(parameter, value, direction)
                assert parameter.check(value) == value

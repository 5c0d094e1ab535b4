import numpy as np
import pygame
import pytest

from nothanks_game.app.play import HURRY
from nothanks_game.engine.records import read_record
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.nothanks.table import TABLE
from nothanks_game.ui.drawing import theme
from tests.support.games import begin, lineup, recorded
from tests.support.kiosk import open_game
from tests.support.pace import play_at_once, simulated_engine

SEATED = lineup("tom0,tom1,sly2,human")
TURNS = 3


@pytest.fixture
def setup(screen, tmp_path):
    with simulated_engine(screen):
        yield GameSetup(SEATED, recorded(SEATED, turns=0), tmp_path / "game.jsonl")


def thinking_times():
    """As the models have them away from any window."""
    match, times = begin(SEATED), []
    for _ in range(TURNS):
        seat, decision = match.think()
        times.append(match.play(seat, decision.action, decision.seconds).move.seconds)
    return times


def assert_pace(screen, setup, haste, speed=1):
    times = play_at_once(screen, turns=TURNS)[0]
    flights = [screen.scene.table.duration(turn) for turn in screen.scene.playback.turns[:-1]]
    expected = (np.array(flights) + np.array(thinking_times()[1:]) / haste) / speed
    assert np.diff(times) == pytest.approx(expected + theme.FRAME, abs=theme.FRAME)
    assert [move.seconds for move in read_record(setup.save_to).moves] == thinking_times()


def hold_key(screen):
    screen.post(pygame.KEYDOWN, key=pygame.K_SPACE, mod=0)


def hold_felt(screen):
    screen.drag((60, 120), 0, 0, release=False)


def hold_link(screen):
    screen.drag("Hold to hurry", 0, 0, release=False)


def test_the_lab_waits_the_whole_thinking_time_whatever_is_set_or_held(screen, setup):
    screen.shell.preferences.change(speed=4.0)
    open_game(screen, setup)
    screen.step()
    hold_key(screen)
    hold_felt(screen)
    assert_pace(screen, setup, haste=1)


def test_a_player_waits_less_and_the_same_times_are_recorded(screen, setup):
    screen.shell.open_table(setup)
    assert_pace(screen, setup, TABLE.haste)


@pytest.mark.parametrize("hold", [hold_key, hold_felt, hold_link])
def test_holding_hurries_the_game_until_it_is_let_go(screen, setup, hold):
    scene = screen.shell.open_table(setup)
    screen.step()
    hold(screen)
    assert_pace(screen, setup, TABLE.haste, HURRY)
    screen.post(pygame.KEYUP, key=pygame.K_SPACE, mod=0)
    screen.post(pygame.MOUSEBUTTONUP, pos=(60, 120), button=1)
    assert scene.playback.speed == 1


def test_a_wait_that_has_begun_is_hurried_too(screen, setup):
    scene = screen.shell.open_table(GameSetup(SEATED, setup.record, fixed_wait=12 * TABLE.haste))
    screen.until(lambda: scene.playback.thinking == 0)
    screen.step(4)
    hold_key(screen)
    assert play_at_once(screen, turns=1)[1] == pytest.approx(8 / HURRY, abs=0.1)


def test_speed_and_volume_change_at_the_table_while_the_game_waits(screen, setup):
    screen.shell.open_table(setup)
    screen.step()
    screen.key("o", "tab", "right", "tab", "left")
    screen.step(9)
    screen.step(9)
    assert screen.scene.playback.turns == []
    screen.key("escape")
    assert screen.stage.sounds.volume == 0.25
    assert_pace(screen, setup, TABLE.haste, speed=1.5)


def test_a_race_against_a_person_cannot_be_hurried(screen):
    scene = screen.shell.deal(lineup("human,predict", "set"), 1)
    screen.step()
    hold_key(screen)
    assert scene.playback.speed == 1

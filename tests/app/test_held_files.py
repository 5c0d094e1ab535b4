"""Settings and learned memory while a scanner or a sync client has their files open."""

import pytest

from nothanks_game.app import learned
from nothanks_game.app.settings import Settings, load_settings, save_settings, settings_file
from nothanks_game.engine import messages
from tests.support.games import lineup, played

LEARNER = lineup("tom0,learner,tom0")


@pytest.fixture
def knowledge():
    return played(LEARNER)[0].series.knowledge()


def test_settings_that_are_held_for_a_moment_are_still_read(scanner):
    save_settings(Settings(volume=0.25))
    scanner("open", "settings.json", times=3)
    assert load_settings() == (Settings(volume=0.25), "")


def test_settings_that_cannot_be_saved_are_reported_and_saved_on_closing(screen, scanner):
    screen.shell.home()
    scanner("replace", "settings.json", times=11)
    screen.shell.preferences.change(volume=0.25)
    assert screen.notices(
        f"Your settings could not be saved in {settings_file()}: Access is denied."
    )
    screen.shell.preferences.close()
    assert load_settings()[0].volume == 0.25


def test_a_memory_that_cannot_be_saved_is_reported(screen, scanner, knowledge):
    scene = screen.shell.deal(LEARNER, 1)
    scanner("replace", "nothanks-learner.json")
    scene.reported(messages.Ended(knowledge))
    assert screen.notices(f"learned could not be saved in {learned.folder()}: Access is denied.")


def test_a_memory_that_cannot_be_read_is_reported_and_not_written_over(scanner, knowledge):
    learned.remember(LEARNER, {}, knowledge)
    scanner("read_bytes", "nothanks-learner.json")
    assert "cannot be read (Access is denied)" in learned.recall(LEARNER)[1]
    with pytest.raises(PermissionError):
        learned.remember(LEARNER, {}, knowledge)

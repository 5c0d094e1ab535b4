from unittest.mock import Mock

import pygame
import pytest

from nothanks_game.system.host import System
from nothanks_game.ui.platform import message_box, windows


@pytest.fixture
def asked(monkeypatch):
    """Stands in for every way to show a box."""
    ways = Mock()
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.setattr(windows, "library", lambda name: ways)
    monkeypatch.setattr(message_box.subprocess, "run", ways.run)
    monkeypatch.setattr(pygame.display, "message_box", ways.sdl)
    return ways


@pytest.mark.parametrize(
    ("on", "way"),
    [(System.WINDOWS, "MessageBoxW"), (System.MACOS, "osascript"), (System.LINUX, "zenity")],
)
def test_each_system_shows_its_own_box(asked, system, on, way):
    system(on)
    message_box.show_error("the cause", "the log")
    (call,) = asked.mock_calls
    assert way in str(call)
    assert r"the cause\n\nthe log" in str(call)


def test_without_zenity_sdl_shows_it_and_a_long_cause_does_not_push_out_the_log(asked, system):
    system(System.LINUX)
    asked.run.side_effect = FileNotFoundError
    message_box.show_error("a mistake\n" * 500, "the log")
    lines = asked.sdl.call_args.args[1].splitlines()
    assert len(lines) < 30
    assert lines[-1] == "the log"

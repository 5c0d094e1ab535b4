import pytest

from nothanks_game.engine import messages as m
from nothanks_game.engine.records import Record
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.nothanks.table import TABLE
from nothanks_game.ui.debugger.stepper import Stepper
from nothanks_game.ui.tables.playback import Playback
from nothanks_game.ui.tables.table import Roster
from tests.support.engine import ScriptedThread
from tests.support.games import lineup, played


@pytest.fixture
def lone_stepper():
    """At the start of twelve stored turns, without a window or an engine."""
    seated, thread = lineup("tom2,tom0,tom1,tom1"), ScriptedThread()
    match, turns = played(seated, turns=12)
    setup = GameSetup(seated, Record(match.header), live=False)
    playback = Playback(setup, thread, TABLE(Roster.of(seated)), lambda: 0.0, id)
    thread.waiting.append(m.Began(match.header, turns[0].before, tuple(turns), {}, {}))
    list(playback.update())
    stepper = Stepper(playback)
    stepper.to_start()
    return stepper

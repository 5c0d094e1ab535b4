import pytest

from nothanks_game.engine import messages as m
from nothanks_game.engine.player import Decision
from nothanks_game.ui.tables.playback.engine_client import EngineClient
from tests.support.engine import ScriptedThread


@pytest.fixture
def thread():
    return ScriptedThread()


@pytest.fixture
def client(thread):
    return EngineClient(thread)


def hear(client, thread, *reports):
    thread.waiting += reports
    assert tuple(client.reports()) == reports


def test_a_turn_is_asked_for_once_and_again_after_a_hold(client, thread):
    assert client.proceed(1, 2.0)
    assert not client.proceed(1, 2.0)
    client.hold()
    assert client.proceed(1, 2.0)
    assert thread.commands == [m.Proceed(1, 2.0), m.Hold(), m.Proceed(1, 2.0)]


def test_nothing_is_asked_for_after_the_end(client, thread):
    hear(client, thread, m.Ended({}))
    assert not client.proceed(9, 1.0)
    assert thread.commands == []


def test_who_is_awaited_holds_for_that_turn_only(client, thread):
    hear(client, thread, m.Awaiting(4, (1,)))
    assert client.awaited(4) == (1,)
    assert client.awaited(5) == ()


def test_it_knows_the_turn_that_a_person_has_moved_in(client, thread):
    client.act(4, 1, "take", 0.5)
    assert client.has_acted(4)
    assert not client.has_acted(5)
    assert thread.commands == [m.Act(4, 1, "take", 0.5)]


def test_a_move_ends_the_thinking_and_brings_new_snapshots(client, thread):
    hear(client, thread, m.Thinking(1, 2, Decision("take", 1.0), 1.0))
    assert client.thinking.seat == 2
    hear(client, thread, m.Moved(None, {2: ()}))
    assert client.thinking is None
    assert client.snapshots == {2: ()}

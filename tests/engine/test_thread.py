import errno
import math
import threading

import pytest

from nothanks_game.engine import messages as m
from nothanks_game.engine.match import deal
from nothanks_game.engine.records import Record, read_record
from nothanks_game.engine.thread import EngineThread, GameSetup
from nothanks_game.system.storage import Journal
from tests.support.games import lineup, recorded
from tests.support.x11 import wait_for


class Client:
    def __init__(self, seats, path=None, record=None, **options):
        seated = lineup(seats)
        self.engine = EngineThread(
            GameSetup(seated, record or Record(deal(seated, 1)), path, **options)
        )
        self.send = self.engine.send
        self.seen = []

    def next(self, kind):
        def found():
            for report in self.engine.reports():
                self.seen.append(report)
                if isinstance(report, kind):
                    return [report]
            return None

        return wait_for(found, kind.__name__)[0]


@pytest.fixture
def full_disk(monkeypatch):
    """Set it, and writes fail."""
    full, append = threading.Event(), Journal.append

    def failing(journal, *entries):
        if full.is_set():
            raise OSError(errno.ENOSPC, "No space left on device")
        append(journal, *entries)

    monkeypatch.setattr(Journal, "append", failing)
    return full


def test_the_thread_plays_the_game_that_a_simulation_would_and_stores_each_move_first(tmp_path):
    path, expected = tmp_path / "game.jsonl", recorded(lineup("tom2,tom0,tom1"))
    client = Client("tom2,tom0,tom1", path)
    for turn in range(1, 13):
        client.send(m.Proceed(turn, math.inf))
        client.next(m.Moved)
        assert read_record(path).moves == expected.moves[:turn]
    client.engine.stop()


def test_stopping_does_not_wait_for_a_thinking_model():
    before = set(threading.enumerate())
    client = Client("tom1,tom0,tom0", fixed_wait=3600)
    client.send(m.Proceed(1))
    assert client.next(m.Thinking).seconds == 3600
    client.engine.stop(patience=60)
    assert set(threading.enumerate()) <= before


def test_a_move_meant_for_another_turn_or_seat_is_dropped():
    client = Client("human,tom0,tom0")
    for act in (m.Act(2, 0, "take"), m.Act(1, 1, "take"), m.Act(1, 0, "pass", 0.5)):
        client.send(act)
    move = client.next(m.Moved).turn.move
    assert (move.turn, move.action, move.seconds) == (1, "pass", 0.5)
    client.engine.stop()


def test_an_exception_becomes_a_report(monkeypatch):
    monkeypatch.setattr("nothanks_game.engine.match.Match.think", lambda match: 1 / 0)
    client = Client("tom0,tom0,tom0")
    client.send(m.Proceed(1))
    assert isinstance(client.next(m.Failed).error, ZeroDivisionError)


def test_a_game_goes_on_unsaved_and_catches_up_when_it_can(tmp_path, full_disk):
    full_disk.set()
    client = Client("human,tom0,tom0", tmp_path / "game.jsonl")
    assert not client.next(m.SaveFailed).waiting
    client.send(m.Act(1, 0, "take"))
    client.next(m.Moved)
    full_disk.clear()
    client.send(m.Act(2, 0, "take"))
    client.next(m.Moved)
    assert len(read_record(tmp_path / "game.jsonl").moves) == 2
    client.engine.stop()


def test_a_game_that_must_be_saved_stands_still_until_it_is(tmp_path, full_disk):
    client = Client("human,tom0,tom0", tmp_path / "game.jsonl", must_save=True)
    client.next(m.Began)
    full_disk.set()
    client.send(m.Act(1, 0, "take"))
    assert client.next(m.SaveFailed).waiting
    client.send(m.Retry())
    client.next(m.SaveFailed)
    assert not any(isinstance(report, m.Moved) for report in client.seen)
    full_disk.clear()
    client.send(m.Retry())
    client.next(m.Moved)
    assert len(read_record(tmp_path / "game.jsonl").moves) == 1
    client.engine.stop()

"""The engine's side of a race."""

import math

import pytest

from nothanks_game.engine import messages as m
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.match import deal
from nothanks_game.engine.outline import outline
from nothanks_game.engine.records import Record
from nothanks_game.engine.replay import reopen
from nothanks_game.engine.thread import EngineThread, GameSetup
from nothanks_game.engine.trace import total_seconds
from nothanks_game.errors import PlayerError
from nothanks_game.games.set.game import GAME
from tests.support.games import begin, lineup, played
from tests.support.racing import Blunderer, Spotter, right, wrong


def with_classes(seats, **settings):
    classes = {"spotter": Spotter, "blunderer": Blunderer}
    return make_lineup(GAME, seats.split(","), settings, custom=classes)


def test_a_wrong_call_leaves_the_models_search_and_a_set_restarts_it():
    match = begin(lineup("human,predict", "set"))
    plan = match.think().decision
    match.play(0, wrong(match.state), 1.0)
    assert match.think().decision is plan
    assert match.clock == 1
    turn = match.play(0, right(match.state), plan.seconds / 2)
    assert match.think().decision is not plan
    assert match.clock == 0
    assert 0 < total_seconds(turn.reactions[1].steps) <= plan.seconds / 2
    words = [line.text for line in outline(GAME, turn, ("You", "Ada"))]
    assert "drop my search" in words[-1]
    assert not any("I call" in text for text in words)


def test_a_record_with_wrong_calls_and_pre_empted_searches_reopens_as_it_was():
    seated = lineup("human,predict,strategic", "set")
    match = begin(seated)
    turns = [match.play(0, wrong(match.state), 0.5), match.play(0, right(match.state), 0.9)]
    turns.append(next(match.play_out()))
    turns.append(match.play(0, wrong(match.state), 0.7))
    again, replayed = reopen(seated, Record(match.header, [turn.move for turn in turns]))
    assert not any(turn.doubts for turn in replayed)
    assert again.clock == 0.7
    assert [t.move for t in again.play_out()] == [t.move for t in match.play_out()]


def test_dead_heats_are_shared_out():
    match, _ = played(lineup("fixed-time,fixed-time", "set", sets=10))
    assert match.end().scores == (5, 5)


def test_a_model_that_is_too_slow_passes_at_the_limit():
    (turn,) = played(lineup("predict", "set", level=4, time_limit=1))[1]
    assert (turn.move.action, turn.move.seconds, turn.move.notes) == ("pass", 1, {})
    assert total_seconds(turn.decision.steps) == pytest.approx(1)


def test_a_class_takes_forty_seconds_unless_it_says_otherwise(monkeypatch):
    assert played(with_classes("spotter,fixed-time", sets=3))[0].end().scores == (3, 0)
    seated = with_classes("spotter,fixed-time", sets=3, skill="expert")
    assert played(seated)[0].end().scores == (0, 3)
    monkeypatch.setattr(Spotter, "thinking_seconds", 2.5, raising=False)
    assert [turn.move.seconds for turn in played(seated)[1]] == [2.5] * 3


@pytest.mark.parametrize(
    "seconds", ["soon", -1, math.nan, math.inf, None, pytest.param(10**400, id="vast")]
)
def test_a_class_with_an_impossible_time_is_told_so(monkeypatch, seconds):
    monkeypatch.setattr(Spotter, "thinking_seconds", seconds, raising=False)
    with pytest.raises(PlayerError, match=r"Seat 0 .* thinking_seconds is .* from 0 to 3600"):
        played(with_classes("spotter"))


def test_wrong_answers_add_up_and_stall_nobody():
    turns = played(with_classes("blunderer,fixed-time", sets=1))[1]
    assert [turn.move.seconds for turn in turns] == [10, 20, 30, 40, 45]
    assert played(with_classes("blunderer,blunderer", sets=3))[0].end().scores == (-15, -15)


class Engine:
    """The engine thread, on a clock that the test moves."""

    def __init__(self, monkeypatch, seated, moves=()):
        self.now = 0.0
        monkeypatch.setattr("nothanks_game.engine.thread.time", self)
        self.thread = EngineThread(GameSetup(seated, Record(deal(seated, 1), moves)))
        self.state = self.ask(None, m.Began).state

    def perf_counter(self):
        return self.now

    def ask(self, command, kind):
        if command:
            self.thread.send(command)
        while not isinstance(report := self.thread.next_report(), kind):
            assert not isinstance(report, m.Failed), report
        return report

    def hold(self):
        self.thread.send(m.Hold())
        self.ask(m.Mark("sync", 1), m.Mark)


def test_the_clock_runs_through_a_wrong_call_stops_in_a_pause_and_restarts_on_a_set(monkeypatch):
    engine = Engine(monkeypatch, lineup("human,fixed-time", "set"))
    assert engine.ask(m.Proceed(1), m.Thinking).seconds == 45
    engine.now = 10
    assert engine.ask(m.Act(1, 0, wrong(engine.state), 10), m.Thinking).seconds == 35
    engine.now = 15
    engine.hold()
    engine.now = 500
    assert engine.ask(m.Proceed(2, 2), m.Thinking).seconds == 15
    engine.ask(m.Act(2, 0, right(engine.state), 16), m.Moved)
    engine.now = 600
    assert engine.ask(m.Proceed(3), m.Thinking).seconds == 45
    engine.thread.stop()


def test_a_resumed_race_goes_on_from_its_last_call(monkeypatch):
    seated = lineup("human,fixed-time", "set")
    match = begin(seated)
    engine = Engine(monkeypatch, seated, [match.play(0, wrong(match.state), 12).move])
    assert engine.ask(m.Proceed(2), m.Thinking).seconds == 33
    engine.thread.stop()


def test_a_hurried_wrong_answer_brings_only_itself(monkeypatch):
    engine = Engine(monkeypatch, with_classes("blunderer,fixed-time"))
    engine.ask(m.Proceed(1, math.inf), m.Moved)
    assert engine.ask(m.Proceed(2), m.Thinking).seconds == 10
    engine.thread.stop()


def test_a_person_alone_runs_out_of_time(monkeypatch):
    engine = Engine(monkeypatch, lineup("human", "set", level=2, time_limit=300))
    move = engine.ask(m.Proceed(1, 1e6), m.Moved).turn.move
    assert (move.seat, move.action, move.seconds) == (0, "pass", 300)
    engine.ask(None, m.Ended)
    engine.thread.stop()

from nothanks_game.engine import messages as m
from nothanks_game.engine.records import Record
from nothanks_game.engine.thread import GameSetup
from nothanks_game.ui.tables.playback import Playback
from tests.support.engine import ScriptedThread
from tests.support.games import lineup, played


class SecondLongMoves:
    opening_seconds = 1.0

    def duration(self, turn):
        return 1.0

    def ready_after(self, turn):
        return 0.5

    def cues(self, turn):
        return ()


class Rig:
    """A playback whose engine and clock are the test's. People take a second a move."""

    def __init__(self, seats="human,human,human", game="nothanks", stored=0, live=True):
        seated = lineup(seats, game)
        match, self.turns = played(seated, turns=3)
        self.now, self.thread = 0.0, ScriptedThread()
        setup = GameSetup(seated, Record(match.header), live=live)
        self.playback = Playback(setup, self.thread, SecondLongMoves(), lambda: self.now, id)
        began = m.Began(match.header, self.turns[0].before, tuple(self.turns[:stored]), {}, {})
        self.after(0, began)

    def after(self, seconds, *reports):
        self.now += seconds
        self.thread.waiting += reports
        list(self.playback.update())
        self.playback.frame_shown(bool(self.playback.may_act))
        return self.playback


def test_nobody_acts_and_nothing_is_asked_for_until_the_deal_has_been_seen():
    rig = Rig()
    assert rig.after(0.9).may_act == ()
    assert rig.thread.commands == []
    assert rig.after(0.1).may_act == (0,)
    assert rig.thread.commands == [m.Proceed(1, 1.0)]


def test_one_move_is_accepted_in_a_turn_and_sent_with_its_response_time():
    rig = Rig()
    playback = rig.after(1)
    assert not playback.act(1, "pass", 3.0)
    assert playback.act(0, "pass", 3.0)
    assert not playback.act(0, "take", 3.1)
    assert rig.thread.commands[1:] == [m.Act(1, 0, "pass", 2.0)]


def test_the_next_person_may_act_part_of_the_way_through_an_animation():
    rig = Rig()
    assert rig.after(1, m.Moved(rig.turns[0], {})).position == 1
    assert rig.after(0.25).may_act == ()
    assert rig.after(0.25).may_act == (1,)


def test_a_stored_turn_is_shown_after_its_own_wait():
    rig = Rig(stored=3, live=False)
    assert rig.after(0.9).position == 0
    assert rig.playback.thinking == 0
    assert rig.after(0.1).position == 1


def test_in_a_pause_a_new_turn_is_kept_back_unless_it_is_a_persons_own():
    rig = Rig()
    rig.after(1).pause(True)
    assert rig.thread.commands[-1] == m.Hold()
    rig.playback.act(0, "pass", 1.0)
    assert rig.after(0, m.Moved(rig.turns[0], {})).position == 1
    assert rig.after(9, m.Moved(rig.turns[1], {})).position == 1


def test_seeking_jumps_without_an_animation_unless_asked_for_the_next_turn():
    rig = Rig(stored=3, live=False)
    rig.playback.seek(1, animate=True)
    assert rig.playback.animation.running
    rig.playback.seek(3, animate=True)
    assert not rig.playback.animation.running
    assert rig.playback.state == rig.turns[2].after


def test_it_is_finished_only_once_the_last_move_has_been_shown():
    rig = Rig(stored=2)
    assert not rig.after(0, m.Moved(rig.turns[2], {}), m.Ended({})).finished
    assert rig.after(1).finished


def test_only_a_race_stops_under_a_dialog():
    race, turns = Rig("human,fixed-time", "set"), Rig()
    for rig in (race, turns):
        rig.after(1).cover(True)
    assert race.playback.halted
    assert race.playback.may_act == ()
    assert not turns.playback.halted

from msgspec.structs import replace

from nothanks_game.engine.player import Thought
from nothanks_game.engine.trace import Step
from nothanks_game.games.set.cards import sets_in
from nothanks_game.games.set.rules import call
from nothanks_game.ui.tables.playback.pacing import LONGEST_REPLAYED_WAIT, pacing_for
from tests.support.games import begin, lineup

TURNS = lineup("human,tom0,human")
RACE = lineup("human,fixed-time", "set")


def race_turn(right, seconds):
    match = begin(RACE)
    sets = [call(found) for found in sets_in(match.state.table)]
    legal = RACE.game.legal(RACE.game.view(match.state, 0))
    wrong = next(action for action in legal if action not in (*sets, "pass"))
    return match.play(0, sets[0] if right else wrong, seconds)


def running_race():
    pacing = pacing_for(RACE, 1.0)
    pacing.live.under_way = True
    pacing.frame_shown(False, 0)
    return pacing


def test_in_turns_a_person_may_act_only_on_their_own_turn():
    pacing, match = pacing_for(TURNS, 1.0), begin(TURNS)
    assert pacing.may_act(match.state, ()) == (0,)
    assert pacing.may_act(match.play(0, "pass").after, ()) == ()
    assert pacing.racers(match.state) == ()


def test_where_seats_choose_together_a_person_waits_until_the_engine_asks():
    together = lineup("human,nash", "pennies")
    pacing, state = pacing_for(together, 1.0), begin(together).state
    assert pacing.may_act(state, ()) == ()
    assert pacing.may_act(state, (0,)) == (0,)


def test_in_turns_a_response_is_in_real_seconds_and_starts_afresh_with_each_move():
    pacing = pacing_for(TURNS, 4.0)
    pacing.frame_shown(False, 1)
    pacing.frame_shown(True, 2)
    pacing.pause(True, 3)
    pacing.pause(False, 13)
    assert pacing.response_seconds(14) == 2
    pacing.moved(begin(TURNS).play(0, "pass"))
    assert pacing.response_seconds(15) == 0


def test_in_turns_a_long_wait_is_cut_short_in_replay():
    pacing = pacing_for(TURNS, 1.0)
    assert pacing.replayed_wait(begin(TURNS).play(0, "pass", 1.5), None) == 1.5
    assert pacing.replayed_wait(begin(TURNS).play(0, "pass", 60), None) == LONGEST_REPLAYED_WAIT


def test_in_a_race_a_person_may_act_only_while_the_clock_runs():
    state = begin(RACE).state
    assert pacing_for(RACE, 1.0).may_act(state, (0,)) == ()
    assert running_race().may_act(state, ()) == (0,)


def test_a_races_clock_runs_through_a_wrong_answer_and_starts_over_after_a_right_one():
    pacing = running_race()
    pacing.moved(race_turn(right=False, seconds=4))
    assert pacing.response_seconds(7) == 7
    pacing.moved(race_turn(right=True, seconds=8))
    assert pacing.response_seconds(9) == 0


def test_a_wrong_answer_during_a_halt_sets_the_clock_to_its_own_time():
    pacing = running_race()
    pacing.live.halt(1)
    pacing.moved(race_turn(right=False, seconds=4))
    assert pacing.response_seconds(30) == 4


def test_a_race_replays_a_search_in_full_and_cuts_a_mere_wait_short():
    pacing, wrong = pacing_for(RACE, 1.0), race_turn(right=False, seconds=4)
    waited = race_turn(right=True, seconds=20)
    searched = replace(waited, reactions={1: Thought((Step(children=(Step(),)),))})
    assert pacing.replayed_wait(waited, wrong) == 4 + LONGEST_REPLAYED_WAIT
    assert pacing.replayed_wait(searched, wrong) == 20


def test_only_a_race_keeps_its_place_in_a_replayed_wait():
    race, turns = pacing_for(RACE, 1.0), pacing_for(TURNS, 1.0)
    for pacing in (race, turns):
        pacing.wind(1, 2.5)
        pacing.pause(False, 0)
    assert race.replay.read(0) == 2.5
    assert turns.replay.read(0) == 0

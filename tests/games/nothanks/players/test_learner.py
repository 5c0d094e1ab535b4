import msgspec
import pytest

from nothanks_game.games.nothanks.players.learner.experience import Experience, Situation
from nothanks_game.games.nothanks.players.learner.player import LearnerParameters
from nothanks_game.games.nothanks.rules import Action, Event, View
from tests.support.games import begin, lineup, played
from tests.support.opponents import after

NOBODY = frozenset()


def test_untaught_it_mostly_does_as_tom0():
    seated = lineup("tom0,tom0,tom0,tom0")
    learner = begin(lineup("learner,tom0,tom0,tom0", curiosity=0)).series.players[0]
    agreed = []
    for turn in played(seated)[1]:
        learner.memory.advance(1)
        view = seated.game.view(turn.before, turn.move.seat)
        agreed.append(learner.decide(view).action == turn.move.action)
    assert sum(agreed) / len(agreed) > 0.9


@pytest.mark.parametrize("comes_back", [True, False])
def test_it_sends_a_good_card_round_only_if_that_has_paid(comes_back):
    learner = begin(lineup("learner,tom0,tom0,tom0", curiosity=0)).series.players[0]
    opening = View(0, 30, 0, 11, (NOBODY,) * 4, 23)
    similar = View(0, 32, 0, 10, (frozenset({31}), NOBODY, NOBODY, NOBODY), 22)
    assert learner.decide(similar).action == Action.TAKE
    passes = 4 if comes_back else 2
    for _ in range(5):
        learner.observe(Event(0, Action.TAKE, 30, 0))
        for pot in range(passes):
            learner.observe(Event(pot, Action.PASS, 31, pot))
        learner.observe(Event(passes % 4, Action.TAKE, 31, passes))
        learner.finish((0, 0, 0, 0))
        learner.start(opening)
    assert learner.decide(similar).action == (Action.PASS if comes_back else Action.TAKE)


def test_it_keeps_no_more_than_its_capacity():
    learner = after("learner,threshold,threshold", 5, capacity=30).players[0]
    assert len(learner.knowledge()["episodes"]) == 30


def test_a_full_memory_fits_in_a_header():
    experience = Experience(games=5000)
    for number in range(4000):
        situation = Situation(number % 3, 3 + number % 31, number // 93, 16, 0, 4)
        for _ in range(12):
            experience.add(situation, False, -12.3)
    experience.end_game(LearnerParameters().capacity, 0.2)
    assert len(experience.episodes) == LearnerParameters().capacity
    assert len(msgspec.json.encode(experience.stored())) < 40_000


def test_like_situations_strengthen_one_instance_and_the_weakest_is_forgotten():
    experience = Experience()
    experience.add(Situation(0, 30, 2, 9, 0, 4), True, 4.0)
    experience.add(Situation(0, 31, 2, 10, 0, 4), True, 1.0)
    experience.add(Situation(0, 31, 3, 10, 0, 4), True, 9.0)
    experience.end_game(capacity=1, decay=0.5)
    assert experience.stored()["episodes"] == [[[0, 31, 2, 10, 0, 4], 1, 25, 2, 0]]

import numpy as np
import pytest

from nothanks_game.games.nothanks.players.expert import planning
from nothanks_game.games.nothanks.players.expert.course import Course, Positions
from nothanks_game.games.nothanks.players.expert.offers import Offers
from nothanks_game.games.nothanks.players.expert.planning import Beliefs, Plans
from nothanks_game.games.nothanks.players.expert.prices import Prices
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.players.expert.weights import trained
from tests.support.opponents import story


def course_of(card, left=12, me=0):
    return Course(Positions.dealt(4, np.array([me]))._replace(left=left), np.array([card]))


@pytest.mark.parametrize("card", [5, 20, 35])
@pytest.mark.parametrize("me", [0, 2])
def test_no_other_turn_to_take_the_card_is_better_than_the_plans(card, me):
    course = course_of(card, me=me)
    plans = Plans(course, Beliefs.fresh(4, 1), trained())
    values = plans.opinions.mean(axis=0)[me, :, 0]

    def taking_at(turn):
        takes = np.where(course.mine & ~course.forced, 0, plans.takes)[:, 0]
        takes[turn] = 1
        return (values * takes * np.cumprod([1, *(1 - takes[:-1])])).sum()

    turns = [*np.flatnonzero(course.mine), len(values) - 1]
    assert plans.prospects[me, 0] == pytest.approx(max(map(taking_at, turns)), abs=1e-4)


def test_prices_close_in_on_what_opponents_refused_and_accepted():
    offers, prices = Offers(course_of(20)), Prices.fresh(4, 1)
    # Seat 2 takes it with six tokens, and so comes first. The expert's own passes tell nothing.
    after = prices.revised(offers, prices.refused_by_then(offers), np.array([6]))
    assert after.refused[:, 0] == pytest.approx([2 / 20, 3 / 20, 0, 5 / 20])
    assert after.accepted[:, 0] == pytest.approx([6 / 20, *prices.accepted[1:, 0]])


@pytest.mark.parametrize(("left", "cautious"), [(23, False), (22, True)])
def test_after_the_first_card_a_strangers_forecast_leans_toward_its_best_reply(
    left, cautious, monkeypatch
):
    course = course_of(20, left)
    wary = Plans(course, Beliefs.fresh(4, 1), trained())
    monkeypatch.setattr(planning, "_CAUTION", 0)
    plain = Plans(course, Beliefs.fresh(4, 1), trained())
    shift, gain = (wary.takes - plain.takes)[course.theirs], wary.incentives.planned[course.theirs]
    assert shift.any() == cautious
    assert (shift[gain > 8] > -0.01).all()
    assert (shift[gain < -8] < 0.01).all()


@pytest.mark.parametrize(("left", "hopes"), [(23, True), (16, True), (15, False)])
def test_early_on_it_hopes_that_a_simple_player_will_pass(left, hopes):
    watcher = Watcher(0, 4)
    for event in story("threshold,threshold,threshold,threshold")[0]:
        watcher.see(event)
    course = course_of(20, left, me=watcher._positions.me[0])
    hopeful = Plans(course, watcher._beliefs, trained(), hopeful=True)
    plain = Plans(course, watcher._beliefs, trained())
    shift = (hopeful.takes - plain.takes)[course.theirs]
    assert (shift.min() < -0.005) == hopes
    assert shift.max() < 0.001

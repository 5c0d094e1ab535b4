import numpy as np
import pytest

from nothanks_game.games.nothanks.players.advice import assess
from nothanks_game.games.nothanks.players.expert import strangers
from nothanks_game.games.nothanks.players.expert.course import Course, Positions
from nothanks_game.games.nothanks.players.expert.insight import Insight
from nothanks_game.games.nothanks.rules import Action, View


def test_its_hopes_are_chances():
    hopes = strangers.hopes(4)
    assert hopes.pooled.sum() == pytest.approx(1, abs=1e-4)
    assert hopes.pooled.min() > 0


def test_it_sends_a_high_first_card_round_to_see_what_strangers_will_refuse():
    view = View(seat=0, card=30, pot=0, tokens=11, hands=(frozenset(),) * 4, cards_left=23)
    assessment = assess([], view)
    assert assessment.best == Action.PASS
    assert assessment.outlook.target.pot >= 12


def test_narrowing_keeps_what_fits_any_seat_and_a_few_that_fit_none():
    gallery, beliefs = strangers.gallery(), strangers.hopes(3)
    beliefs.each[:, :, 0] = beliefs.pooled[:, 0] = 0
    beliefs.each[2, 0, -1] = 0.9
    fewer, kept = strangers.narrowed(gallery, beliefs)
    assert len(fewer.styles) < len(gallery.styles)
    assert (fewer.styles[[0, -1]] == gallery.styles[[0, -1]]).all()
    assert kept.each[2, 0].argmax() == len(fewer.styles) - 1
    assert kept.each.sum(axis=2) == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize(("ending", "suspected"), [(2, True), (11, False)])
def test_a_take_that_only_insight_explains_raises_suspicion_and_passes_lower_it(ending, suspected):
    course = Course(Positions.dealt(4, np.array([3]))._replace(left=12), np.array([20]))
    pictured, planned = np.full_like(course.held, 0.02), np.full_like(course.held, 6)
    unruly = np.full((4, 1), 0.1, np.float32)

    def foreseen(insight):
        return forecasts.foreseen(course, insight.suspicion(course, unruly))[0, 0]

    before = Insight.fresh(4, 1)
    forecasts = before.forecasts(course, pictured, planned)
    after = before.revised(course, forecasts, np.array([ending]))
    assert (foreseen(after) > foreseen(before)) == suspected

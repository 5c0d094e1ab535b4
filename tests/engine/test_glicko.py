import pytest
from hypothesis import given
from hypothesis import strategies as st

from nothanks_game.engine.glicko import Rating, lead, updated


def test_the_worked_example_of_glickmans_paper():
    """From "Example of the Glicko-2 system", whose figures are rounded at every step."""
    results = [(Rating(1400, 30), 1), (Rating(1550, 100), 0), (Rating(1700, 300), 0)]
    after = updated(Rating(1500, 200, 0.06), results)
    assert after.value == pytest.approx(1464.06, abs=0.01)
    assert after.deviation == pytest.approx(151.52, abs=0.01)
    assert after.volatility == pytest.approx(0.05999, abs=0.00001)


def test_an_upset_raises_the_volatility():
    assert updated(Rating(1500, 50), [(Rating(2400, 30), 1)] * 3).volatility > 0.06


@given(st.floats(0.05, 0.95))
def test_a_steady_score_settles_at_the_lead_that_it_stands_for(score):
    rating = Rating(1500 + lead(score), 80)
    assert updated(rating, [(Rating(1500, 0), score)]).value == pytest.approx(rating.value)

from hypothesis import given
from hypothesis import strategies as st

from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.charts import Plot, ticks


@given(st.floats(-1e4, 1e4), st.floats(0, 1e4), st.integers(0, 12))
def test_ticks_cover_the_range_and_are_few(low, span, most):
    found = ticks(low, low + span, most)
    assert found[0] <= low + 1e-9
    assert found[-1] >= low + span - 1e-9
    assert 2 <= len(found) <= max(most, 2) + 1


def test_ticks_are_round():
    assert ticks(-3, 17, 5) == [-5, 0, 5, 10, 15, 20]


def test_a_plot_has_its_lowest_value_at_the_bottom():
    plot = Plot(Box(10, 20, 100, 50), (0, 4), (-1, 1))
    assert plot.at((0, -1)) == (10, 70)
    assert plot.at((3, 1)) == (85, 20)

import pytest

from nothanks_game.games.nothanks.study.learning_curve import points
from nothanks_game.research.simulation import Result


def test_a_curve_pools_the_same_games_of_each_series():
    won, lost, tied = (1, 2, 3), (3, 2, 1), (1, 1, 3)
    scores = [lost, lost, won, lost, tied, won]
    found = points([Result(n, 0, s, {}) for n, s in enumerate(scores)], games=3, block=2)
    assert [point[:3] for point in found] == [(1, 2, pytest.approx(0.125)), (3, 3, 1)]

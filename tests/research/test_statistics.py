"""Each statistic against an example worked without scipy."""

import pytest

from nothanks_game.games.nothanks.study.thesis import Contest
from nothanks_game.research import statistics
from nothanks_game.research.simulation import Result
from nothanks_game.research.summary import Mean


def test_a_mean_and_its_interval():
    # Mean 5, variance 20/3, so the standard error is 1.29099; t(3) from a table is 3.18245.
    assert statistics.mean([2, 4, 6, 8]) == pytest.approx((5, 0.89148, 9.10852), abs=1e-4)
    assert statistics.mean([3]) == (3, None, None)
    assert statistics.mean([3, 3]) == (3, 3, 3)
    running = Mean()
    for value in (2, 4, 6, 8):
        running.add(value)
    assert running.interval == pytest.approx(
        (5 - 1.95996 * 1.29099, 5 + 1.95996 * 1.29099), abs=1e-4
    )


def test_a_proportion():
    # (0.3 + 3.8415/200 ± 1.96·√(0.21/100 + 3.8415/40000)) / (1 + 3.8415/100)
    assert statistics.proportion(30, 100) == pytest.approx((0.3, 0.21895, 0.39585), abs=1e-5)


def test_welch():
    # Variances 2 and 8 over two values each: t = −5/√5, and df = 25/(1 + 16).
    test = statistics.welch([0, 2], [4, 8])
    assert (test.statistic, test.df) == pytest.approx((-(5**0.5), 25 / 17))
    # Equal variances give df = 2, where p = 1 − t/√(2 + t²); here t = 4/√2.
    assert statistics.welch([4, 6], [0, 2]).p == pytest.approx(1 - (8 / 10) ** 0.5)


def test_the_paired_test_and_its_effect_size():
    # Differences 1, 2, 6: mean 3 and SD √7, so d = 3/√7 and t = d·√3, with df = 2.
    test, t = statistics.paired([2, 4, 9], [1, 2, 3]), (27 / 7) ** 0.5
    assert test[1:4] == pytest.approx((t, 2, 1 - t / (2 + t * t) ** 0.5))
    assert statistics.paired_effect(test) == pytest.approx(3 / 7**0.5)
    assert str(test) == "t(2) = 1.96, p = .188"


def test_too_little_data_gives_no_test():
    assert statistics.paired([1], [2]) is statistics.paired([], []) is None
    assert statistics.paired([1, 2], [2, 3]) is statistics.welch([1, 1], [2, 2]) is None


def test_the_contests_two_tests_and_its_places():
    # The last seat gets 3, 2.5 and 1 points; the others average 1, 7/6 and 5/3.
    scores = [(40, 30, 20, 10), (40, 30, 10, 10), (40, 10, 20, 30)]
    contest = Contest((1, 0), [Result(n, n, game, {}) for n, game in enumerate(scores)])
    assert [share.value for share in contest.places(slice(3, 4))] == pytest.approx(
        [0.5, 1 / 6, 1 / 3, 0]
    )
    _, welch, by_game = contest.tests()
    # Differences −2, −4/3, 2/3: mean −8/9, SD 1.3878. Welch: −0.8889/√(1.3194/9 + 1.0833/3).
    assert by_game.startswith("t(2) = −1.11")
    assert " = −1.25" in welch

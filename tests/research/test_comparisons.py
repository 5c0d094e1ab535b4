import numpy as np
import pytest
from scipy import stats

from nothanks_game.games import catalog
from nothanks_game.lab.dataset import gather
from nothanks_game.research import statistics
from nothanks_game.research.comparisons import between_groups, compare
from nothanks_game.research.findings import DataTable, Picture
from nothanks_game.research.report import report
from nothanks_game.system.workers import Workers
from tests.support.lab import GROUPED, answer_all, live, piloted, written

A, B, C = [3.0, 5, 4, 9, 7], [1.0, 2, 2.5], [6.0, 12, 8, 20]


def tables(**samples):
    members = {group: [f"{group}{n}" for n in range(len(own))] for group, own in samples.items()}
    values = {f"{group}{n}": x for group, own in samples.items() for n, x in enumerate(own)}
    return [block.rows for block in between_groups("Score", {"tom1": values}, members)]


def test_the_difference_has_welchs_interval():
    wanted = stats.ttest_ind(A, B, equal_var=False).confidence_interval()
    assert statistics.difference(A, B)[1:] == pytest.approx(wanted)


def test_hedges_g_is_unbiased_and_its_interval_inverts_the_noncentral_t():
    t, scale, unbias = stats.ttest_ind(A, B).statistic, np.sqrt(1 / 5 + 1 / 3), 1 - 3 / (4 * 6 - 1)
    g = statistics.hedges_g(A, B)
    assert g.value == pytest.approx(t * scale * unbias, rel=0.002)
    shares = stats.nct.cdf(t, 6, np.array(g[1:]) * t / g.value)
    assert shares == pytest.approx([0.975, 0.025], abs=1e-6)


def test_welchs_anova_names_the_degrees_of_freedom_that_give_its_p():
    test = statistics.welch_anova([A, B, C])
    assert stats.f.sf(test.statistic, test.between_df, test.df) == pytest.approx(test.p)


def test_degrees_of_freedom_have_two_decimals_at_most():
    assert str(statistics.welch(A, B)).startswith("t(5.16) = ")


def test_a_means_interval_stops_at_what_is_possible():
    blocks = compare("Fun", {"tom1": {"a": 4.0, "b": 5.0}}, {}, possible=(1, 5))
    (means,) = (block for block in blocks if isinstance(block, DataTable))
    assert means.rows == [("tom1", 2, "4.50 (1.00 to 5.00)")]


def test_holms_correction():
    assert statistics.holm([0.04, 0.01, 0.03, 0.9]) == pytest.approx([0.09, 0.04, 0.09, 0.9])


def test_three_groups_have_one_test_of_all_and_a_corrected_one_of_each_pair():
    (whole,), pairs = tables(a=A, b=B, c=C)
    assert whole[2].startswith("F(2, ")
    assert [row[1] for row in pairs] == ["a − b", "a − c", "b − c"]
    smallest = stats.ttest_ind(A, B, equal_var=False).pvalue
    assert pairs[0][-1] == statistics.p_words(3 * smallest)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("first", "second", "verdict"),
    [
        ([1.0], A, "too few to test"),
        ([1.0, 1], [2.0, 2], "the values do not vary"),
        ([1.0, 1], [2.0, 3], "t(1) = −3.00, p = .205"),
        ([0.0, 0], [1e6, 1e6 + 1], "t(1) = −2000001.00, p < .001"),
    ],
)
def test_tiny_groups_say_what_they_can(first, second, verdict):
    ((row,),) = tables(a=first, b=second)
    assert row[4] == verdict
    assert "nan" not in str(row)


def test_groups_in_different_conditions_are_compared_by_each_participants_mean():
    values = {"easy": {"p": 1.0, "q": 3.0}, "hard": {"r": 5.0, "s": 9.0}}
    (table,) = between_groups("Score", values, {"a": ["p", "q"], "b": ["r", "s"], "c": []})
    assert [row[:2] for row in table.rows] == [["mean of all", "a − b"]]


def test_an_odd_total_does_not_make_the_groups_uneven(root, tmp_path):
    piloted(root, "P1", written(tmp_path, GROUPED))
    with gather([root], catalog.game) as dataset:
        blocks = report(dataset, Workers()).blocks
    assert any("as even as their total allows: 1 in" in str(block) for block in blocks)


def test_the_report_has_every_kind_of_answer_by_group(root, tmp_path):
    protocol = written(tmp_path, GROUPED.replace("Own?", "**Own**?").replace("Sure?", "אב?"))
    for name, answers in {
        "P1": [1, ["<b>"], "14", 0],
        "P2": [5, ["C"], "45", "14", 2],
        "P3": [2, ["<b>", "C"], "14", 1],
        "P4": [9, ["C"], "45", "45", "45", 2],
    }.items():
        run = live(root, name, protocol, "random")
        answer_all(run, answers)
        run.close()
        piloted(root, name, protocol)
    with gather([root], catalog.game) as dataset:
        blocks = report(dataset, Workers()).blocks
    found = {block.caption: block.rows for block in blocks if isinstance(block, DataTable)}
    (hours,) = found["Numbers given for hours: Welch’s t-tests between the groups."]
    assert hours[4] == str(statistics.welch([1, 2], [5, 9]))
    assert found["Rating sure (0 to 2)"][1] == ("not told", "start", 2, "2.00 (2.00 to 2.00)")
    (sure,) = (b for b in blocks if isinstance(b, Picture) and "Rating sure" in b.caption)
    assert sure.caption.endswith("“\u2068אב?\u2069”.")
    assert list(sure.figure.axes[0].get_yticks()) == [0, 1, 2]
    assert found["Choice own: “Own?” Several could be chosen."][1:] == [
        ["<b>", "2 of 2 (100%)", "0 of 2 (0%)"],
        ["C", "1 of 2 (50%)", "2 of 2 (100%)"],
    ]
    assert found["Comprehension checks"][1][1:] == ["not told", 0, 1, 1, "“45” (4)"]
    assert any(str(block).startswith("P4 failed a check") for block in blocks)

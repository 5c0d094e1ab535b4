import json

import pytest

from nothanks_game.games.pecking.study.runs import Tally, mean_wins
from nothanks_game.research import statistics


def test_the_tests_give_the_papers_figures_from_its_counts():
    z = statistics.two_proportions((331, 400), (387, 400))
    assert z.statistic == pytest.approx(-6.5278, abs=1e-4)
    assert str(z) == "z = −6.53, p < .001"
    tom1 = [[707, 784, 109], [715, 772, 113]]
    assert str(statistics.chi_squared([row[:2] for row in tom1])) == "χ²(1) = 0.11, p = .744"
    assert statistics.two_proportions((0, 5), (0, 5)) is None
    assert statistics.chi_squared([[3, 0], [4, 0]]) is None


def test_the_study_gives_its_tables(nothanks, tmp_path):
    arguments = ("--scale", 0.003, "--jobs", 1, "--json", "--out", tmp_path / "out")
    status, out, _ = nothanks("replicate", "pecking", *arguments)
    tables = json.loads(out)["tables"]
    sizes = {"table-1": 16, "tables-2-3": 8, "table-4": 6, "readings": 16, "sensitivity": 40}
    assert status == 0
    assert {name: len(rows) for name, rows in tables.items()} == sizes
    assert {row["wins"] + row["losses"] + row["draws"] for row in tables["table-1"]} == {6}


def test_an_interval_of_wins_stays_within_the_games_played():
    assert mean_wins([Tally(1, 3, 0), Tally(3, 1, 0)], 400) == (200, 0, 400)

from statistics import fmean

import pytest

from nothanks_game.engine.records import read_record
from nothanks_game.games.pennies.study.experiment import Payoffs, analyse
from nothanks_game.lab import amending
from nothanks_game.lab.experiment import locate
from nothanks_game.lab.runs import Status
from nothanks_game.research.participants import Participant
from tests.support.lab import live, piloted, stored, written
from tests.support.reports import captioned, reported


def person(*games, group=None):
    return Participant("P", Status.OK, group, game_measures=[Payoffs(*game) for game in games])


def test_the_report_draws_the_good_runs_of_the_protocol(root, tmp_path):
    protocol = written(tmp_path, locate("pennies").read_text("utf-8").replace("s = 150", "s = 9"))
    *good, _ = (piloted(root, f"P{number}", protocol, "fake-human") for number in range(3))
    amending.exclude(stored(root, "P2"), "Fell asleep")
    live(root, "P3", protocol).close()
    records = [read_record(path) for folder in good for path in folder.glob("games/*")]
    finals = [r.end.scores[1] for r in records if r.header.players[1] == "bayes"]
    blocks = reported(root).blocks
    rows = captioned(blocks, "After the last round").rows
    assert [row[:2] for row in rows] == [("bayes", 2), ("nash", 2)]
    assert rows[0][3] == sum(final > 0 for final in finals)
    curves = captioned(blocks, "Figure 2").figure
    assert curves.axes[0].containers[0][0].get_ydata()[-1] == pytest.approx(fmean(finals))
    assert "SIMULATED" in curves.get_suptitle()
    bars = captioned(blocks, "Figure 3").figure.axes[0].patches
    assert sum(bar.get_height() for bar in bars if bar.get_x() < 0) == rows[0][3]


def test_a_participant_counts_once_and_groups_and_lengths_are_kept_apart():
    twice = person(("bayes", "bayes", [1, 2]), ("bayes", "bayes", [-1, 0]), group="_a")
    longer = person(("late", "nash", [-1] * 30), group="b")
    curves, _, table = analyse([], [twice, longer])
    legend = curves.figure.axes[0].get_legend()
    assert [text.get_text() for text in legend.texts] == [row[0] for row in table.rows]
    assert [row[:4] for row in table.rows] == [
        ("_a, bayes, 2 rounds", 1, "+1.0", 1),
        ("b, late (nash), 30 rounds", 1, "−1.0", 0),
    ]


def test_of_many_conditions_the_first_are_drawn_and_all_are_listed():
    note, _, histograms, table = analyse([], [person(*((str(n), "nash", [1]) for n in range(7)))])
    assert "the first 6 of 7" in note
    assert (len(histograms.figure.axes), len(table.rows)) == (6, 7)


def test_with_only_practice_there_is_nothing_to_draw():
    assert list(analyse([], [person()])) == []

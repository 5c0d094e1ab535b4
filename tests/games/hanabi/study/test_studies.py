import json

import numpy as np

from nothanks_game.games.hanabi.study import claims, thesis


def replicate(nothanks, study, out, monkeypatch):
    monkeypatch.setattr("nothanks_game.research.plots.png", lambda figure: b"")  # Slow to draw.
    options = ("--scale", 0.001, "--jobs", 1, "--json", "--out", out)
    status, text, _ = nothanks("replicate", study, *options)
    assert status == 0
    return json.loads(text)["tables"]


def test_the_partners_study_has_every_pair(nothanks, tmp_path, monkeypatch):
    tables = replicate(nothanks, "hanabi-partners", tmp_path, monkeypatch)
    pairs = {(row["row"], row["column"]): row for row in tables["table-3-2"]}
    assert len(pairs) == 81
    assert pairs["IntMaxSafe", "IntMaxRisk"]["paper"] == 13.67
    assert (
        np.corrcoef([(row["mean"], row["paper"]) for row in pairs.values()], rowvar=False)[0, 1]
        > 0.7
    )
    assert np.mean([row["adaptive"] for row in tables["adaptive"]]) > thesis.BEST_MATCH


def test_the_theory_of_mind_study_has_both_settings(nothanks, tmp_path, monkeypatch):
    tables = replicate(nothanks, "hanabi-tom", tmp_path, monkeypatch)
    assert [row["iterations"] for row in tables["table-2-1"]] == [1000, 2000, 3000, 4000]
    assert len(tables["table-2-2"]) == 4 * 49
    assert [len(tables[f"table-2-{number}"]) for number in (3, 4, 5)] == [49, 4 * 21, 4 * 49]
    assert tables["table-2-4"][1]["paper"] == 0.0754, "ToM1 starts, with ToM0"
    assert len(tables["all-deals"]) == 7
    assert any(row["as_published"] != row["fair"] for row in tables["table-2-2"])
    assert "Which findings survive" in (tmp_path / "index.html").read_text("utf-8")


def test_every_claim_points_the_right_way_in_the_thesis_and_none_holds_on_a_flat_table():
    rates = np.array(thesis.TABLE_2_2)
    assert (rates[-1] < rates[0]).sum() == 23, "as the thesis counts in its Table 2.3"
    assert all(difference(rates) > 0 for difference in claims.CLAIMS.values())
    assert not any(claims.holds(difference(rates * 0)) for difference in claims.CLAIMS.values())

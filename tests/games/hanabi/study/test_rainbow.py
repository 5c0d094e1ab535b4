import json
from types import SimpleNamespace

import numpy as np
import pytest

from nothanks_game.games.hanabi.players.conventions import TABLE_3_1
from nothanks_game.games.hanabi.study.rainbow import curves, experiments
from nothanks_game.games.hanabi.training.curve import Point
from nothanks_game.research.findings import Findings
from nothanks_game.research.study import Workbench
from nothanks_game.system.workers import Workers


def test_the_shipped_agents_are_studied_without_training(nothanks, tmp_path, monkeypatch):
    monkeypatch.setattr("nothanks_game.research.plots.png", lambda figure: b"")  # Slow to draw.
    options = ("--scale", 0.001, "--jobs", 1, "--json", "--out", tmp_path)
    tables = json.loads(nothanks("replicate", "hanabi-rainbow", *options)[1])["tables"]
    assert len(tables["shipped-scores"]) == 18
    assert np.mean([row["mean"] for row in tables["shipped-scores"]]) > 11.16
    assert np.mean([row["accuracy"] for row in tables["shipped-predictions"]]) > 0.4
    page = (tmp_path / "index.html").read_text("utf-8")
    for words in ("Add --train", "Give a larger --scale", "1 series of 1 game with"):
        assert words in page
    assert "nothing to --train" in nothanks("replicate", "hanabi-tom", "--train")[2]


def as_in_the_thesis(task):
    """Made-up runs that go as its text says."""
    tried, rng = task.experiment, np.random.default_rng(task.seed)
    failing = (experiments.QA, experiments.QAC, experiments.NOT_FED_BACK, experiments.GATED_QA)
    final = 4 if tried in failing else 16 if tried.wiring == "none" else 15
    pace = 2 if tried in (experiments.NOT_IN_VALUES, experiments.HALF_NORMED) else 6
    chances = (0.1, 0.3, 0.5, 0.4, 0.3, 0.4)
    points = [Point(n, 9, min(pace * n, final), c, c, 1) for n, c in enumerate(chances, 1)]
    characters = rng.normal(size=(9, 40, 8))
    characters[..., :2] += np.array([[(t.sends, t.risky)] for t in TABLE_3_1.values()]) * 2
    scores = final + rng.normal(0, 0.1, 1)
    trial = SimpleNamespace(scores=scores, characters=characters, chance_of_reply=0.4)
    return experiments.Outcome(points, trial, 1.0)


def otherwise(task):
    """Made-up runs in which all of ToM's designs do alike, and far better than Zero."""
    rng, zero = np.random.default_rng(task.seed), task.experiment.wiring == "none"
    points = [Point(n, 9, n, n / 200, n / 200, 1) for n in range(1, 7)]
    scores = (3 if zero else 9) + rng.normal(0, 0.1, 1)
    trial = SimpleNamespace(scores=scores, characters=np.zeros((9, 4, 8)), chance_of_reply=0.03)
    return experiments.Outcome(points, trial, 1.0)


@pytest.mark.parametrize("runs", [as_in_the_thesis, otherwise])
def test_each_finding_is_judged_by_the_runs(runs, monkeypatch):
    monkeypatch.setattr(experiments, "carry_out", runs)
    findings = Findings("", "")
    curves.add(Workbench(Workers(), 1), findings)
    holding = [c.claim for c in findings.comparisons if c.agrees]
    failing = [c.claim for c in findings.comparisons if c.agrees is False]
    if runs is as_in_the_thesis:
        assert failing == ["Gated: it collapses with C added"]
    else:
        assert all("it learns" in claim or "show nothing" in claim for claim in holding)
        assert not any("as slowly" in claim for claim in holding)
    assert len(findings.as_json()["tables"]["curves"]) == 15 * 3 * 6

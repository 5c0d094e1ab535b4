import csv
import json
import re

import pytest

from nothanks_game.actr.instances import check_coverage
from nothanks_game.games.nothanks.players.instances import FORMAT
from nothanks_game.games.nothanks.study import ratings
from nothanks_game.games.nothanks.study.sparse import SETS, sparse_set


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_replicate_writes_its_figures_tables_and_page(nothanks, refused, tmp_path, monkeypatch):
    monkeypatch.setattr("nothanks_game.games.nothanks.study.sparse.SETS", 2)
    assert "nothanks" in nothanks("replicate")[1]
    command = ("replicate", "nothanks", "--scale", 0.006, "--jobs", 1, "--out", tmp_path, "--json")
    status, out, _ = nothanks(*command)
    assert status == 0 and len(json.loads(out)["tables"]["contests"]) == 6
    assert {f"figure-{n}.png" for n in range(11, 15)} <= {path.name for path in tmp_path.iterdir()}
    assert len(rows_of(tmp_path / "thresholds.csv")) == 18
    held = {row["opponents"]: row["without_tokens"] for row in rows_of(tmp_path / "risky.csv")}
    assert float(held["risky"]) > 2 * float(held["built-in"])
    assert len(rows_of(tmp_path / "sparse-sets.csv")) == 2 * 3
    assert [row["recalls"] for row in rows_of(tmp_path / "sparse.csv")][-1] == "never"
    page = (tmp_path / "index.html").read_text("utf-8")
    assert "over 48%" in page and set(re.findall(r'(?:src|href)="(\w+)', page)) == {"data"}
    assert "already holds results" in refused(*command)
    assert "Did you mean 'nothanks'?" in refused("replicate", "nothank")


def test_the_opponents_study_fills_its_table(nothanks, tmp_path, monkeypatch):
    monkeypatch.setattr(
        "nothanks_game.games.nothanks.study.opponents.PLAYERS", ("tom0", "learner", "adaptive")
    )
    assert (
        nothanks(
            "replicate", "nothanks-opponents", "--scale", 0.005, "--jobs", 1, "--out", tmp_path
        )[0]
        == 0
    )
    assert len(rows_of(tmp_path / "tournament.csv")) == 6 and (tmp_path / "learning.png").exists()


def test_sparse_sets_are_seeded_and_differ():
    assert sparse_set(1).fingerprint == sparse_set(1).fingerprint
    assert len({sparse_set(seed).fingerprint for seed in range(SETS)}) == SETS


@pytest.mark.parametrize("seed", range(5))
def test_a_sparse_set_is_one_that_a_file_could_hold(seed):
    chunks = sparse_set(seed).chunks
    check_coverage(chunks, FORMAT, "The set")
    assert len(chunks) == 44
    for chunk in chunks:
        assert {s.name: s.parse(str(chunk.slots[s.name])) for s in FORMAT.slots} == chunk.slots


def test_the_ladder_study_covers_every_step_at_each_table_size(nothanks, tmp_path, monkeypatch):
    monkeypatch.setattr("nothanks_game.games.nothanks.study.ladder.SEATS", (4, 3))
    options = ("--scale", 0.001, "--jobs", 1, "--out", tmp_path, "--json")
    found = json.loads(nothanks("replicate", "nothanks-ladder", *options)[1])
    steps, panel = found["tables"]["steps"], found["tables"]["panel"]
    assert {row["seats"] for row in steps} == {3, 4}
    assert [row["one"] for row in steps[:6]] == ["tom1", "sly2", "sly3", "sly1", "tom2", "tom3"]
    assert all(row["snatches"] == 0 for row in steps if row["one"] == "tom1")
    assert len(panel) == 8
    assert panel[1]["cost"] == pytest.approx(panel[0]["points"] - panel[1]["points"])
    assert len(found["comparisons"]) == 6 + 3 + 6
    assert (tmp_path / "panel.png").exists()


def test_the_ratings_study_turns_the_panels_share_into_a_rating(nothanks, tmp_path, monkeypatch):
    monkeypatch.setattr(ratings, "GAMES", {"tom0": 10, "tom1": 10})
    options = ("--jobs", 1, "--out", tmp_path, "--json")
    found = json.loads(nothanks("replicate", "nothanks-ratings", *options)[1])
    assert [row["opponent"] for row in found["tables"]["ratings"]] == ["tom0", "tom1"]
    for row in found["tables"]["ratings"]:
        assert 1 / (1 + 10 ** ((row["rating"] - 1500) / 400)) == pytest.approx(row["beaten"])
        assert row["low"] < row["rating"] < row["high"]

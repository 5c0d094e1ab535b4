import csv
import json
import re


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_replicate_writes_its_figures_tables_and_page(nothanks, refused, tmp_path):
    assert "nothanks" in nothanks("replicate")[1]
    command = ("replicate", "nothanks", "--scale", 0.006, "--jobs", 1, "--out", tmp_path, "--json")
    status, out, _ = nothanks(*command)
    assert status == 0 and len(json.loads(out)["tables"]["contests"]) == 6
    assert {f"figure-{n}.png" for n in range(11, 15)} <= {path.name for path in tmp_path.iterdir()}
    assert len(rows_of(tmp_path / "thresholds.csv")) == 18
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

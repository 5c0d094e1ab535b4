import csv
import json

import pytest

from tests.support.games import SAMPLES


def test_a_seat_is_fitted_and_written_out(nothanks, refused, tmp_path):
    odd, out, instances = tmp_path / "=1&2", tmp_path / "out", tmp_path / "mine.actr"
    table = ("--seats", "threshold,heuristic,tom0", "--set", "share=1", "--set", "margin=-14")
    nothanks("simulate", *table, "--games", 3, "--seed", 1, "--out", odd)
    nothanks("simulate", *table, "--games", 1, "--seed", 2, "--out", tmp_path / "few")
    fit = ("fit", odd, tmp_path / "few", "--seat", 0, "--jobs", 1, "--out", out, "--json")
    bot = ("--player", f"<i>={SAMPLES / 'bots.py'}:Chatty")
    status, printed, warnings = nothanks(*fit, *bot, "--write-instances", instances)
    assert status == 0
    assert "Too few games to fit few: seat 0" in warnings
    (found,) = json.loads(printed)["fits"]
    assert (found["who"], found["best"]) == ("=1&2: seat 0 (threshold)", "threshold")
    assert sum(found["posterior"].values()) == pytest.approx(1)
    assert found["log_loss"] < 0.8 * found["stock_log_loss"]
    assert found["latency"] is None  # Its thinking times never vary.

    with (out / "fits.csv").open(encoding="utf-8", newline="") as file:
        rows = {row["model"]: row for row in csv.DictReader(file)}
    assert rows["tom3"]["same_as"] == "tom1"
    assert rows["<i>"]["who"].startswith(" =1&2")
    page = (out / "index.html").read_text("utf-8")
    assert "tom1, tom2 and tom3 cannot be told apart" in page
    assert "<i>" not in page
    assert page.count('src="data:image/png') == page.count("src=") == 2
    assert found["instances"] == {"file": str(instances), "player": "tom0"}
    assert "(choice1 isa instance" in instances.read_text("utf-8")
    assert "already exists" in refused(*fit)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["record-v1.jsonl", "--seat", 0], "Too few games"),
        (["record-v1-models.jsonl"], "--seat N"),
        (["record-v1.jsonl", "--seat", 6], "there is no seat 6"),
        (["pennies-v1.jsonl"], "only at No Thanks!"),
        (["instances.csv"], "is not a game record"),
        (["nowhere"], "does not exist"),
        (["record-v1.jsonl", "--models", "tom0,sli2"], "Did you mean 'sly2'"),
        (["record-v1.jsonl", "--set", "0.noise=1"], "without its number"),
    ],
)
def test_what_cannot_be_fitted_is_refused(refused, arguments, message):
    assert message in refused("fit", SAMPLES / arguments[0], *arguments[1:], "--jobs", 1)

import json

from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.study import recovery


def test_the_study_counts_what_is_found(nothanks, tmp_path, monkeypatch):
    small = {"GAMES": (3,), "LADDER": ("tom0",), "FOUND": ("tom0", "threshold")}
    for name, value in (small | {"OPPONENTS": ("tom0", "tom0"), "_TIMED_EACH_ORDER": 30}).items():
        monkeypatch.setattr(recovery, name, value)
    quick = {name: kind for name, kind in GAME.players.items() if kind.fitted}
    monkeypatch.setattr(GAME, "players", quick)
    command = ("replicate", "nothanks-recovery", "--scale", 0.03, "--jobs", 1, "--json")
    tables = json.loads(nothanks(*command, "--out", tmp_path)[1])["tables"]
    first = {"games": 3, "true": "tom0", "participants": 1, "tom0": 1, "threshold": 0}
    assert tables["confusion"][0] == first
    assert "latency_factor" in {row["Parameter"] for row in tables["parameters"]}
    (losses,) = tables["losses"]
    assert losses["true_log_loss"] < losses["stock_log_loss"]
    assert (tmp_path / "confusion.png").exists()

import json


def test_the_study_runs(nothanks, tmp_path):
    options = ("--scale", 0.005, "--jobs", 1, "--json", "--out", tmp_path / "study")
    status, out, _ = nothanks("replicate", "set", *options)
    tables = json.loads(out)["tables"]
    assert status == 0
    assert (len(tables["problems"]), len(tables["table"])) == (8, 6)
    assert (len(tables["costs"]), len(tables["practice"])) == (4, 8)
    assert all(0 < row["ours"] <= 300 for row in tables["problems"])
    assert (tmp_path / "study" / "figure-4.png").exists()
    assert all(0 <= row["low"] <= row["high"] <= 300 for row in tables["practice"])

import re
import shutil
from html import unescape
from statistics import fmean

from nothanks_game.games import catalog
from nothanks_game.lab.dataset import gather
from nothanks_game.research.findings import DataTable, Picture
from nothanks_game.research.report import report
from nothanks_game.system.workers import Workers
from tests.support.games import SAMPLES
from tests.support.lab import PROTOCOL, table


def test_the_report_agrees_with_the_export(nothanks, tmp_path):
    runs = tmp_path / "runs"
    nothanks("lab", "run", PROTOCOL, "--pilot", "tom1", "--pilots", 3, "--jobs", 1, "--out", runs)
    nothanks("lab", "export", runs, "--out", tmp_path / "out", "--jobs", 1)
    blocks = report(*gather([runs], catalog.game), Workers()).blocks
    tables = {block.caption: block.rows for block in blocks if isinstance(block, DataTable)}
    games = [row for row in table(tmp_path / "out", "games") if row["practice"] == "FALSE"]
    assert [row[0] for row in tables["Mean ranking points"]] == ["tom1+tom0", "tom2+tom0"]
    for condition, people, mean in tables["Mean ranking points"]:
        points = [float(row["points"]) for row in games if row["condition"] == condition]
        assert people == 3 and mean.startswith(f"{fmean(points):.2f}")
    turns = [row for row in table(tmp_path / "out", "turns") if row["player"] == "tom2"]
    verdicts = [
        row["prediction_1_correct"] == "TRUE" for row in turns if row["prediction_1_correct"]
    ]
    row = next(
        r
        for r in tables["Only predictions whose situation came about."]
        if r[:2] == ["tom2", "all moves"]
    )
    assert row[2] == len(verdicts) and row[3].startswith(f"{fmean(verdicts):.1%}")
    pictures = [block for block in blocks if isinstance(block, Picture)]
    assert len(pictures) >= 5 and all("SIMULATED" in p.figure.get_suptitle() for p in pictures)


def test_one_participant_an_empty_condition_and_hostile_text(nothanks, tmp_path):
    (run,) = shutil.copytree(SAMPLES / "lab-v1", tmp_path / "runs").iterdir()
    hostile = "<script>$\\\\frac{$</script>"
    protocol = (
        (run / "protocol.toml")
        .read_text("utf-8")
        .replace('name = "one"', f'condition = "{hostile}"')
    )
    (run / "protocol.toml").write_text(protocol.replace('"Fun?"', '"Fun?"\nkind = "text"'), "utf-8")
    journal = re.sub(
        r'(question-1-1"),"value":\d',
        r'\1,"value":"<img src=x>"',
        (run / "journal.jsonl").read_text(),
    )
    (run / "journal.jsonl").write_text(journal)
    (run / "games/00003.jsonl").unlink()
    with (run / "games/00002.jsonl").open("a") as record:
        record.write('{"type":"mark","kind":"flag","turn":2}\n')
    other = shutil.copytree(run, tmp_path / "runs/other")
    (other / "run.json").write_text(
        (run / "run.json").read_text().replace("007", "<b>8").replace('"run-', '"x-')
    )
    (other / "journal.jsonl").write_text(journal.splitlines()[0])
    assert nothanks("report", tmp_path / "runs", "--out", tmp_path / "r.html")[0] == 0
    page = re.sub(r"base64,[^\"]*", "", (tmp_path / "r.html").read_text("utf-8"))
    assert not re.search(r"<script|<img src=x|<b>|\bnan\b", page, re.IGNORECASE)
    for words in (
        "With one participant",
        "no data for the condition “tom2+tom0”",
        "Unfinished runs",
        "<img src=x>",
        "gave 100% of the flags",
    ):
        assert words in unescape(page)


def test_runs_of_different_designs_are_not_pooled_under_one_title(nothanks, tmp_path):
    runs = shutil.copytree(SAMPLES / "lab-v1", tmp_path / "runs")
    nothanks("lab", "run", PROTOCOL, "--pilot", "tom1", "--set", "decay=0.9", "--out", runs)
    blocks = report(*gather([runs], catalog.game), Workers()).blocks
    assert sum("differ in their design" in block for block in blocks if isinstance(block, str)) == 2

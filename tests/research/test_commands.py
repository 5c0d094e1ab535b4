import csv
import json
import re
import shutil
import subprocess
import sys
from html import unescape
from statistics import fmean

import pytest

from nothanks_game.games import catalog
from nothanks_game.lab.dataset import gather
from nothanks_game.research.findings import DataTable, Picture
from nothanks_game.research.report import report
from nothanks_game.system import extras
from nothanks_game.system.workers import Workers
from tests.support.games import SAMPLES
from tests.support.lab import PROTOCOL, table
from tests.support.x11 import PROGRAM, wait_for

SWEEP = (
    "sweep",
    "--seats",
    "tom1,tom0,tom0",
    "--vary",
    "0.threshold=-4,2",
    "--vary",
    "noise=0,0.1",
)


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


def test_a_missing_extra_is_named(refused, monkeypatch):
    monkeypatch.setattr(extras, "find_spec", lambda name: None)
    assert "needs the 'research' extra" in refused("replicate")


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


def test_every_cell_of_a_sweep_plays_the_deals_that_simulate_would(nothanks, refused, tmp_path):
    assert nothanks(*SWEEP, "--games", 5, "--jobs", 1, "--out", tmp_path)[0] == 0
    rows = rows_of(tmp_path / "sweep.csv")
    assert len(rows) == 12 and (tmp_path / "sweep.png").read_bytes().startswith(b"\x89PNG")
    settings = ("--set", "0.threshold=2", "--set", "noise=0.1")
    alone = json.loads(
        nothanks("simulate", *SWEEP[1:3], *settings, "--games", 5, "--seed", 1, "--json")[1]
    )
    cell = [
        float(row["mean_score"])
        for row in rows
        if (row["0.threshold"], row["noise"]) == ("2", "0.1")
    ]
    assert cell == [seat["mean_score"] for seat in alone["seats"]]
    assert "a different sweep" in refused(*SWEEP, "--games", 6, "--out", tmp_path)
    assert "noise must be" in refused(*SWEEP[:3], "--vary", "noise=0,-1")
    assert "varied twice" in refused(*SWEEP, "--vary", "Noise=1")


def stored_batches(folder):
    path = folder / "progress.jsonl"
    return path.read_bytes().count(b"\n") - 1 if path.exists() else 0


def test_a_killed_sweep_carries_on_where_it_stopped(nothanks, tmp_path):
    arguments = (*SWEEP, "--games", "26", "--jobs", "1")
    with subprocess.Popen([*PROGRAM, *arguments]) as process:
        wait_for(
            lambda: any(stored_batches(f) >= 2 for f in tmp_path.glob("data/sweeps/*")),
            "two batches",
        )
        process.kill()
    (folder,) = tmp_path.glob("data/sweeps/*")
    with (folder / "progress.jsonl").open("ab") as torn:
        torn.write(b'[{"index":')
    assert nothanks(*arguments)[0] == nothanks(*arguments, "--out", tmp_path / "whole")[0] == 0
    for name in ("sweep.csv", "progress.jsonl"):
        assert (folder / name).read_bytes() == (tmp_path / "whole" / name).read_bytes()


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers on loopback."""
    started, local = (
        [],
        ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"],
    )

    def start(*arguments):
        command = [sys.executable, "-m", "tests.support.local_dask", *arguments, *local]
        started.append(subprocess.Popen(command, cwd=SAMPLES.parents[1], stderr=subprocess.DEVNULL))

    try:
        file = tmp_path / "scheduler.json"
        start("scheduler", "--port", "0", "--scheduler-file", str(file))
        wait_for(lambda: file.exists() and file.read_text().rstrip().endswith("}"), "the scheduler")
        address = json.loads(file.read_text())["address"]
        for _ in range(2):
            start("worker", address, "--no-nanny", "--nthreads", "1")
        yield address, started[1:]
    finally:
        for process in started:
            process.kill()
            process.wait()


def test_dask_gives_the_same_results_without_the_files_and_despite_losing_a_worker(
    nothanks, tmp_path, cluster
):
    from distributed import Client

    address, workers = cluster
    files = tmp_path / "files"
    files.mkdir()
    bots, instances = (shutil.copy(SAMPLES / name, files) for name in ("bots.py", "instances.csv"))
    arguments = [
        "sweep",
        "--seats",
        f"tom1,{bots}:Greedy,random",
        "--vary",
        "noise=0,0.1,0.2",
        "--instances",
        instances,
        "--games",
        "200",
    ]
    with Client(address) as client:
        client.wait_for_workers(2, timeout=90)
    assert nothanks(*arguments, "--jobs", 1, "--out", tmp_path / "local")[0] == 0
    with subprocess.Popen(
        [*PROGRAM, *arguments, "--scheduler", address, "--out", tmp_path / "dask"]
    ) as sweep:
        wait_for((tmp_path / "dask/progress.jsonl").exists, "the sweep to begin")
        shutil.rmtree(files)
        wait_for(lambda: stored_batches(tmp_path / "dask") >= 2, "two batches")
        workers[0].kill()
        assert stored_batches(tmp_path / "dask") < 24
        assert sweep.wait(120) == 0
    assert (tmp_path / "dask/sweep.csv").read_bytes() == (tmp_path / "local/sweep.csv").read_bytes()


def test_the_first_format_of_a_sweeps_progress_is_carried_on(nothanks, tmp_path):
    shutil.copy(SAMPLES / "sweep-v1.jsonl", tmp_path / "progress.jsonl")
    design = ("--seats", "threshold,random,random", "--vary", "share=0.3,0.6", "--games", 2)
    assert nothanks("sweep", *design, "--jobs", 1, "--out", tmp_path)[0] == 0
    assert (
        (tmp_path / "progress.jsonl")
        .read_bytes()
        .startswith((SAMPLES / "sweep-v1.jsonl").read_bytes())
    )
    assert stored_batches(tmp_path) == 2 and len(rows_of(tmp_path / "sweep.csv")) == 6


def test_runs_of_different_designs_are_not_pooled_under_one_title(nothanks, tmp_path):
    runs = shutil.copytree(SAMPLES / "lab-v1", tmp_path / "runs")
    nothanks("lab", "run", PROTOCOL, "--pilot", "tom1", "--set", "decay=0.9", "--out", runs)
    blocks = report(*gather([runs], catalog.game), Workers()).blocks
    assert sum("differ in their design" in block for block in blocks if isinstance(block, str)) == 2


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

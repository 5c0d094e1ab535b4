import csv
import json
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.games import SAMPLES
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

HELD = """
import time
from pathlib import Path

FOLDER = Path({folder!r})


def must_wait():
    stored = [path.read_bytes().count(b"\\n") - 1 for path in FOLDER.glob({progress!r})]
    return max(stored, default=0) >= {batches} and not (FOLDER / "go").exists()


class Held:
    def __init__(self, seat, rng):
        pass

    def start(self, view):
        while must_wait():
            time.sleep(0.05)

    def decide(self, view):
        return "take" if view.pot * 2 >= view.card else "pass"
"""


def held_player(path, folder, sweep, batches):
    """Once the sweep has stored so many batches, it begins no game until the folder has a `go`."""
    source = HELD.format(folder=str(folder), progress=f"{sweep}/progress.jsonl", batches=batches)
    path.write_text(source, "utf-8")
    return f"{path}:Held"


def rows_of(path):
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def test_every_cell_of_a_sweep_plays_the_deals_that_simulate_would(nothanks, refused, tmp_path):
    assert nothanks(*SWEEP, "--games", 5, "--jobs", 1, "--out", tmp_path)[0] == 0
    rows = rows_of(tmp_path / "sweep.csv")
    assert len(rows) == 12
    assert (tmp_path / "sweep.png").read_bytes().startswith(b"\x89PNG")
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


@pytest.fixture
def unplotted(monkeypatch):
    """For the tests that compare numbers."""
    monkeypatch.setattr("nothanks_game.research.plots.png", lambda _: b"")


def stored_batches(folder):
    path = folder / "progress.jsonl"
    return path.read_bytes().count(b"\n") - 1 if path.exists() else 0


def test_a_killed_sweep_carries_on_where_it_stopped(nothanks, tmp_path, unplotted):
    held = held_player(tmp_path / "held.py", tmp_path, "data/sweeps/*", 3)
    design = ("--seats", f"tom1,{held},random", "--vary", "noise=0,0.1", "--games", "26")
    arguments = ("sweep", *design, "--jobs", "1")
    with subprocess.Popen([*PROGRAM, *arguments]) as process:
        try:
            wait_for(
                lambda: any(stored_batches(f) == 3 for f in tmp_path.glob("data/sweeps/*")),
                "a cell and a half",
            )
        finally:
            process.kill()
    (tmp_path / "go").touch()
    (folder,) = tmp_path.glob("data/sweeps/*")
    with (folder / "progress.jsonl").open("ab") as torn:
        torn.write(b'[{"index":')
    assert nothanks(*arguments)[0] == nothanks(*arguments, "--out", tmp_path / "whole")[0] == 0
    for name in ("sweep.csv", "progress.jsonl"):
        assert (folder / name).read_bytes() == (tmp_path / "whole" / name).read_bytes()


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers on loopback. Gives its address, and a worker that can be lost."""
    pytest.importorskip("psutil", reason="Dask needs psutil to load", exc_type=ImportError)
    file, started = tmp_path / "scheduler.json", []
    command = [sys.executable, "-m", "tests.support.local_dask", file]
    try:
        for role in ("first", "second"):
            options = {"cwd": SAMPLES.parents[1], "stderr": subprocess.DEVNULL}
            started.append(subprocess.Popen([*command, role], **options))
        wait_for(lambda: file.exists() and file.read_text().rstrip().endswith("}"), "the scheduler")
        yield json.loads(file.read_text())["address"], started[1]
    finally:
        for process in started:
            process.kill()
            process.wait()


def test_dask_gives_the_same_results_without_the_files_and_despite_losing_a_worker(
    nothanks, tmp_path, cluster, unplotted
):
    from distributed import Client

    address, worker = cluster
    files = tmp_path / "files"
    files.mkdir()
    held = held_player(files / "held.py", tmp_path, "dask", 2)
    instances = shutil.copy(SAMPLES / "instances.csv", files)
    arguments = [
        "sweep",
        "--seats",
        f"tom1,{held},random",
        "--vary",
        "noise=" + ",".join(str(cell / 100) for cell in range(24)),
        "--instances",
        instances,
        "--games",
        "2",
    ]
    with Client(address) as client:
        client.wait_for_workers(2, timeout=90)
    assert nothanks(*arguments, "--jobs", 1, "--out", tmp_path / "local")[0] == 0

    def interfere():
        try:
            wait_for((tmp_path / "dask/progress.jsonl").exists, "the sweep to begin")
            shutil.rmtree(files)
            wait_for(lambda: stored_batches(tmp_path / "dask") >= 2, "two batches")
            worker.kill()
            return stored_batches(tmp_path / "dask")
        finally:
            (tmp_path / "go").touch()

    with ThreadPoolExecutor(1) as beside:
        stored_at_the_loss = beside.submit(interfere)
        assert nothanks(*arguments, "--scheduler", address, "--out", tmp_path / "dask")[0] == 0
    assert stored_at_the_loss.result() < 24
    assert (tmp_path / "dask/sweep.csv").read_bytes() == (tmp_path / "local/sweep.csv").read_bytes()


def test_the_first_format_of_a_sweeps_progress_is_carried_on(nothanks, tmp_path, unplotted):
    shutil.copy(SAMPLES / "sweep-v1.jsonl", tmp_path / "progress.jsonl")
    design = ("--seats", "threshold,random,random", "--vary", "share=0.3,0.6", "--games", 2)
    assert nothanks("sweep", *design, "--jobs", 1, "--out", tmp_path)[0] == 0
    assert (
        (tmp_path / "progress.jsonl")
        .read_bytes()
        .startswith((SAMPLES / "sweep-v1.jsonl").read_bytes())
    )
    assert stored_batches(tmp_path) == 2
    assert len(rows_of(tmp_path / "sweep.csv")) == 6


def test_a_sweep_from_before_its_models_gained_a_parameter_is_carried_on(
    nothanks, tmp_path, unplotted
):
    shutil.copy(SAMPLES / "sweep-v1-models.jsonl", tmp_path / "progress.jsonl")
    design = ("--seats", "tom2,tom1,tom0", "--vary", "noise=0.05,0.2", "--games", 2)
    command = ("sweep", *design, "--jobs", 1, "--out", tmp_path)
    assert "a different sweep" in nothanks(*command, "--set", "merge_chunks=true")[2]
    assert nothanks(*command)[0] == 0
    assert stored_batches(tmp_path) == 2

"""A run that is killed a thousand times, and the export of many participants."""

import os
import shutil
import subprocess
import threading
import time
from itertools import zip_longest
from pathlib import Path

from nothanks_game.games import catalog
from nothanks_game.lab.export import export
from nothanks_game.lab.journal import seal
from nothanks_game.system.storage import replace_file
from nothanks_game.system.workers import Workers
from tests.benchmarks.window import megabytes
from tests.support.lab import (
    PROTOCOL,
    killed_again_and_again,
    piloted,
    table,
    without_incidentals,
    written,
)
from tests.support.x11 import PROGRAM


def timed(*arguments):
    """A command's seconds, and the most memory that it and its workers held together."""
    began, peak = time.perf_counter(), 0.0
    with subprocess.Popen(
        [*PROGRAM, *map(str, arguments)], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as process:
        finished = threading.Thread(target=process.wait)
        finished.start()
        while finished.is_alive():
            try:
                children = (
                    Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
                )
                peak = max(peak, sum(megabytes(pid, "VmRSS") for pid in (process.pid, *children)))
            except OSError:
                pass  # A process ended while it was being looked at.
            finished.join(0.2)
    assert process.returncode == 0, arguments
    return time.perf_counter() - began, peak


def multiply(runs, times):
    """Copies as other runs take as long to export as new pilots, and far less to make."""
    for run in list(runs.iterdir()):
        for copy in range(1, times):
            folder = Path(shutil.copytree(run, f"{run}-{copy}", copy_function=os.link))
            for path in (folder / "run.json", folder / "journal.jsonl"):
                replace_file(path, path.read_bytes().replace(b'"run-', b'"run%d-' % copy))
            seal(folder)


def kills(folder, times=1000):
    block = '[[blocks]]\nseats = "human,tom1,tom0"\ninstructions = [{ text = "Next" }]\n'
    text = PROTOCOL.read_text("utf-8").replace(
        "[[questionnaires]]", block * 40 + "[[questionnaires]]"
    )
    protocol = written(folder, text)
    killed, stored, lost = killed_again_and_again(folder / "killed", protocol, times)
    for name in ("killed", "whole"):
        piloted(folder / name, "P1", protocol, "tom1")
        done = export(
            [folder / name], folder / f"{name}-export", catalog.game, Workers(), workbook_turns=0
        )
        assert done.tally == "1 ok", done.notes
    differing = rows = 0
    for name in ("turns", "games", "answers"):
        ours, theirs = (
            without_incidentals(table(folder / f"{which}-export", name))
            for which in ("killed", "whole")
        )
        rows += len(theirs)
        differing += sum(a != b for a, b in zip_longest(ours, theirs))
    print(
        f"{killed:,} kills of one run: {lost} of {stored:,} stored lines lost; {differing} of "
        f"{rows:,} exported rows differ from those of a run that was left alone"
    )
    assert (killed, lost, differing) == (times, 0, 0)


def measure(folder):
    kills(folder)
    exports(folder)


def exports(folder):
    for protocol in ("demo", "thesis"):
        runs, out = folder / protocol, folder / f"{protocol}-export"
        timed("lab", "run", protocol, "--pilot", "tom1", "--pilots", 6, "--out", runs)
        multiply(runs, 50)
        seconds, peak = timed("lab", "export", runs, "--out", out)
        size = sum(path.stat().st_size for path in out.rglob("*")) / 1e6
        print(
            f"export of 300 pilots of {protocol}: {seconds:.1f} s, {peak:.0f} MB of memory, "
            f"{size:.0f} MB on disk"
        )

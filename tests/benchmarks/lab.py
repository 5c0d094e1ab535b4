"""The export of many participants."""

import os
import shutil
import subprocess
import threading
import time
from pathlib import Path

from tests.benchmarks.window import megabytes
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
    """Copies under other IDs take as long to export as new pilots, and far less to make."""
    for run in list(runs.iterdir()):
        manifest = (run / "run.json").read_text()
        for copy in range(1, times):
            folder = shutil.copytree(
                run, f"{run}-{copy}", copy_function=os.link, ignore=lambda *_: ["run.json"]
            )
            renamed = manifest.replace('"pilot0', f'"copy{copy}-').replace('"run-', f'"run{copy}-')
            Path(folder, "run.json").write_text(renamed)


def measure(folder):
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

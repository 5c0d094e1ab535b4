"""Start-up, idle load and memory of the real window. Linux only."""

import os
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from nothanks_game.app.shell import Shell
from nothanks_game.system.pauses import shorten_pauses
from nothanks_game.ui.platform.window import Window
from nothanks_game.ui.scenes.stage import Stage
from tests.support.x11 import Desktop

_FIRST_FRAME = """
import os
from nothanks_game.cli import main
from nothanks_game.ui.platform.window import Window
flip = Window.flip
Window.flip = lambda *given: (flip(*given), os._exit(0))
main([])
"""


def cpu_seconds(process):
    fields = Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def megabytes(process="self", field="VmHWM"):
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return sum(int(line.split()[1]) for line in lines if line.startswith(field)) * 1024 / 1e6


def timed_frames(stage, seconds):
    """Of every pass of the main loop that drew, from taking in events to showing the frame.

    The window thread's own CPU time leaves out the X server, and suffers less on a busy machine.
    """
    times, ends = [], time.monotonic() + seconds
    while time.monotonic() < ends:
        frame, began, used = stage.canvas, time.perf_counter(), time.thread_time()
        stage.step()
        if stage.canvas is not frame:
            times.append((time.perf_counter() - began, time.thread_time() - used))
        time.sleep(0.002)
    return np.reshape(times, (-1, 2))


def frame_times(stage, seconds):
    return summary(timed_frames(stage, seconds)[1:])


def summary(times):
    wall, cpu = np.transpose(times) * 1e3
    return (
        f"{len(wall)} frames, median {np.median(wall):.1f} ms, "
        f"99% under {np.percentile(wall, 99):.1f} ms ({np.percentile(cpu, 99):.1f} ms of CPU)"
    )


def on_display(desktop, size=None):
    os.environ["DISPLAY"] = desktop.env["DISPLAY"]
    shell = Shell(Stage(Window(size or desktop.size)))
    shorten_pauses()
    shell.stage.sounds.prepare()  # As at the start of the program.
    return shell


def measure(folder):
    with Desktop(folder, (1920, 1080)) as desktop:
        starts = []
        for _ in range(5):
            began = time.perf_counter()
            subprocess.run([sys.executable, "-c", _FIRST_FRAME], env=desktop.env, check=True)
            starts.append(time.perf_counter() - began)
        print(f"first frame: median {np.median(starts):.2f} s")

        game = desktop.launch("play", "--seats", "human,tom0,tom1,tom2")
        desktop.xdotool("windowsize", desktop.window, 1920, 1080)
        time.sleep(3)
        before = cpu_seconds(game.pid)
        time.sleep(10)
        print(f"waiting for the player: {(cpu_seconds(game.pid) - before) / 10:.1%} of a core")
        game.terminate()
        game.wait()

        game = desktop.launch("play", "--seats", ",".join(["tom3"] * 7), "--speed", 12)
        desktop.xdotool("windowsize", desktop.window, 1920, 1080)
        time.sleep(28)
        print(f"peak memory over a seven-seat game: {megabytes(game.pid):.0f} MB")
        game.terminate()
        game.wait()

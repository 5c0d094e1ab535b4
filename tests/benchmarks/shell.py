"""Home and History with 5,000 games, and the executable's first frame if it has been built."""

import itertools
import os
import statistics
import subprocess
import time
from pathlib import Path

import pygame

from nothanks_game.system.folders import records_folder
from tests.benchmarks.tables import BUDGETS
from tests.benchmarks.window import frame_times, on_display
from tests.support.games import lineup, recorded
from tests.support.x11 import Desktop

EXECUTABLE = Path(__file__).parents[2] / "dist/nothanks/nothanks"


def first_frame(desktop):
    """Until the middle of the screen is no longer black. Needs ImageMagick's `import`."""
    look = ["import", "-window", "root", "-crop", "1x1+960+540", "-depth", "8", "rgb:-"]
    began = time.perf_counter()
    with subprocess.Popen([EXECUTABLE], env=desktop.env) as process:
        while not any(subprocess.run(look, env=desktop.env, capture_output=True).stdout):
            pass
        seconds = time.perf_counter() - began
        process.kill()
    time.sleep(0.3)
    return seconds


def browsing_home(shell):
    """At seven seats, with the pointer going from table to table and pressing each."""
    shell.home()
    stage, home = shell.stage, shell.stage.scene
    home.seating.set_count(7)
    while not home.lookup.ready:
        stage.step()
        time.sleep(0.005)
    tables, due = itertools.cycle(home.menu.tables), 0.0

    def browse():
        nonlocal due
        if time.monotonic() > due and (tile := stage.controls.named(next(tables).title)):
            due, at = time.monotonic() + 0.3, [x * stage.canvas.scale for x in tile.box.centre]
            for kind in (pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
                pygame.event.post(pygame.Event(kind, pos=at, button=1))

    home.update = browse
    return frame_times(stage, 8)


def measure(folder):
    record = recorded(lineup("human,tom0,tom1,tom2"), path=folder / "game.jsonl").path
    records_folder().mkdir(parents=True)
    for number in range(5000):
        os.link(record, records_folder() / f"{number}.jsonl")
    with Desktop(folder, (1920, 1080)) as desktop:
        if EXECUTABLE.exists():
            print(
                "the executable's first frame: median "
                f"{statistics.median(first_frame(desktop) for _ in range(5)):.2f} s"
            )
        shell = on_display(desktop)
        shell.preferences.settings.tutorial_offered = True
        for visit in ("without an index", "with its index"):
            shell.home()
            shell.stage.draw()
            began = time.perf_counter()
            shell.stage.controls.named("History").press()
            shell.stage.draw()
            opened = time.perf_counter() - began
            while len(shell.stage.scene.games) < 5000:
                shell.stage.step()
                time.sleep(0.005)
            print(
                f"History {visit}: opens in {opened * 1e3:.0f} ms, full in "
                f"{time.perf_counter() - began:.2f} s"
            )
        time.sleep(0.5)
        shell.stage.scene.update = lambda: (
            shell.stage.scene._list.scroller.by(300),
            shell.stage.motion.redraw(),
        )
        print(f"scrolling it: {frame_times(shell.stage, 5)}")
        shell.stage.close()
    with Desktop(folder, max(BUDGETS)) as desktop:
        for size, budget in BUDGETS.items():
            shell = on_display(desktop, size)
            shell.preferences.settings.tutorial_offered = True
            times = browsing_home(shell)
            print(f"home at {size[0]}×{size[1]}, where 99% should take under {budget} ms: {times}")
            shell.stage.close()

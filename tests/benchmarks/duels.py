"""Idle load at matching pennies and Pecking Order, and the pace of pennies."""

import time

from nothanks_game.engine.records import read_record
from nothanks_game.system.folders import records_folder
from tests.benchmarks.window import cpu_seconds
from tests.support.x11 import Desktop, wait_for


def measure(folder):
    with Desktop(folder, (1920, 1080)) as desktop:
        for name, seats in (("pecking", "human,tom1"), ("pennies", "human,bayes")):
            game = desktop.launch("play", name, "--seats", seats)
            time.sleep(3)
            before = cpu_seconds(game.pid)
            time.sleep(5)
            print(f"{name}, waiting: {(cpu_seconds(game.pid) - before) / 5:.1%} of a core")
            if name == "pennies":
                press_quickly(desktop)
            game.terminate()
            game.wait()


def press_quickly(desktop):
    keys = ["Left", "Right", "Right", "Left", "Left"] * 30
    path, began = next(records_folder().glob("*pennies*")), time.monotonic()
    desktop.xdotool("key", "--delay", 200, *keys)
    pressed = time.monotonic()
    wait_for(lambda: read_record(path).end, "the last round")
    kept = [move.action.title() for move in read_record(path).moves if move.seat == 0] == keys
    print(
        f"150 presses in {pressed - began:.1f} s: {'all' if kept else 'NOT all'} played in order, "
        f"the last {time.monotonic() - pressed:.1f} s later"
    )

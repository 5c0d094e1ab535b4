"""Jumps and frame times with the debugger open on seven tom3s."""

import random
import time

from nothanks_game.ui.debugger.overlay import TABS
from tests.benchmarks.window import frame_times, on_display
from tests.support.games import lineup, recorded
from tests.support.x11 import Desktop


def measure(folder):
    seated = lineup(",".join(["tom3"] * 7))
    record = recorded(seated)
    with Desktop(folder, (1920, 1080)) as desktop:
        shell = on_display(desktop)
        began = time.perf_counter()
        scene = shell.replay(seated, record)
        while not scene.playback.began:
            shell.stage.step()
            time.sleep(0.005)
        print(f"opening {len(record.moves)} turns: {time.perf_counter() - began:.2f} s")
        jumps, stepper = [], scene.overlay.stepper
        for turn in random.Random(1).sample(range(len(record.moves)), len(record.moves)):
            scene.overlay.tab, began = TABS[turn % len(TABS)], time.perf_counter()
            stepper.go_to_turn(turn)
            shell.stage.draw()
            jumps.append((time.perf_counter() - began) * 1e3)
        print(f"a jump: mean {sum(jumps) / len(jumps):.0f} ms, worst {max(jumps):.0f} ms")
        for tab in TABS:
            scene.overlay.tab = tab
            stepper.go_to_turn(60)
            stepper.toggle_pause()
            print(f"{scene.overlay.tab}: {frame_times(shell.stage, 10)}")
        shell.stage.close()

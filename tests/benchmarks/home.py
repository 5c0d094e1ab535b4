"""Frame times on home, for a returning player who tries its controls and moves the pointer."""

import time

import numpy as np
import pygame

from tests.benchmarks.tables import BUDGETS
from tests.benchmarks.window import on_display, summary, timed_frames
from tests.support.games import stored
from tests.support.scenes import PAST_SCORES
from tests.support.x11 import Desktop

KEYS = "23451===2345---.o,o1"
SWEEP = 40


def inputs(size):
    """Each table at four and at seven seats, and then the pointer from corner to corner."""
    for key in KEYS:
        facts = {"key": ord(key), "mod": 0, "unicode": key}
        yield [pygame.Event(kind, **facts) for kind in (pygame.KEYDOWN, pygame.KEYUP)]
    for step in range(SWEEP):
        yield [pygame.Event(pygame.MOUSEMOTION, pos=[side * step / SWEEP for side in size])]


def measure(folder):
    for seed, scores in enumerate(PAST_SCORES):
        stored("human,tom0,tom0,tom0", scores, seed)
    with Desktop(folder, max(BUDGETS)) as desktop:
        for size, budget in BUDGETS.items():
            shell = on_display(desktop, size)
            shell.preferences.settings.tutorial_offered = True
            shell.home()
            while not shell.stage.scene.lookup.ready:
                shell.stage.step()
                time.sleep(0.01)
            steps = [timed_frames(shell.stage, 0.5)[1:]]
            for events in inputs(size):
                for event in events:
                    pygame.event.post(event)
                steps.append(timed_frames(shell.stage, 0.25))
            print(f"At {size[0]}×{size[1]}, where 99% should take under {budget} ms:")
            print(f"  {summary(np.concatenate(steps))}")
            shell.stage.close()

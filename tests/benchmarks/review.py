"""Frame times in the review of a seven-seat game, stepping through its moves."""

import time

import numpy as np

from nothanks_game.app.game_scene import finished_game
from nothanks_game.games.nothanks.table.review import ReviewScene
from tests.benchmarks.tables import BUDGETS
from tests.benchmarks.window import on_display, summary, timed_frames
from tests.support.games import lineup, played, recorded
from tests.support.x11 import Desktop


def measure(folder):
    seated = lineup(",".join(["human", *["tom1"] * 6]))
    record, turns = recorded(seated), played(seated)[1]
    with Desktop(folder, max(BUDGETS)) as desktop:
        for size, budget in BUDGETS.items():
            shell = on_display(desktop, size)
            scene = ReviewScene(finished_game(shell, seated, record, turns, {}))
            began = time.process_time()
            shell.stage.show(scene)
            while not scene.verdicts:
                shell.stage.step()
                time.sleep(0.01)
            print(f"At {size[0]}×{size[1]}, where 99% should take under {budget} ms:")
            print(f"  ready after {time.process_time() - began:.2f} s of CPU")
            steps = []
            for index in range(len(scene.verdicts)):
                scene.choose(index)
                shell.stage.motion.redraw()
                steps.append(timed_frames(shell.stage, 0.3))
            print(f"  {summary(np.concatenate(steps))}")
            shell.stage.close()

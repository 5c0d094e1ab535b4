"""Whether memory stays flat: over a long run in the kiosk, and over a long simulation."""

import os

from nothanks_game.app.kiosk.desk import DeskScene
from nothanks_game.lab.experiment import Overrides
from tests.benchmarks.lab import timed
from tests.benchmarks.window import megabytes
from tests.support.screen import Screen


def long_run(folder):
    os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
    protocol = folder / "long.toml"
    protocol.write_text('title = "Long"\nexit_code = "1"\n[[blocks]]\ngames = 240\n')
    screen = Screen((960, 600))
    screen.stage.show(
        desk := DeskScene(screen.shell.preferences, protocol, Overrides(), folder / "long", 1000)
    )
    desk.start("P1")
    games = moves = 0
    while not screen.has("Experimenter"):
        screen.until(
            lambda: any(
                map(screen.has, ("Take it", "Start", "Start next game", "Continue", "Experimenter"))
            ),
            1,
        )
        if screen.has("Take it"):
            moves += 1
            screen.key("up" if moves % 8 == 0 and screen.has("No thanks!") else "down")
        else:
            games += not screen.has("Start") and not screen.has("Experimenter")
            if games in (20, 60, 120, 240) and not screen.has("Experimenter"):
                print(f"after {games} games: {megabytes(field='VmRSS'):.0f} MB")
            screen.step(1)
            screen.key("return")
    screen.stage.close()


def measure(folder):
    long_run(folder)
    for count in (10_000, 100_000):
        peak = timed("simulate", "--seats", "tom0,random,random", "--games", count, "--jobs", 2)[1]
        print(f"simulating {count:,} games: {peak:.0f} MB over all processes", flush=True)

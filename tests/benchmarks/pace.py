"""How long four seats of No Thanks! take at the default speed, if the person moves at once."""

import os

import numpy as np

from tests.support.games import lineup
from tests.support.pace import play_at_once, sensible, simulated_engine
from tests.support.screen import Screen

DEALS = 50
TABLES = ("tom0,tom1,sly2", "tom0,tom1,tom2", "sly3,sly3,sly3", "adaptive,learner,heuristic")


def stubborn(state):
    return "pass" if state.tokens[state.seat] else "take"


def measure(folder):
    os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
    screen = Screen()
    print(f"Seconds from the deal to the results on a simulated clock, over {DEALS} deals:")
    with simulated_engine(screen):
        for opponents in TABLES:
            for person in (sensible, stubborn):
                seconds = []
                for seed in range(DEALS):
                    screen.shell.deal(lineup(f"human,{opponents}"), seed, first=seed % 4)
                    seconds.append(play_at_once(screen, person)[1])
                print(
                    f"  {opponents}, a {person.__name__} person: mean {np.mean(seconds):.0f}, "
                    f"longest {max(seconds):.0f}, {sum(s >= 120 for s in seconds)} over 120",
                    flush=True,
                )
    screen.stage.close()

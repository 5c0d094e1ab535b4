"""RainbowZero and RainbowToM: their scores and speed, and with the train extra training's speed."""

import json
import subprocess
import time
from importlib.util import find_spec
from statistics import fmean

from nothanks_game.engine.match import Series, deal
from nothanks_game.games.hanabi.players.kinds import NEURAL, NINE
from nothanks_game.games.hanabi.training.settings import DECISIONS, Settings
from tests.benchmarks.lab import PROGRAM, timed
from tests.support.games import lineup

GAMES, SEED = 300, 2026
WARM_STEPS, STEPS = 300, 500


def simulated(agent, partner, seed):
    seats = ("--seats", f"{agent},{partner}", "--games", GAMES, "--series", 10, "--seed", seed)
    command = [*PROGRAM, "simulate", "hanabi", *map(str, seats), "--json", "--jobs", "1"]
    out = subprocess.run(command, capture_output=True, check=True).stdout
    return json.loads(out)["seats"][0]["mean_score"]


def seconds_a_move(agent):
    """In a game against itself, with its share of following the game."""
    seated = lineup(f"{agent},{agent}", "hanabi")
    series, began = Series(seated, SEED), time.process_time()
    moves = sum(len(list(series.begin(deal(seated, seed)).play_out())) for seed in range(40))
    return (time.process_time() - began) / moves


def decisions_a_second(wiring):
    """With the replay memory full."""
    from nothanks_game.games.hanabi.training.trainer import Trainer

    trainer = Trainer(Settings.preset("ours", wiring, "nine", DECISIONS, SEED))
    for step in range(WARM_STEPS + STEPS):
        if step == WARM_STEPS:
            began = time.process_time()
        trainer.advance()
    return STEPS * trainer.settings.method.tables / (time.process_time() - began)


def measure(folder):
    for agent in (kind.name for kind in NEURAL):
        scores = [simulated(agent, kind.name, SEED + n) for n, kind in enumerate(NINE)]
        print(f"{agent}: {fmean(scores):.2f} with the nine:", *(f"{s:.1f}" for s in scores))
        print(f"  with itself {simulated(agent, agent, SEED):.1f}")
        print(f"  with adaptive {simulated(agent, 'adaptive', SEED):.1f}")
        print(f"  {seconds_a_move(agent) * 1000:.2f} ms of CPU time a move")
    seconds, _ = timed("replicate", "hanabi-rainbow", "--out", folder / "study")
    print(f"replicate hanabi-rainbow: {seconds:.0f} s")
    if not find_spec("jax"):
        print("Training is not measured: it needs the train extra.")
        return
    for wiring in ("none", "gated", "thesis"):
        print(f"training with wiring {wiring}: {decisions_a_second(wiring):,.0f} a CPU second")

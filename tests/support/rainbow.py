"""Networks and runs of training that are small enough for a test."""

import numpy as np
from msgspec.structs import replace

from nothanks_game.games.hanabi.players.rainbow.network import Network
from nothanks_game.games.hanabi.training.settings import Settings


def tiny(preset="ours", wiring="gated", company="nine", decisions=1200, **method):
    settings = Settings.preset(preset, wiring, company, decisions, seed=1)
    sizes = {"tables": 4, "replay": 600, "batch": 8, "warm_up": 40} | method
    return replace(
        settings,
        design=replace(settings.design, widths=(8,)),
        method=replace(settings.method, **sizes),
    )


def untrained(design):
    rng = np.random.default_rng(0)
    return Network(design, {k: rng.normal(0, 0.2, shape) for k, shape in design.shapes().items()})

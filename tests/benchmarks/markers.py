"""How late markers reach a real inlet, and how well their stamps agree with the export."""

import os
from datetime import datetime

import numpy as np

from nothanks_game.games import catalog
from nothanks_game.lab.export import export
from nothanks_game.system.workers import Workers
from tests.support.lab import table, written
from tests.support.marking import MARKED, played_and_listened_to, why_no_namespace


def tell(what, seconds):
    median, worst = np.percentile(np.abs(seconds), [50, 100]) * 1000
    print(f"{what}: median {median:.2f} ms, worst {worst:.2f} ms, of {len(seconds)}")


def measure(folder):
    if reason := why_no_namespace():
        print(f"skipped: {reason}")
        return
    os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
    protocol = written(folder, f"{MARKED}games = 3\n")
    heard = played_and_listened_to(protocol, folder / "runs", 4)
    own = [marker for marker in heard if marker.get("is_participant")]
    framed = [marker for marker in heard if marker not in own and marker["event"] != "turn"]
    turns = {(m["game"], m["turn"]): m for m in heard if m["event"] == "turn"}
    tell(
        "from a frame to the inlet", [m["arrival"] - m["stamp"] for m in [*framed, *turns.values()]]
    )
    tell("from an input to the inlet", [m["arrival"] - m["stamp"] for m in own])
    export([folder / "runs"], folder / "out", catalog.game, Workers(), workbook_turns=0)
    rows = {(int(row["game"]), int(row["turn"])): row for row in table(folder / "out", "turns")}
    offsets, errors = [], []
    for move in own:
        key = move["game"], move["turn"]
        offsets.append(datetime.fromisoformat(rows[key]["time"]).timestamp() - move["stamp"])
        errors.append(move["stamp"] - turns[key]["stamp"] - float(rows[key]["response_time"]))
    tell("an input's stamp against its time, less their offset", offsets - np.median(offsets))
    tell("a move's stamp less its turn's, against the response time", errors)

"""Hanabi: simulated people, the studies’ cost, and agreement with OpenSpiel. Linux only."""

import os
import time
from statistics import fmean

import pyspiel

from nothanks_game.games.hanabi.rules import QUALITY_OF
from nothanks_game.games.hanabi.study.simplified.training import Training
from tests.benchmarks.lab import timed
from tests.benchmarks.window import megabytes
from tests.support.hanabi import compare_with_openspiel
from tests.support.hanabi_people import PEOPLE, games_beside

ITERATIONS = 4_000_000


def beside_people():
    """Each game is a first meeting."""
    for person in PEOPLE:
        began, scores, hints, beliefs = time.process_time(), [], [], []
        for match, turns in games_beside(person, 200, seed=1, length=1):
            own = [turn.move for turn in turns if turn.move.seat == 0]
            scores.append(match.state.score)
            hints += [move.action in QUALITY_OF for move in own]
            beliefs.append(own[-1].notes[0].facts["partner_conventions"])
        each = (time.process_time() - began) / len(hints) * 1000
        print(
            f"adaptive beside {person}: {fmean(scores):.1f} points, {scores.count(0)} lost, hints "
            f"in {fmean(hints):.0%} of its turns, last belief {fmean(beliefs):.0%}, "
            f"{each:.1f} ms for a move of each"
        )


def measure(folder):
    beside_people()

    began = time.process_time()
    nodes = len(Training(100, 2).model(ITERATIONS).tree.nodes)
    rate = ITERATIONS / (time.process_time() - began)
    print(f"training: {rate:,.0f} iterations a CPU second, {nodes:,} nodes, {megabytes():.0f} MB")

    timed("replicate", "hanabi-partners", "--out", folder / "partners")
    print(f"replicate hanabi-partners: {os.times().children_user / 60:.1f} minutes of CPU time")

    print(f"as OpenSpiel in every turn of: {dict(compare_with_openspiel(pyspiel, range(1000)))}")

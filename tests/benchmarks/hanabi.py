"""Hanabi: the studies’ speed and memory, and agreement with OpenSpiel. Linux only."""

import os
import time

import pyspiel

from nothanks_game.games.hanabi.study.simplified.training import Training
from tests.benchmarks.lab import timed
from tests.benchmarks.window import megabytes
from tests.support.hanabi import compare_with_openspiel

ITERATIONS = 4_000_000


def measure(folder):
    began = time.process_time()
    nodes = len(Training(100, 2).model(ITERATIONS).tree.nodes)
    rate = ITERATIONS / (time.process_time() - began)
    print(f"training: {rate:,.0f} iterations a CPU second, {nodes:,} nodes, {megabytes():.0f} MB")

    timed("replicate", "hanabi-partners", "--out", folder / "partners")
    print(f"replicate hanabi-partners: {os.times().children_user / 60:.1f} minutes of CPU time")

    print(f"as OpenSpiel in every turn of: {dict(compare_with_openspiel(pyspiel, range(1000)))}")

"""Speed of memory, of a deep decision and of simulations."""

import subprocess
import time

import numpy as np

from nothanks_game.actr.chunks import ChunkGroup
from nothanks_game.actr.memory import Memory
from nothanks_game.actr.parameters import MemoryParameters
from nothanks_game.games.nothanks.players.instances import FORMAT, stock
from tests.support.games import begin, lineup
from tests.support.oracle import instance_oracle, random_request
from tests.support.x11 import PROGRAM


def simulate(seats, games, *options):
    command = [*PROGRAM, "simulate", "--seats", seats, "--games", str(games), "--seed", "1"]
    began = time.perf_counter()
    subprocess.run([*command, *options], check=True, capture_output=True)
    return time.perf_counter() - began


def measure(_):
    rng = np.random.default_rng(0)
    requests = [random_request(rng) for _ in range(1000)]
    oracle, memory = instance_oracle(stock()), Memory(MemoryParameters(), rng)
    oracle.noise = 0.05
    group = ChunkGroup(stock().chunks, {s.name: s.mismatch for s in FORMAT.slots if s.mismatch})
    began = time.perf_counter()
    for request in requests:
        memory.advance(1)
        memory.best_match(group, request)
    ours = time.perf_counter() - began
    for request in requests:
        oracle.retrieve(request, partial=True)
    theirs = time.perf_counter() - began - ours
    print(f"retrieval: {ours * 1e3:.0f} µs, PyACTUp {theirs * 1e3:.0f} µs, {theirs / ours:.0f}×")

    times = []
    for seed in range(20):
        match = begin(lineup(",".join(["tom3"] * 7)), seed)
        while not match.over:
            began = time.perf_counter()
            proposal = match.think()
            times.append(time.perf_counter() - began)
            match.play(proposal.seat, proposal.decision.action)
    print(
        f"tom3 at seven seats: mean {np.mean(times) * 1e3:.2f} ms, worst {max(times) * 1e3:.1f} ms"
    )

    thesis = ("tom1,tom0,tom0,tom0", "tom2,tom0,tom0,tom0", "tom2,tom1,tom1,tom1")
    print(f"the thesis's 3 × 500 games: {sum(simulate(seats, 500) for seats in thesis):.1f} s")
    for seats in (thesis[0], "tom0,tom1,tom2,tom1", thesis[2]):
        print(f"1,500 games of {seats}: {simulate(seats, 1500):.1f} s")

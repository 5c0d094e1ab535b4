"""How the models play, remember and take their time."""

from collections import Counter, defaultdict

import numpy as np

from nothanks_game.engine.standings import standings
from nothanks_game.research.simulation import Plan
from nothanks_game.research.summary import wilson_interval
from nothanks_game.system.workers import local_workers
from tests.support.games import lineup


def tally(batch):
    counts, waits = Counter(), defaultdict(list)
    for _, match in batch.matches():
        for turn in match.play_out():
            move = turn.move
            counts.update(["moves", move.action])
            forced = not turn.before.tokens[move.seat]
            waits["forced" if forced else batch.plan.lineup.players[move.seat]].append(move.seconds)
            for estimate in (e for notes in move.notes.values() for e in notes.estimates):
                counts.update(["recalls", estimate.kind])
                counts["stale"] += estimate.stale
                counts["error"] += abs(estimate.value - turn.before.tokens[estimate.seat])
        first = standings(match.end().scores, lowest_wins=True)[0]
        counts.update(wins=first.win, points=first.points)
    return counts, waits


def run(workers, seats, games):
    n, waits = Counter(), defaultdict(list)
    for counts, times in workers.map(tally, Plan(lineup(seats), games, seed=1).batches()):
        n.update(counts)
        for name, seconds in times.items():
            waits[name] += seconds
    low, high = wilson_interval(n["wins"], games)
    print(
        f"{seats} × {games}: wins {n['wins'] / games:.1%} ({low:.1%}–{high:.1%}), "
        f"points {n['points'] / games:.2f}, passes {n['pass'] / n['moves']:.1%}, "
        f"class {n['class'] / n['recalls']:.1%}, nothing {n['nothing'] / n['recalls']:.1%}, "
        f"stale {n['stale'] / n['exact']:.1%}, error {n['error'] / n['recalls']:.2f}"
    )
    return waits


def measure(_):
    with local_workers() as workers:
        for seats in ("tom1,tom0,tom0,tom0", "tom2,tom0,tom0,tom0", "tom2,tom1,tom1,tom1"):
            run(workers, seats, 4000)
        for count in (3, 5, 6, 7):
            run(workers, ",".join(["tom1"] + ["tom0"] * (count - 1)), 500)
        for name, times in sorted(run(workers, "tom0,tom1,tom2,tom3", 500).items()):
            median, mean, longest = np.median(times), np.mean(times), max(times)
            skew = np.mean((np.array(times) - mean) ** 3) / (np.std(times) ** 3 + 1e-12)
            print(
                f"{name}: median {median:.2f}, mean {mean:.2f}, max {longest:.2f}, skew {skew:.1f}"
            )

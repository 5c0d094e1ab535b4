"""How the models play, remember and take their time."""

from collections import Counter, defaultdict

import numpy as np

from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.players.token_memory import class_of
from nothanks_game.research.simulation import Plan
from nothanks_game.research.summary import wilson_interval
from nothanks_game.system.workers import local_workers
from tests.support.games import lineup


def count_outdated(turn, stored, counts):
    """Recalled classes that are not that of the count last stored, by watcher and watched."""
    mover = turn.move.seat
    change = turn.after.tokens[mover] - turn.before.tokens[mover]
    for holder, notes in turn.move.notes.items():
        for estimate in notes.estimates:
            if estimate.kind == "class" and (holder, estimate.seat) in stored:
                counts["outdated"] += class_of(estimate.value) != stored[holder, estimate.seat]
            if holder != mover:
                stored[holder, mover] = class_of(max(estimate.value + change, 0))


def tally(batch):
    counts, waits = Counter(), defaultdict(list)
    for _, match in batch.matches():
        stored = {}
        for turn in match.play_out():
            count_outdated(turn, stored, counts)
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


def run(workers, seats, games, **settings):
    n, waits = Counter(), defaultdict(list)
    plan = Plan(lineup(seats, **settings), games, seed=1)
    for counts, times in workers.map(tally, plan.batches()):
        n.update(counts)
        for name, seconds in times.items():
            waits[name] += seconds
    low, high = wilson_interval(n["wins"], games)
    print(
        f"{seats} {settings or ''} × {games}: "
        f"wins {n['wins'] / games:.1%} ({low:.1%}–{high:.1%}), "
        f"points {n['points'] / games:.2f}, passes {n['pass'] / n['moves']:.1%}, "
        f"class {n['class'] / n['recalls']:.1%}, nothing {n['nothing'] / n['recalls']:.1%}, "
        f"outdated classes {n['outdated'] / n['class']:.1%}, "
        f"stale {n['stale'] / n['exact']:.1%}, error {n['error'] / n['recalls']:.2f}"
    )
    return waits


def print_waits(waits):
    for name, times in sorted(waits.items()):
        median, mean, longest = np.median(times), np.mean(times), max(times)
        skew = np.mean((np.array(times) - mean) ** 3) / (np.std(times) ** 3 + 1e-12)
        print(f"{name}: median {median:.2f}, mean {mean:.2f}, max {longest:.2f}, skew {skew:.1f}")


def measure(_):
    with local_workers() as workers:
        for seats in ("tom1,tom0,tom0,tom0", "tom2,tom0,tom0,tom0", "tom2,tom1,tom1,tom1"):
            run(workers, seats, 4000)
        for count in (3, 5, 6, 7):
            run(workers, ",".join(["tom1"] + ["tom0"] * (count - 1)), 500)
        for merge in (False, True):
            run(workers, "tom1,tom0,tom0,tom0", 1000, merge_chunks=merge)
        for seats in ("tom0,tom1,tom2,tom3", "tom0,tom1,sly2,sly3"):
            print_waits(run(workers, seats, 500))

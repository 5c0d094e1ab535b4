"""The adaptive player's and the learner's figures, on seeds that nothing was tuned on."""

import math
import time
from dataclasses import dataclass, field

import msgspec
import numpy as np

from nothanks_game.engine.predictions import accuracy, outcomes
from nothanks_game.engine.seeds import derive
from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.study.learning_curve import SEATS, points
from nothanks_game.research.simulation import Plan, Result
from nothanks_game.research.summary import wilson_interval
from nothanks_game.system.workers import local_workers
from tests.support.games import lineup
from tests.support.opponents import after

SEED = 2018


@dataclass
class Game:
    """One game, as seat 0 fared in it."""

    result: Result
    win: float
    right: int
    settled: int
    knowledge_bytes: int
    waits: list[float] = field(default_factory=list)
    work: float = 0.0
    """Processor seconds spent deciding, with what the whole table spent following the moves."""


def tally(batch):
    games = []
    for index, match in batch.matches():
        turns, work = [], 0.0
        while not match.over:
            began = time.process_time()
            proposal = match.think()
            if proposal.seat:
                began = time.process_time()
            turns.append(match.play(proposal.seat, proposal.decision.action))
            work += time.process_time() - began
        scores = match.end().scores
        right, settled = accuracy(o for o in outcomes(match.game, turns) if o.predictor == 0)
        size = len(msgspec.json.encode(match.series.players[0].knowledge()))
        waits = [turn.move.seconds for turn in turns if turn.move.seat == 0]
        result, win = Result(index, 0, scores, {}), standings(scores, lowest_wins=True)[0].win
        games.append(Game(result, win, right, settled, size, waits, work))
    return games


def play(workers, player, other, games, series=None, **settings):
    company = lineup(",".join([player] + [other] * 3), **settings)
    batches = Plan(company, games, SEED, series).batches()
    return [game for batch in workers.map(tally, batches) for game in batch]


def rate(hits, tries):
    low, high = wilson_interval(hits, tries)
    return f"{hits / tries:.1%} ({low:.1%}–{high:.1%})"


def won(games):
    return f"wins {rate(sum(game.win for game in games), len(games))} of {len(games)}"


def pace(games):
    waits = [wait for game in games for wait in game.waits]
    work = sum(game.work for game in games) / len(waits)
    return f"{work * 1e3:.2f} ms a move, waits {np.median(waits):.2f} s, at most {max(waits):.2f}"


def adaptive(workers):
    verdicts = {"tom0": [], "tom1": [], "tom2": [], "tom3": []}
    for series in range(200):
        others = np.random.default_rng(series).choice(list(verdicts), 3, p=[0.4, 0.2, 0.2, 0.2])
        seats = ",".join(["adaptive", *others])
        beliefs = after(seats, 3, derive(SEED, series)).players[0].beliefs
        for seat, other in enumerate(others, 1):
            verdicts[other].append((beliefs[seat].orders[0] > 0.5) == (other == "tom0"))
    verdicts["all"] = [verdict for found in verdicts.values() for verdict in found]
    for other, found in verdicts.items():
        print(f"adaptive reads {other} rightly: {rate(sum(found), len(found))} of {len(found)}")
    tables = [("threshold", {"share": share}) for share in (0.25, 0.4, 1)] + [("heuristic", {})]
    for other, settings in tables:
        both = {p: play(workers, p, other, 1000, **settings) for p in ("adaptive", "tom1")}
        for player, games in both.items():
            right = rate(sum(game.right for game in games), sum(game.settled for game in games))
            print(f"{player} v {other} {settings}: {won(games)}, predicts {right}, {pace(games)}")
        gaps = [ours.win - theirs.win for ours, theirs in zip(*both.values(), strict=True)]
        half = 1.96 * np.std(gaps, ddof=1) / math.sqrt(len(gaps))
        print(f"  ahead by {np.mean(gaps):.1%} ± {half:.1%} on the same deals", flush=True)


def learner(workers):
    games = play(workers, SEATS[0], SEATS[1], 20 * 300, series=300)
    results = [game.result for game in games]
    for point in (points(results, 300, 10)[0], *points(results, 300, 50)):
        part = [game for game in games if point.first <= game.result.index % 300 + 1 <= point.last]
        size = max(game.knowledge_bytes for game in part)
        print(f"learner, games {point.first}–{point.last}: {won(part)}, {pace(part)}, {size} bytes")
    print(f"learner, always in its first game: {won(play(workers, *SEATS[:2], 1000, series=1))}")


def measure(_):
    with local_workers() as workers:
        adaptive(workers)
        learner(workers)

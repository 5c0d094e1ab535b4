"""The expert's figures in docs/opponents.md, on seeds that nothing was tuned on."""

import time

import numpy as np

from build_scripts.expert_training.first_release import unpack
from nothanks_game.engine.custom import UserClass
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.seeds import derive
from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.advice import assess
from nothanks_game.games.nothanks.rules import view_of
from nothanks_game.research.simulation import Plan
from nothanks_game.system.workers import local_workers
from tests.benchmarks.opponents import pace, tally, won
from tests.support.opponents import story

SEED = 2026
GAMES = 3000
CELLS = [
    ("heuristic", 4, {}),
    ("heuristic", 5, {}),
    ("first_expert", 4, {}),
    *((f"tom{order}", 4, {}) for order in range(4)),
    ("threshold", 4, {"share": 0.4}),
    ("threshold", 4, {"share": 1}),
    ("adaptive", 4, {}),
    ("learner", 4, {}, 1000),
]
HELD_OUT = [("sampler", 4, {}, 1000), ("sampler", 5, {}, 1000)]
FIRST_EXPERTS_CELLS = [("adaptive", 4, {}), *HELD_OUT]
"""Those that the first release did not measure, or in few games."""

FIRST_EXPERT = """
from first_release.engine.player import Seating
from first_release.games.nothanks.players.expert.player import Expert, ExpertParameters


class FirstExpert(Expert):
    def __init__(self, seat, rng):
        super().__init__(Seating(seat, rng, ExpertParameters(), None))

    def decide(self, view):
        return super().decide(view).action.value
"""


def first_expert(folder):
    """The first release's expert, as a user's class."""
    unpack(folder)
    (folder / "first_expert.py").write_text(FIRST_EXPERT)
    return {"first_expert": UserClass.named(f"{folder / 'first_expert.py'}:FirstExpert")}


def cell(workers, custom, player, other, seats, settings, count=GAMES):
    seated = make_lineup(GAME, [player] + [other] * (seats - 1), settings, custom=custom)
    batches = Plan(seated, count, SEED).batches()
    games = [game for batch in workers.map(tally, batches) for game in batch]
    print(f"{player} v {seats - 1} {other} {settings}: {won(games)}, {pace(games)}", flush=True)


def forecasts(batch):
    """For seat 0's free moves: the cards taken so far, its chance to win, and what it won."""
    rows = []
    for _, match in batch.matches():
        turns = [turn for turn in match.play_out() if turn.move.seat == 0 and turn.before.tokens[0]]
        win = standings(match.end().scores, lowest_wins=True)[0].win
        for turn in turns:
            taken = sum(map(len, turn.before.hands))
            rows.append((taken, turn.move.notes[0].facts["win_chance"], win))
    return rows


def calibration(workers, other, games=500):
    batches = Plan(make_lineup(GAME, ["expert"] + [other] * 3), games, SEED).batches()
    taken, told, wins = np.concatenate(list(workers.map(forecasts, batches))).T
    for first, last in ((1, 1), (2, 4), (5, 12), (13, 24)):
        moves = (first <= taken + 1) & (taken + 1 <= last)
        figures = f"expects {told[moves].mean():.0%}, wins {wins[moves].mean():.0%}"
        print(f"expert v 3 {other}, cards {first}–{last}: {figures}", flush=True)


def advice():
    times, errors = [], []
    for seed in range(5):
        events, states = story("tom1,tom0,tom1,tom2", derive(SEED, seed))
        for turn, state in enumerate(states):
            if state.seat == 0 and state.tokens[0]:
                began = time.process_time()
                errors.append(assess(events[:turn], view_of(state, 0)).gap_error)
                times.append(time.process_time() - began)
    print(
        f"assess × {len(times)}: mean {np.mean(times) * 1e3:.0f} ms, worst {max(times) * 1e3:.0f} "
        f"ms, median gap_error {np.median(errors):.2%}"
    )


def measure(folder):
    custom = first_expert(folder) | {"sampler": UserClass.named("tests.support.sampler:Sampler")}
    with local_workers() as workers:
        for opponents in (*CELLS, *HELD_OUT):
            cell(workers, custom, "expert", *opponents)
        for opponents in FIRST_EXPERTS_CELLS:
            cell(workers, custom, "first_expert", *opponents)
        for other in ("tom1", "heuristic", "expert"):
            calibration(workers, other)
    advice()

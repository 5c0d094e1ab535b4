"""Play many games between models. The first move goes round the seats from game to game."""

import argparse
import json
import sys
import time
from pathlib import Path
from typing import Any

from nothanks_game.cli import options
from nothanks_game.cli.terminal import print_table, progress
from nothanks_game.engine.kept_instances import keep_within
from nothanks_game.engine.names import counted
from nothanks_game.engine.seeds import fresh_seed
from nothanks_game.errors import InputError
from nothanks_game.research import simulation
from nothanks_game.research.simulation import Plan
from nothanks_game.research.summary import Summary
from nothanks_game.system.storage import make_folder
from nothanks_game.system.workers import local_workers


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_game(parser)
    options.add_seats(parser)
    options.add_games(parser, 1000)
    options.add_seed(parser)
    options.add_jobs(parser)
    parser.add_argument("--out", metavar="DIR", type=Path, help="write a record of each game")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options.add_models(parser)


def run(args: argparse.Namespace) -> None:
    began = time.perf_counter()
    with options.prints_diverted():
        seed = fresh_seed() if args.seed is None else args.seed
        plan = Plan(options.chosen_lineup(args), args.games, seed, args.series, bool(args.out))
        summary = _simulate(plan, args.jobs, args.out).as_json()
    print(f"{counted(plan.games, 'game')} in {time.perf_counter() - began:.1f} s", file=sys.stderr)
    if args.json:
        print(json.dumps(summary))
    else:
        _print_summary(plan, summary)


def _simulate(plan: Plan, jobs: int | None, out: Path | None) -> Summary:
    stem = f"{plan.lineup.game.name}-{plan.seed}"
    if out:
        make_folder(out)
        if any(out.glob(f"{stem}-*.jsonl")):
            raise InputError(f"{out} already holds records for seed {plan.seed}. Use a new folder.")
        keep_within(plan.lineup, out)
    summary = Summary(plan)
    with local_workers(jobs) as workers, progress() as show:
        for result in simulation.run(plan, workers):
            summary.add(result)
            if out and result.record:
                with (out / f"{stem}-{result.index + 1:06}.jsonl").open("xb") as file:
                    file.write(result.record)
            show("Games", summary.games, plan.games)
    return summary


def _print_summary(plan: Plan, summary: dict[str, Any]) -> None:
    def figure(seat: dict[str, Any], key: str, style: str) -> str:
        interval = seat[f"{key}_ci"]
        spread = f" ({interval[0]:{style}} to {interval[1]:{style}})" if interval else ""
        return f"{seat[key]:{style}}{spread}"

    game = plan.lineup.game
    shown = [("Wins", "win_rate", ".1%"), ("Score", "mean_score", ".1f")]
    shown = shown[1:] if game.team else [*shown, ("Ranking points", "mean_points", ".2f")]
    print_table(
        f"{game.title}: {counted(plan.games, 'game')}, seed {plan.seed}, 95% intervals",
        ["Seat", "Player", *(heading for heading, _, _ in shown)],
        [
            [number, seat["player"], *(figure(seat, key, style) for _, key, style in shown)]
            for number, seat in enumerate(summary["seats"])
        ],
        numbers=len(shown),
    )
    for key, action in game.action_shares.items():
        print(f"{summary[key]:.1%} of the moves were '{action}'.")

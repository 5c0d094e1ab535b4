"""Vary parameters over a grid, with the same deals in every cell. Run it again to carry on."""

import argparse
import sys
from pathlib import Path

from nothanks_game.cli import options
from nothanks_game.cli.terminal import print_table, progress
from nothanks_game.research.simulation import Plan
from nothanks_game.system import extras
from nothanks_game.system.folders import data_folder


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_game(parser)
    options.add_seats(parser)
    summary = "repeatable; SEAT.NAME varies it for one seat, counted from 0"
    parser.add_argument(
        "--vary",
        metavar="NAME=V1,V2,...",
        type=options.pair,
        action="append",
        required=True,
        help=summary,
    )
    options.add_games(parser, 500)
    options.add_seed(parser, default=1)
    parser.add_argument(
        "--out", metavar="DIR", type=Path, help="for sweep.csv, sweep.png and the progress"
    )
    options.add_workers(parser)
    options.add_models(parser)


def run(args: argparse.Namespace) -> None:
    extras.require("research", "sweep")
    from nothanks_game.research.sweep import Sweep

    with options.prints_diverted():
        base = Plan(options.chosen_lineup(args), args.games, args.seed, args.series)
        sweep = Sweep.of(
            base, dict(args.set), [(name, values.split(",")) for name, values in args.vary]
        )
        out = args.out or data_folder() / "sweeps" / f"{base.lineup.game.name}-{sweep.fingerprint}"
        try:
            with options.chosen_workers(args) as workers, progress() as show:
                summaries = sweep.run(out, workers, show)
        except KeyboardInterrupt:
            print(f"What is done is kept in {out}. The same command carries on.", file=sys.stderr)
            raise
    sweep.write(out, summaries)
    columns, rows = sweep.table(summaries)
    shown = [
        columns.index(name)
        for name in (*sweep.grid, "seat", "player", "win_rate", "mean_score", "mean_points")
    ]
    cells = [
        [f"{row[i]:.3f}" if isinstance(row[i], float) else row[i] for i in shown] for row in rows
    ]
    print_table(f"{args.games:,} games a cell", [columns[i] for i in shown], cells, numbers=3)
    print(f"Wrote {out / 'sweep.csv'} and {out / 'sweep.png'}")

"""Train one of Hanabi's neural agents. The same command again carries on after a stop or a kill."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING, get_args

from nothanks_game.cli import options
from nothanks_game.cli.terminal import print_table, progress
from nothanks_game.errors import InputError
from nothanks_game.games.hanabi.players.conventions import TABLE_3_1
from nothanks_game.games.hanabi.players.rainbow.network import Wiring
from nothanks_game.games.hanabi.training import checkpoint
from nothanks_game.games.hanabi.training.curve import Point
from nothanks_game.games.hanabi.training.settings import (
    DECISIONS,
    PRESETS,
    Company,
    Losses,
    Settings,
)
from nothanks_game.system import extras

if TYPE_CHECKING:  # The help must show without the extra.
    from nothanks_game.games.hanabi.training.run import Trained

AGENTS = ("rainbowzero", "rainbowtom")


def configure(parser: argparse.ArgumentParser) -> None:
    def choice(name: str, words: tuple[str, ...], summary: str, default: str | None) -> None:
        parser.add_argument(name, type=str.casefold, choices=words, default=default, help=summary)

    choice("agent", AGENTS, "the agent to train", None)
    summary = "a folder for the checkpoint, the learning curve and the weights"
    parser.add_argument("--out", metavar="DIR", type=Path, required=True, help=summary)
    choice("--partners", get_args(Company), "the nine rule-based ones, or itself (nine)", "nine")
    kind, summary = options.whole_number(1, 10**10), f"how long to train ({DECISIONS:,})"
    parser.add_argument("--decisions", metavar="N", type=kind, default=DECISIONS, help=summary)
    summary = "ours, those in the thesis's text, or those of its author's program (ours)"
    choice("--settings", tuple(PRESETS), summary, "ours")
    summary = "of rainbowtom; gated with our settings, and otherwise the thesis's"
    choice("--wiring", ("gated", "thesis"), summary, None)
    choice("--losses", get_args(Losses), "which of rainbowtom's three to apply (qac)", None)
    kind, summary = options.whole_number(2, 1000), "with each of the nine, to try the result (100)"
    parser.add_argument("--series", metavar="N", type=kind, default=100, help=summary)
    options.add_seed(parser, default=1)


def run(args: argparse.Namespace) -> None:
    settings = _chosen_settings(args)
    extras.require("train", "train")
    from nothanks_game.games.hanabi.training import results

    if not (args.out / checkpoint.NAME).exists():
        options.check_new(args.out / results.WEIGHTS)
    trained = _train(args.out, settings)
    results.write_curve(args.out, trained.points)
    trial = results.write_weights(args.out, settings, trained.layers, args.series)
    print(
        f"Trained for {trained.seconds:,.0f} s of CPU time. Wrote {results.WEIGHTS}, "
        f"{results.CURVE}.csv and {results.CURVE}.png in {args.out}",
        file=sys.stderr,
    )
    means = [*zip(TABLE_3_1, trial.scores.mean(axis=(1, 2)), strict=True)]
    rows = [(name, f"{mean:.2f}") for name, mean in (*means, ("All nine", trial.scores.mean()))]
    print_table(f"Over {args.series} series with each", ["Partner", "Mean score"], rows, numbers=1)


def _chosen_settings(args: argparse.Namespace) -> Settings:
    wiring: Wiring = args.wiring or ("gated" if args.settings == "ours" else "thesis")
    if args.agent == "rainbowzero":
        if args.wiring or args.losses:
            raise InputError("--wiring and --losses are for rainbowtom, which models its partner.")
        wiring = "none"
    return Settings.preset(
        args.settings, wiring, args.partners, args.decisions, args.seed, args.losses or "qac"
    )


def _train(folder: Path, settings: Settings) -> "Trained":
    from nothanks_game.games.hanabi.training import results
    from nothanks_game.games.hanabi.training.run import train
    from nothanks_game.games.hanabi.training.trainer import Trainer

    reported: int | None = None

    def watch(trainer: Trainer) -> None:
        nonlocal reported
        decisions, points = (
            trainer.step * settings.method.tables,
            trainer.curve.part_of(trainer.step),
        )
        show("Decisions", min(decisions, settings.decisions), settings.decisions)
        if reported is None and decisions and not trainer.finished:
            print(f"Carrying on from {decisions:,} decisions.", file=sys.stderr)
        elif reported is not None and points > reported:
            curve = trainer.curve.points(trainer.step)
            print(_in_words(curve[-1]), file=sys.stderr)
            results.write_table(folder, curve)
        reported = points

    with progress() as show:
        show("Compiling", 0, 0)
        return train(folder, settings, watch)


def _in_words(point: Point) -> str:
    score = "no game finished" if point.score is None else f"mean score {point.score:.2f}"
    foreseen = "" if point.accuracy is None else f", {point.accuracy:.0%} of replies foreseen"
    return f"{point.decisions:,} decisions: {score}{foreseen}"

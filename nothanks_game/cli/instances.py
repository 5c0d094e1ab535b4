"""Write the built-in instances to a file to start from, or check a file of your own."""

import argparse
from pathlib import Path

from nothanks_game.actr.files import format_instances
from nothanks_game.cli import options
from nothanks_game.engine.names import counted
from nothanks_game.engine.parameters import show
from nothanks_game.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("action", choices=("write", "check"))
    parser.add_argument("file", metavar="FILE", type=Path, help="ending in .actr or .csv")
    options.add_game(parser)


def run(args: argparse.Namespace) -> None:
    game = options.chosen_game(args)
    if args.action == "write":
        if (stock := game.stock_instances()) is None:
            raise InputError(f"The players of {game.title} use no instances.")
        options.write_new(args.file, format_instances(stock, args.file))
        print(f"Wrote {counted(len(stock.chunks), 'instance')} to {args.file}.")
    elif instances := options.chosen_instances(game, args.file):
        print(f"{counted(len(instances.chunks), 'instance')}, fingerprint {instances.fingerprint}")
        for name, value in instances.settings.items():
            print(f"{name} = {show(value)}")

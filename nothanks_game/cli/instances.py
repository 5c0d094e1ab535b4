"""Write the built-in instances or your own to a file, or check a file of your own."""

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
    summary = "write this file's instances, in place of the built-in ones"
    parser.add_argument(
        "--from", "--instances", dest="source", metavar="FILE", type=Path, help=summary
    )


def run(args: argparse.Namespace) -> None:
    game = options.chosen_game(args)
    if args.action == "write":
        found = options.chosen_instances(game, args.source) or game.stock_instances()
        if found is None:
            raise InputError(f"The players of {game.title} use no instances.")
        options.write_new(args.file, format_instances(found, args.file))
        print(f"Wrote {counted(len(found.chunks), 'instance')} to {args.file}.")
    elif args.source:
        raise InputError("--from belongs to 'instances write'. To check a file, name only that.")
    elif instances := options.chosen_instances(game, args.file):
        print(f"{counted(len(instances.chunks), 'instance')}, fingerprint {instances.fingerprint}")
        for name, value in instances.settings.items():
            print(f"{name} = {show(value)}")
        for name, shown, _ in instances.particulars():
            print(f"{name} = {shown}")

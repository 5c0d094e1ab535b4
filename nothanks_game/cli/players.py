"""List a game's players, and the parameters that --set can change."""

import argparse
from collections import defaultdict

from msgspec import Struct

from nothanks_game.cli import options
from nothanks_game.cli.terminal import print_table
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.parameters import parameters_of, show


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_game(parser)


def run(args: argparse.Namespace) -> None:
    game = options.chosen_game(args)
    kinds = [(kind.name, kind.description) for kind in game.players.values()]
    rows = [(HUMAN, "You, at the window."), *kinds, ("FILE.py:CLASS", "A class of your own.")]
    print_table(f"Players of {game.title}", ["Name", "How it plays"], rows)
    owners: dict[type[Struct], list[str]] = defaultdict(list, {game.rule_parameters: []})
    for kind in game.players.values():
        owners[kind.parameters].append(kind.name)
    for struct, names in owners.items():
        if parameters := parameters_of(struct).values():
            print_table(
                f"Parameters of {', '.join(names) or 'the game'}",
                ["Name", "Default", "Meaning", "Allowed"],
                [(p.name, show(p.default), p.description, p.allowed) for p in parameters],
            )

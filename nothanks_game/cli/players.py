"""List a game's players, and the parameters that --set can change."""

import argparse
from collections import defaultdict

from msgspec import Struct

from nothanks_game.cli import options
from nothanks_game.cli.terminal import print_table
from nothanks_game.engine.lineup import player_kind
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.parameters import parameters_of, show


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_game(parser)
    options.add_classes(parser)


def run(args: argparse.Namespace) -> None:
    game = options.chosen_game(args)
    with options.prints_diverted():
        custom = options.chosen_classes(args)
    found = (player_kind(game, name, custom) for name in (*game.players, *custom))
    kinds = [kind for kind in found if kind]
    rows = [(HUMAN, "You, at the window."), *((kind.name, kind.description) for kind in kinds)]
    rows.append(("FILE.py:CLASS", "A class of your own."))
    print_table(f"Players of {game.title}", ["Name", "How it plays"], rows)
    owners: dict[type[Struct], list[str]] = defaultdict(list, {game.rule_parameters: []})
    for kind in kinds:
        owners[kind.parameters].append(kind.name)
    for struct, names in owners.items():
        if parameters := parameters_of(struct).values():
            print_table(
                f"Parameters of {', '.join(names) or 'the game'}",
                ["Name", "Default", "Meaning", "Allowed"],
                [(p.name, show(p.default), p.description, p.allowed) for p in parameters],
            )

"""Open a recorded game in the debugger."""

import argparse

from nothanks_game.cli import options
from nothanks_game.engine.replay import bare_turns


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_record(parser)
    turn = options.whole_number(1, 10**6)
    parser.add_argument("--turn", metavar="N", type=turn, default=1, help="open at this turn")


def run(args: argparse.Namespace) -> int:
    lineup, record = options.chosen_record(args)
    list(bare_turns(lineup.game, record))  # A damaged record is refused before a window opens.

    from nothanks_game.app.launch import launch
    from nothanks_game.app.shell import Shell

    def opening(shell: Shell) -> None:
        shell.instance_files = options.chosen_files(args)
        shell.replay(lineup, record, args.turn)

    return launch(opening)

"""Open the game. Given a game, seats or anything about the models, go straight to the table."""

import argparse

from nothanks_game.cli import options


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_game(parser)
    options.add_seats(parser, required=False)
    options.add_seed(parser)
    speed = options.number(0.05, 1000)
    parser.add_argument("--speed", metavar="X", type=speed, help="2 is twice as fast")
    parser.add_argument("--fullscreen", action="store_true", help="as F11 does")
    parser.add_argument("--debug", action="store_true", help="open the debugger")
    options.add_models(parser)


def run(args: argparse.Namespace) -> int:
    given = (args.game, args.seats, args.seed, args.instances)
    listed = (args.set, args.player, args.seat_instances)
    at_table = any(value is not None for value in given) or args.debug or any(listed)
    lineup = options.chosen_lineup(args) if at_table else None

    from nothanks_game.app.launch import launch
    from nothanks_game.app.shell import Shell

    def opening(shell: Shell) -> None:
        shell.preferences.speed_flag = args.speed
        shell.preferences.debug_flag = args.debug
        shell.instance_files = options.chosen_files(args)
        shell.stage.window.fullscreen |= args.fullscreen
        if lineup:
            shell.deal(lineup, args.seed, debugging=args.debug)
        else:
            shell.home()

    return launch(opening)

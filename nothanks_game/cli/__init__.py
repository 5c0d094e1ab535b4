"""The `nothanks` command. Each subcommand is a module with `configure` and `run`."""

import argparse
import multiprocessing
import os
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from typing import NoReturn

from nothanks_game import __version__
from nothanks_game.errors import InputError, reason, unknown
from nothanks_game.system import host
from nothanks_game.system.crash import cause_of, log_crash, where_logged, write_log

COMMANDS = {
    "play": "open the game, or go straight to a table",
    "simulate": "play many games between models, without a window",
    "players": "list the players and their parameters",
    "replay": "open a record in the debugger",
    "trace": "print what the models thought in a record",
    "instances": "write out the built-in instances, or check your own",
    "lab": "write, check and run an experiment, and export its data",
    "report": "analyse lab runs",
    "fit": "find which model explains each person's games",
    "replicate": "reproduce a paper's results",
    "sweep": "vary parameters over a grid",
    "train": "train one of Hanabi's neural agents",
}


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message[0].upper()}{message[1:]}. See '{self.prog} --help'.")


def main(arguments: Sequence[str] | None = None, double_clicked: bool = False) -> int:
    """After a double-click nobody sees standard error, so errors also go in a message box."""
    multiprocessing.freeze_support()
    double_clicked = double_clicked or sys.stderr is None
    _prepare_process()
    try:
        status = _dispatch(list(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except InputError as error:
        return _refuse(str(error), error, double_clicked)
    except OSError as error:
        if host.is_closed_pipe(error):
            # The reader has had enough. Without this, Python complains again as it exits.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 0
        message = f"Cannot use {error.filename or 'a file'}: {reason(error)}."
        return _refuse(message, error, double_clicked)
    except KeyboardInterrupt:
        print("nothanks: Interrupted.", file=sys.stderr)
        return 130
    except Exception as error:
        log = log_crash(error)
        if double_clicked:
            _show(f"Sorry, something went wrong. {cause_of(error)}", log)
        return 1
    return status


def _refuse(message: str, error: Exception, double_clicked: bool) -> int:
    print(f"nothanks: {message}", file=sys.stderr)
    if double_clicked:
        _show(message, write_log(error))
    return 2


def _show(cause: str, log: Path | None) -> None:
    from nothanks_game.ui.platform import message_box

    message_box.show_error(cause, where_logged(log))


def _dispatch(arguments: list[str]) -> int:
    if arguments and arguments[0] in ("-h", "--help", "--version"):
        _overview().parse_args(arguments[:1])
    run, options = parse(arguments)
    return int(run(options) or 0)


def parse(
    arguments: list[str],
) -> tuple[Callable[[argparse.Namespace], int | None], argparse.Namespace]:
    """The command's function, and what to call it with."""
    name = arguments.pop(0) if arguments and not arguments[0].startswith("-") else "play"
    if name not in COMMANDS:
        raise unknown("command", name, COMMANDS)
    command = import_module(f"{__package__}.{name}")
    parser = Parser(f"nothanks {name}", description=command.__doc__, allow_abbrev=False)
    command.configure(parser)
    return command.run, parser.parse_args(arguments)


def _overview() -> Parser:
    parser = Parser("nothanks", description="No Thanks! Without a command, it opens the game.")
    parser.add_argument("--version", action="version", version=f"nothanks {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser


def _prepare_process() -> None:
    # The arrays are small and the work is split by process, so BLAS threads only get in the way.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # A windowed build has no console.
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
        elif hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding=host.output_encoding(), errors="replace")

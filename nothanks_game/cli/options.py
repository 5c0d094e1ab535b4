"""The options that several commands share."""

import argparse
import math
import os
import re
import sys
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, redirect_stdout
from pathlib import Path
from typing import Any

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.custom import UserClass
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.instance_files import InstanceFiles
from nothanks_game.engine.lineup import Lineup, make_lineup, split_setting
from nothanks_game.engine.records import Record, read_record
from nothanks_game.engine.replay import lineup_of
from nothanks_game.engine.seeds import SEED_LIMIT
from nothanks_game.errors import InputError, PlayerError
from nothanks_game.games import catalog
from nothanks_game.system import extras
from nothanks_game.system.storage import replace_file
from nothanks_game.system.workers import Workers, local_workers


def whole_number(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        try:
            if low <= (number := int(text)) <= high:
                return number
        except ValueError:
            pass
        raise argparse.ArgumentTypeError(f"'{text}' is not a whole number from {low} to {high:,}")

    return parse


def number(low: float, high: float) -> Callable[[str], float]:
    def parse(text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not low <= value <= high:
            raise argparse.ArgumentTypeError(f"'{text}' is not a number from {low:g} to {high:g}")
        return value

    return parse


def pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name.strip() and equals):
        raise argparse.ArgumentTypeError(f"'{text}' needs a name, '=' and a value")
    return name.strip(), value.strip()


class _Instances(argparse.Action):
    """Fills `instances` with the table's file, and `seat_instances` with those of single seats."""

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        option_string: str | None = None,
    ) -> None:
        found = re.fullmatch(r"\s*(-?[0-9]{1,9})\s*=\s*(.*)", values)
        if found is None or Path(values).is_file():
            if namespace.instances:
                warn(f"--instances {values} takes the place of {namespace.instances}.")
            namespace.instances = Path(values)
            return
        seat = int(found[1])
        if not found[2]:
            raise argparse.ArgumentError(self, f"'{values}' needs a file after the '='")
        if seat in namespace.seat_instances:
            raise argparse.ArgumentError(self, f"seat {seat} is given two files")
        # A shell leaves a ~ alone after '='.
        file = Path(os.path.expanduser(found[2]))  # noqa: PTH111 (this one never raises)
        namespace.seat_instances = {**namespace.seat_instances, seat: file}


def add_game(parser: argparse.ArgumentParser) -> None:
    names = ", ".join(catalog.NAMES)
    parser.add_argument("game", nargs="?", metavar="GAME", help=f"{names}; the first by default")


def add_seats(parser: argparse.ArgumentParser, required: bool = True) -> None:
    summary = "the players in turn order, such as tom1,tom0,tom0 or bots/mine.py:Greedy,tom1,tom2"
    parser.add_argument("--seats", metavar="S", required=required, help=summary)


def add_seed(parser: argparse.ArgumentParser, default: int | None = None) -> None:
    kind = whole_number(0, SEED_LIMIT - 1)
    summary = "fixes all chance" + ("" if default is None else f" ({default})")
    parser.add_argument("--seed", metavar="N", type=kind, default=default, help=summary)


def add_jobs(parser: argparse.ArgumentParser) -> None:
    kind = whole_number(1, 1024)
    parser.add_argument("--jobs", metavar="N", type=kind, help="processes; all cores by default")


def add_workers(parser: argparse.ArgumentParser) -> None:
    add_jobs(parser)
    parser.add_argument("--scheduler", metavar="ADDRESS", help="a Dask scheduler to work through")


def chosen_workers(args: argparse.Namespace) -> AbstractContextManager[Workers]:
    if args.scheduler is None:
        return local_workers(args.jobs)
    extras.require("cluster", "--scheduler")
    from nothanks_game.research.cluster import cluster_workers

    return cluster_workers(args.scheduler)


def add_games(parser: argparse.ArgumentParser, default: int) -> None:
    kind = whole_number(1, 10**9)
    parser.add_argument("--games", metavar="N", type=kind, default=default, help=f"({default:,})")
    summary = "games over which players keep what they learn"
    parser.add_argument("--series", metavar="N", type=kind, help=summary)


def add_models(parser: argparse.ArgumentParser, settable: bool = True) -> None:
    if settable:
        summary = "set a parameter; SEAT.NAME=VALUE sets it for one seat, counted from 0"
        parser.add_argument(
            "--set", metavar="NAME=VALUE", type=pair, action="append", default=[], help=summary
        )
    summary = "an .actr or CSV file; SEAT=FILE gives it to one seat, and can be repeated"
    parser.add_argument("--instances", metavar="[SEAT=]FILE", action=_Instances, help=summary)
    parser.set_defaults(seat_instances={})
    add_classes(parser)


def add_classes(parser: argparse.ArgumentParser) -> None:
    summary = "make your own class available under NAME"
    parser.add_argument(
        "--player", metavar="NAME=FILE:CLASS", type=pair, action="append", default=[], help=summary
    )


def add_record(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("record", metavar="RECORD", type=Path, help="a .jsonl record")
    add_models(parser, settable=False)


def chosen_record(args: argparse.Namespace) -> tuple[Lineup, Record]:
    record = read_record(args.record)
    game = catalog.game(record.header.game)
    # What a file would do to a new game is of no concern to one that has been played.
    instances, by_seat = chosen_files(args).read(game)
    return lineup_of(game, record, instances, chosen_classes(args), by_seat), record


def chosen_files(args: argparse.Namespace) -> InstanceFiles:
    return InstanceFiles(args.instances, args.seat_instances)


def chosen_game(args: argparse.Namespace) -> AnyGame:
    return catalog.game(args.game or catalog.DEFAULT)


def chosen_instances(game: AnyGame, path: Path | None) -> InstanceSet | None:
    if path is None:
        return None
    instances = game.read_instances(path)
    for warning in instances.warnings:
        warn(warning)
    return instances


def chosen_classes(args: argparse.Namespace, seats: Sequence[str] = ()) -> dict[str, UserClass]:
    classes = {name: UserClass.named(spec) for name, spec in args.player}
    for seat, name in enumerate(seats):
        if name not in classes and (":" in name or name.endswith(".py")):
            try:
                classes[name] = UserClass.named(name)
            except PlayerError as error:
                raise PlayerError(f"Seat {seat}: {error}") from None
    return classes


def chosen_lineup(args: argparse.Namespace) -> Lineup:
    game = chosen_game(args)
    given = args.seats is not None
    seats = [name.strip() for name in args.seats.split(",")] if given else game.default_seats
    instances, by_seat = chosen_files(args).read(game, warn)
    classes = chosen_classes(args, seats)
    lineup = make_lineup(game, seats, dict(args.set), instances, classes, by_seat)
    in_use = {name for seat in lineup.seats for name in seat.parameters} | lineup.rules.keys()
    for key, value in args.set:
        if split_setting(game, lineup.players, key, value, classes)[1] not in in_use:
            warn(f"--set {key} has no effect, because no player at this table has it.")
    for caution in lineup.cautions:
        warn(caution)
    return lineup


def warn(message: str) -> None:
    print(f"nothanks: warning: {message}", file=sys.stderr)


def prints_diverted() -> AbstractContextManager[object]:
    """Whatever a user's class prints is not a result, so it goes to standard error."""
    return redirect_stdout(sys.stderr)


def check_new(path: Path) -> None:
    if path.exists():
        raise InputError(f"{path} already exists. Choose another name, or delete it first.")


def write_new(path: Path, data: bytes) -> None:
    check_new(path)
    replace_file(path, data)

"""Find which model explains each person's No Thanks! games, and how well it predicts them."""

import argparse
import json
import sys
import warnings
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from nothanks_game.actr.files import format_instances
from nothanks_game.cli import options
from nothanks_game.cli.terminal import print_table, progress
from nothanks_game.engine.lineup import known_player
from nothanks_game.engine.names import HUMAN, counted
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab.runs import Status, safe_name
from nothanks_game.system import extras
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import free_path, make_folder
from nothanks_game.system.workers import Workers

if TYPE_CHECKING:  # These need the research extra, and --help does not.
    from nothanks_game.research.fitting.choices import Person
    from nothanks_game.research.fitting.comparison import Fitter, Fitting


def configure(parser: argparse.ArgumentParser) -> None:
    summary = "records, folders of them, or folders or zips of lab runs"
    parser.add_argument("paths", metavar="PATH", type=Path, nargs="+", help=summary)
    summary = "fit this seat, counted from 0, in place of the people"
    parser.add_argument("--seat", metavar="N", type=options.whole_number(0, 6), help=summary)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    summary = "write a person's choices as instances (.csv or .actr); several people get one each"
    parser.add_argument("--write-instances", metavar="FILE", type=Path, help=summary)
    parser.add_argument("--out", metavar="DIR", type=Path, help="for fits.csv and index.html")
    summary = "the players to compare; by default the orders, threshold and each --player"
    parser.add_argument("--models", metavar="A,B,...", help=summary)
    statuses = [status.value for status in Status if status is not Status.OK]
    summary = "also fit lab runs with this status; repeatable"
    parser.add_argument("--include", choices=statuses, action="append", default=[], help=summary)
    summary = "take the records of all folders for the same people's"
    parser.add_argument("--pool", action="store_true", help=summary)
    summary = "how often your own model replays the games, if it draws on chance (16)"
    parser.add_argument("--replays", metavar="N", type=options.whole_number(1, 10**4), help=summary)
    options.add_seed(parser, default=1)
    options.add_workers(parser)
    summary = "hold a parameter at a value, in every model that has it"
    parser.add_argument(
        "--set", metavar="NAME=VALUE", type=options.pair, action="append", default=[], help=summary
    )
    summary = "the orders' instances, as an .actr or CSV file"
    parser.add_argument("--instances", metavar="FILE", type=Path, help=summary)
    options.add_classes(parser)


def run(args: argparse.Namespace) -> None:
    extras.require("research", "fit")
    from nothanks_game.games.nothanks.fitting import FITTING
    from nothanks_game.research.findings import PAGE
    from nothanks_game.research.fitting import outputs, page
    from nothanks_game.research.fitting.people import Search

    out = args.out or free_path(data_folder() / "fits" / f"{datetime.now():%Y%m%d-%H%M%S}")
    for name in (outputs.TABLE, PAGE):
        options.check_new(out / name)
    with options.prints_diverted(), options.chosen_workers(args) as workers:
        fitter = _fitter(args, FITTING)
        search = Search(FITTING.game, args.seat, list(map(Status, args.include)), args.pool)
        readers = workers if args.scheduler is None else Workers()  # The files are here alone.
        people, notes = search.people_in(args.paths, catalog.game, readers)
        for note in notes:
            options.warn(note)
        files = _instance_files(args.write_instances, people)
        make_folder(out)
        with progress() as show:
            fits = fitter.fit(people, workers, show)
    options.write_new(out / outputs.TABLE, outputs.as_table(FITTING, fits))
    with warnings.catch_warnings():
        # A name that the plots' font cannot spell is numbered there, and whole in the tables.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        options.write_new(out / PAGE, page.as_page(FITTING, fits, notes).html().encode())
    found = [outputs.as_json(FITTING, fit) for fit in fits]
    remarks = [f"Wrote {out / outputs.TABLE} and {out / PAGE}"]
    for fit, facts, path in zip(fits, found, files, strict=False):
        instances, player = FITTING.instances(fit)
        options.write_new(path, format_instances(instances, path))
        facts["instances"] = {"file": str(path), "player": player}
        remarks.append(
            f"Wrote {counted(len(instances.chunks), 'instance')} of {fit.person.who}. To play "
            f'against them: nothanks play --seats human,{player},tom1 --instances "1={path}"'
        )
    if args.json:
        print(json.dumps({"fits": found}, allow_nan=False))
    else:
        print_table("Fits", outputs.SUMMARY, map(outputs.summary_row, fits))
        print(*outputs.cautions(fits), *filter(None, map(outputs.timing, fits)), sep="\n")
    print(*remarks, sep="\n", file=sys.stderr)


def _fitter(args: argparse.Namespace, fitting: "Fitting") -> "Fitter":
    from nothanks_game.research.fitting.comparison import REPLAYS, Fitter
    from nothanks_game.research.fitting.entrants import Entrant

    game = fitting.game
    given = [name.strip() for name in args.models.split(",")] if args.models is not None else []
    custom = options.chosen_classes(args, given)
    names = {
        known_player(game, name, custom): None for name in (*(given or fitting.usual), *custom)
    }
    if HUMAN in names:
        raise InputError("--models takes models, and 'human' is none.")
    settings = {key.casefold().replace("-", "_"): value for key, value in args.set}
    if dotted := [key for key in settings if "." in key]:
        raise InputError(f"A fit has no seats to set. Write '{dotted[0]}' without its number.")
    instances = options.chosen_instances(game, args.instances)
    entrants = [Entrant.named(game, name, settings, instances, custom) for name in names]
    if any(e.name in fitting.orders and not fitting.has_formula(e) for e in entrants):
        options.warn(
            "With these instances or settings the orders have to replay the games for every value "
            "that is tried, which takes minutes a person. Naming fewer with --models helps."
        )
    return Fitter(fitting, entrants, args.seed, args.replays or REPLAYS)


def _instance_files(path: Path | None, people: Sequence["Person"]) -> list[Path]:
    if path is None:
        return []
    if path.is_dir():
        raise InputError(f"{path} is a folder. Give --write-instances a file's name.")
    paths = [
        path.with_stem(f"{path.stem}-{number}-{safe_name(person.who)}".rstrip("-"))
        for number, person in enumerate(people, 1)
    ]
    paths = paths if len(paths) > 1 else [path]
    for each in paths:
        options.check_new(each)
    make_folder(path.parent)
    return paths

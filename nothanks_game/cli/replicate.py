"""Reproduce a paper's results: figures, CSV tables and one HTML page. Alone, list the studies."""

import argparse
import json
import sys
import time
from datetime import datetime
from pathlib import Path

from nothanks_game.cli import options
from nothanks_game.cli.terminal import print_table, progress
from nothanks_game.errors import InputError, unknown
from nothanks_game.games import catalog
from nothanks_game.system import extras
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import free_path, make_folder


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("study", metavar="STUDY", nargs="?", help="leave it out to list them")
    parser.add_argument("--out", metavar="DIR", type=Path, help="a new folder for the results")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    scale = options.number(0.0001, 1000)
    parser.add_argument(
        "--scale", metavar="X", type=scale, default=1.0, help="multiplies the sample sizes"
    )
    parser.add_argument(
        "--data", metavar="FILE", type=Path, help="people's moves, for a study that scores them"
    )
    summary = "also train networks, for a study that can; run it again to carry on"
    parser.add_argument("--train", action="store_true", help=summary)
    options.add_seed(parser, default=1)
    options.add_workers(parser)


def run(args: argparse.Namespace) -> None:
    extras.require("research", "replicate")
    from nothanks_game.research.findings import COMPARED, PAGE
    from nothanks_game.research.study import Workbench

    studies = {study.name: study for name in catalog.NAMES for study in catalog.studies(name)}
    if args.study is None:
        if args.json:
            print(json.dumps({"studies": {name: study.summary for name, study in studies.items()}}))
        else:
            print_table(
                "Studies",
                ["Name", "What it reproduces"],
                [(n, s.summary) for n, s in studies.items()],
            )
        return
    if (study := studies.get(args.study.casefold())) is None:
        raise unknown("study", args.study, studies)
    if args.data and not study.reads_data:
        raise InputError(f"The study '{study.name}' reads no --data.")
    if args.train:
        if not study.trains:
            raise InputError(f"The study '{study.name}' has nothing to --train.")
        extras.require("train", "--train")
    out = args.out or free_path(
        data_folder() / "studies" / f"{study.name}-{datetime.now():%Y%m%d-%H%M%S}"
    )
    make_folder(out)
    if any(path.suffix in (".html", ".csv", ".png") for path in out.iterdir()):
        raise InputError(
            f"{out} already holds results, and nothing is overwritten. Choose another --out."
        )
    began = time.perf_counter()
    with options.chosen_workers(args) as workers, progress() as show:
        bench = Workbench(workers, args.seed, args.scale, args.data, show, args.train)
        findings = study.run(bench)
    findings.write(out)
    print(f"Wrote {out / PAGE} in {time.perf_counter() - began:.0f} s", file=sys.stderr)
    if args.json:
        print(
            json.dumps(
                {"study": study.name, "seed": args.seed, **findings.as_json()}, allow_nan=False
            )
        )
    else:
        print_table(findings.title, COMPARED[:-1], [c.cells[:-1] for c in findings.comparisons])

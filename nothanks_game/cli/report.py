"""Analyse a folder of lab runs, into one self-contained HTML page."""

import argparse
from pathlib import Path

from nothanks_game.cli import options
from nothanks_game.games import catalog
from nothanks_game.lab.dataset import gather
from nothanks_game.system import extras
from nothanks_game.system.workers import local_workers


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folders", metavar="DIR", type=Path, nargs="+", help="or zips, at any depth"
    )
    parser.add_argument("--out", metavar="FILE.html", type=Path, required=True, help="a new file")
    options.add_jobs(parser)


def run(args: argparse.Namespace) -> None:
    extras.require("research", "report")
    from nothanks_game.research.report import report

    options.check_new(args.out)
    with (
        gather(args.folders, catalog.game) as dataset,
        local_workers(args.jobs if len(dataset.runs) > 8 else 1) as workers,
    ):
        findings = report(dataset, workers, options.warn, find_analysis=catalog.analysis)
    options.write_new(args.out, findings.html().encode())
    print(f"Wrote {args.out}")

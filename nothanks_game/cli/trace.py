"""Print what the models thought in a recorded game, as time, module and event."""

import argparse
import json

import msgspec

from nothanks_game.cli import options
from nothanks_game.engine import trace_export
from nothanks_game.engine.names import counted
from nothanks_game.engine.replay import reopen, replay_notices
from nothanks_game.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_record(parser)
    count = options.whole_number(0, 10**6)
    parser.add_argument("--turn", metavar="N", type=count, help="only this turn, counted from 1")
    parser.add_argument("--json", action="store_true", help="print the tree as one JSON object")
    summary = "list each retrieval's N most active chunks (0 in text, 3 in JSON)"
    parser.add_argument("--candidates", metavar="N", type=count, help=summary)


def run(args: argparse.Namespace) -> None:
    with options.prints_diverted():
        lineup, record = options.chosen_record(args)
        match, turns = reopen(lineup, record)
    if args.turn is not None and not 1 <= args.turn <= len(turns):
        raise InputError(
            f"There is no turn {args.turn}: {args.record} has {counted(len(turns), 'turn')}."
        )
    for notice in replay_notices(lineup, record, match.series.absent, turns):
        options.warn(notice)
    shown = turns if args.turn is None else [turns[args.turn - 1]]
    listed = {} if args.candidates is None else {"candidates": args.candidates}
    if args.json:
        tree = trace_export.as_json(lineup, record.header, shown, **listed)
        # Through msgspec, which writes an endless activation as null; ASCII suits any console.
        print(json.dumps(json.loads(msgspec.json.encode(tree))))
    else:
        for line in trace_export.as_text(lineup, record.header, shown, **listed):
            print(line)

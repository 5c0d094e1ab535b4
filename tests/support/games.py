"""Short ways to set up and play games."""

import dataclasses
from datetime import UTC, datetime, timedelta
from pathlib import Path

from msgspec.structs import replace

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.records import End, Mark, Move, Record
from nothanks_game.games import catalog
from nothanks_game.system.folders import records_folder
from nothanks_game.system.storage import free_path, json_lines

SAMPLES = Path(__file__).parent.parent / "samples"
LONG_NAMES = ("Wilhelmina-M", "Mohammed Wam")


def lineup(seats, game="nothanks", instances=None, **settings):
    return make_lineup(catalog.game(game), seats.split(","), settings, instances)


def with_names(seated, *names):
    """The people's, in the order of their seats."""
    given = dict(zip(seated.people, names, strict=True))
    seats = (replace(s, name=given[n]) if n in given else s for n, s in enumerate(seated.seats))
    return dataclasses.replace(seated, seats=tuple(seats))


def begin(seated, seed=1, inspected=False):
    return Series(seated, seed).begin(deal(seated, seed), inspected)


def played(seated, seed=1, turns=None, person=lambda legal: legal[-1]):
    """A match and its turns. People play the last legal move: in No Thanks!, they pass."""
    match, made = begin(seated, seed), []
    while not match.over and len(made) != turns:
        if proposal := match.think():
            made.append(match.play(proposal.seat, proposal.decision.action))
        else:
            seat = match.waiting_for()[0]
            legal = match.game.legal(match.game.view(match.state, seat))
            made.append(match.play(seat, person(legal), 1.0))
    return match, made


def recorded(seated, seed=1, turns=None, path=None, labels=None, **options):
    match, made = played(seated, seed, turns, **options)
    end = match.end() if match.over else None
    header = replace(match.header, labels=labels or {})
    record = Record(header, [turn.move for turn in made], (), end, path=path)
    if path:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(json_lines([record.header, *record.moves, *([end] if end else [])]))
    return record


def stored(seats, scores, seed, marks=(), **labels):
    """A record of one move and any scores, in the records folder, later than those before it."""
    seated = lineup(seats) if isinstance(seats, str) else seats
    records_folder().mkdir(parents=True, exist_ok=True)
    ago = timedelta(hours=100 - len(list(records_folder().iterdir())))
    header = deal(seated, seed, started=(datetime.now(UTC) - ago).isoformat(), labels=labels)
    lines = [header, Move(1, 0, "pass"), *(Mark(kind, 1) for kind in marks)]
    path = free_path(records_folder() / f"{seed}.jsonl")
    path.write_bytes(json_lines([*lines, *([End(scores)] if scores else [])]))
    return path


def walk(steps):
    for step in steps:
        yield step
        yield from walk(step.children)

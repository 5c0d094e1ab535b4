"""The games in the player's records folder, summed up without opening them all each time."""

import os
import threading
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path

import msgspec
from msgspec import Struct

from nothanks_game.app import daily
from nothanks_game.app.matches import Round
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.parameters import resolve
from nothanks_game.engine.records import BRANCH, DEBUGGER, HINT, Header, Record, read_record
from nothanks_game.engine.replay import absentees, lineup_of
from nothanks_game.engine.standings import Standing, standings
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.system.folders import records_folder
from nothanks_game.system.storage import replace_file

_INDEX = "history-index-2.json"
_ONE_AT_A_TIME = threading.Lock()
"""A second reader waits for the first one's index, rather than opening every file again."""


class PastGame(Struct, frozen=True, array_like=True):
    file: str
    size: int
    touched: float
    """When its file was last written, in seconds since 1970."""
    game: str = ""
    """Empty if the file is no record."""
    started: str = ""
    seed: int = 0
    players: tuple[str, ...] = ()
    moves: int = 0
    scores: tuple[float, ...] | None = None
    flags: frozenset[str] = frozenset()
    """The kinds of its marks and the names of its labels."""
    changed: frozenset[str] = frozenset()
    """The opponents' parameters that are not at their defaults, and `instances` for one's own."""
    round: Round | None = None
    day: str = ""
    """The date that it is the deal of, if any."""
    inherited: int = 0
    """How many of its moves were made in the game that it branched from."""

    @property
    def path(self) -> Path:
        return records_folder() / self.file

    @property
    def when(self) -> float:
        """Its start in seconds since 1970, so that a change of time zone upsets no order."""
        try:
            return datetime.fromisoformat(self.started).timestamp()
        except (ValueError, OverflowError, OSError):
            return 0.0

    @property
    def begun(self) -> bool:
        """Whether there is anything in it to lose."""
        later_round = self.round is not None and self.round.number > 1
        spoilt_the_day = bool(self.day and self.flags & {DEBUGGER, HINT})
        played = self.moves > self.inherited or self.scores is not None
        return played or later_round or spoilt_the_day

    def standing(self, lowest_wins: bool) -> Standing | None:
        """Of the first person at the table."""
        if self.scores is None or HUMAN not in self.players:
            return None
        return standings(self.scores, lowest_wins)[self.players.index(HUMAN)]


def past_games(folder: Path) -> list[PastGame]:
    """The newest first. A record that has not changed is not read again."""
    with _ONE_AT_A_TIME:
        known = _indexed(folder)
        by_file = {(game.file, game.size, game.touched): game for game in known if game.game}
        games = [by_file.get(file) or _summarise(folder, *file) for file in _files(folder)]
        games.sort(key=lambda game: (game.when, game.file), reverse=True)
        if games != known:
            with suppress(OSError):
                replace_file(folder.with_name(_INDEX), msgspec.json.encode(games))
        return games


def seen_elsewhere(record: Record) -> bool:
    """Whether another of the games that were last listed has been played on this one's deal."""
    header, file = record.header, record.path.name if record.path else ""
    return any(
        (past.game, past.seed) == (header.game, header.seed) and past.moves and past.file != file
        for past in _indexed(records_folder())
    )


def playable(past: PastGame) -> tuple[Lineup, Record]:
    """The record, with its players ready to play on."""
    record = read_record(past.path)
    lineup = lineup_of(catalog.game(record.header.game), record)
    if absentees(lineup, record.header):
        raise InputError(
            "This game had a player of someone’s own making, so it can only be replayed."
        )
    return lineup, record


def _indexed(folder: Path) -> list[PastGame]:
    """As last seen. The index only saves time: without it, it is made again."""
    try:
        return msgspec.json.decode(folder.with_name(_INDEX).read_bytes(), type=list[PastGame])
    except (OSError, UnicodeDecodeError, msgspec.DecodeError):
        return []


def _files(folder: Path) -> Iterator[tuple[str, int, float]]:
    with suppress(OSError), os.scandir(folder) as entries:
        for entry in entries:
            if entry.name.endswith(".jsonl"):
                with suppress(OSError):
                    # On Windows the listing's own size can lag behind the file.
                    status = (folder / entry.name).stat()
                    yield entry.name, status.st_size, status.st_mtime


def _summarise(folder: Path, file: str, size: int, touched: float) -> PastGame:
    try:
        record = read_record(folder / file)
        changed = _changed(record.header)
    except InputError:
        return PastGame(file, size, touched)
    header = record.header
    branched_at = header.labels.get(BRANCH)
    return PastGame(
        file,
        size,
        touched,
        header.game,
        header.started or "",
        header.seed,
        header.players,
        len(record.moves),
        record.end.scores if record.end else None,
        record.flags,
        changed,
        Round.of(header),
        str(header.labels.get(daily.LABEL, "")),
        max(branched_at - 1, 0) if type(branched_at) is int else 0,
    )


def _changed(header: Header) -> frozenset[str]:
    game, changed = catalog.game(header.game), set()
    stock = game.stock_instances()
    for seat in header.seats:
        if kind := game.players.get(seat.player):
            usual = resolve(kind.parameters, {})
            changed |= {
                name for name in usual if seat.parameters.get(name, usual[name]) != usual[name]
            }
            used = seat.instances or header.instances
            if kind.uses_instances and stock and used != stock.fingerprint:
                changed.add("instances")
    return frozenset(changed)

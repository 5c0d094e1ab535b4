"""The games in the player's records folder, summed up without opening them all each time."""

import os
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec import Struct

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.records import DEBUGGER, Record, read_record
from nothanks_game.engine.replay import absentees, lineup_of
from nothanks_game.engine.standings import Standing, standings
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.system.folders import data_folder, records_folder
from nothanks_game.system.storage import replace_file

_LOOK_BACK = 20


class PastGame(Struct, frozen=True, array_like=True):
    file: str
    size: int
    game: str = ""
    """Empty if the file is no record."""
    started: str = ""
    players: tuple[str, ...] = ()
    moves: int = 0
    scores: tuple[float, ...] | None = None
    aided: bool = False
    """The debugger was opened in it, or it was branched from another."""

    @property
    def path(self) -> Path:
        return records_folder() / self.file

    def standing(self, lowest_wins: bool) -> Standing | None:
        """Of the first person at the table."""
        if self.scores is None or HUMAN not in self.players:
            return None
        return standings(self.scores, lowest_wins)[self.players.index(HUMAN)]


def indexed() -> list[PastGame]:
    """As last seen. The index only saves time: without it, it is made again."""
    try:
        return msgspec.json.decode(_index().read_bytes(), type=list[PastGame])
    except (OSError, msgspec.DecodeError):
        return []


def refreshed(known: Sequence[PastGame]) -> list[PastGame]:
    """The newest first. Only files that are new or have grown are read."""
    by_file = {(game.file, game.size): game for game in known}
    sizes = ((entry.name, entry.stat().st_size) for entry in _files())
    games = [by_file.get(file) or _summarise(*file) for file in sizes]
    games.sort(key=lambda game: (game.started, game.file), reverse=True)
    if games != list(known):
        with suppress(OSError):
            replace_file(_index(), msgspec.json.encode(games))
    return games


def win_rates(games: Iterable[PastGame], rules: AnyGame) -> dict[str, tuple[float, int]]:
    """By kind of opponent at the table: wins, or in a team game points, and games."""
    totals: dict[str, tuple[float, int]] = defaultdict(lambda: (0.0, 0))
    for game in games:
        if (
            not game.aided
            and game.players.count(HUMAN) == 1
            and (mine := game.standing(rules.lowest_wins))
        ):
            for kind in set(game.players) - {HUMAN}:
                totals[kind] = (
                    totals[kind][0] + (mine.score if rules.team else mine.win),
                    totals[kind][1] + 1,
                )
    return dict(totals)


def resumable(path: Path) -> tuple[Lineup, Record] | None:
    record = read_record(path)
    lineup = lineup_of(catalog.game(record.header.game), record)
    return None if record.end or absentees(lineup, record.header) else (lineup, record)


def unfinished_game() -> tuple[Lineup, Record] | None:
    """The game that a person last made a move in, if it has not ended."""
    with suppress(OSError):
        for entry in sorted(_files(), key=lambda e: e.stat().st_mtime_ns, reverse=True)[
            :_LOOK_BACK
        ]:
            summary = _summarise(entry.name, 0)
            if summary.moves and HUMAN in summary.players:
                with suppress(InputError):
                    return resumable(summary.path)
    return None


def _files() -> list[os.DirEntry[str]]:
    try:
        return [entry for entry in os.scandir(records_folder()) if entry.name.endswith(".jsonl")]
    except OSError:
        return []


def _summarise(file: str, size: int) -> PastGame:
    try:
        record = read_record(records_folder() / file)
    except InputError:
        return PastGame(file, size)
    header = record.header
    aided = "branch_turn" in header.labels or any(mark.kind == DEBUGGER for mark in record.marks)
    scores = record.end.scores if record.end else None
    return PastGame(
        file,
        size,
        header.game,
        header.started or "",
        header.players,
        len(record.moves),
        scores,
        aided,
    )


def _index() -> Path:
    return data_folder() / "history-index-1.json"

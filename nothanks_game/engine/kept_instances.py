"""Copies of users' instance sets, so that their games can be resumed and traced later."""

import re
from contextlib import suppress
from pathlib import Path

from nothanks_game.actr.files import format_instances, read_instances
from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.records import Record
from nothanks_game.errors import InputError
from nothanks_game.system.storage import replace_file

FOLDER = "instances"


def keep(instances: InstanceSet, records: Path, afresh: bool = False) -> None:
    """Beside the folder that the records are in."""
    _write(instances, place(records, instances.fingerprint), afresh)


def keep_all(lineup: Lineup, records: Path) -> None:
    for instances in (lineup.instances, *lineup.seat_instances.values()):
        if instances:
            keep(instances, records)


def keep_within(lineup: Lineup, records: Path) -> None:
    """Those that are the user's own, inside a folder of records that the user has named."""
    for instances in (lineup.own_instances, *lineup.seat_instances.values()):
        if instances:
            _write(instances, _within(records, instances.fingerprint), afresh=False)


def kept_for(game: AnyGame, record: Record, fingerprint: str) -> InstanceSet | None:
    stock = game.stock_instances()
    if not (stock and record.path and re.fullmatch("[0-9a-f]+", fingerprint)):
        return None
    records = record.path.resolve().parent
    for path in (_within(records, fingerprint), place(records, fingerprint)):
        with suppress(InputError):
            if (found := read_instances(path, stock.format)).fingerprint == fingerprint:
                return found
    return None


def place(records: Path, fingerprint: str) -> Path:
    return _within(records.parent, fingerprint)


def _within(folder: Path, fingerprint: str) -> Path:
    return folder / FOLDER / f"{fingerprint}.actr"


def _write(instances: InstanceSet, path: Path, afresh: bool) -> None:
    if afresh or not path.exists():
        replace_file(path, format_instances(instances, path))

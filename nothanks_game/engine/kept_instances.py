"""Copies of users' instance sets, so that their games can be resumed and traced later."""

import re
from pathlib import Path

from nothanks_game.actr.files import format_instances, read_instances
from nothanks_game.actr.instances import InstanceSet
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.records import Record
from nothanks_game.errors import InputError
from nothanks_game.system.storage import replace_file


def keep(instances: InstanceSet, records: Path, afresh: bool = False) -> None:
    """Beside the folder that the records are in."""
    path = place(records, instances.fingerprint)
    if afresh or not path.exists():
        replace_file(path, format_instances(instances, path))


def kept_for(game: AnyGame, record: Record) -> InstanceSet | None:
    stock, fingerprint = game.stock_instances(), record.header.instances or ""
    if not (stock and record.path and re.fullmatch("[0-9a-f]+", fingerprint)):
        return None
    if fingerprint == stock.fingerprint:
        return None
    try:
        found = read_instances(place(record.path.resolve().parent, fingerprint), stock.format)
    except InputError:
        return None
    return found if found.fingerprint == fingerprint else None


def place(records: Path, fingerprint: str) -> Path:
    return records.parent / "instances" / f"{fingerprint}.actr"

"""What the experimenter does to a run afterwards: notes, exclusion and withdrawal."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from datetime import date
from functools import partial
from pathlib import Path

from nothanks_game.engine.records import now
from nothanks_game.errors import InputError
from nothanks_game.lab import runs
from nothanks_game.lab.finding import holds_data
from nothanks_game.lab.journal import JOURNAL, Entry, EntryKind, seal
from nothanks_game.lab.live_run import damage_entries, take_lock
from nothanks_game.lab.runs import StoredRun, Withdrawal
from nothanks_game.system.host import patiently
from nothanks_game.system.storage import Journal, remove


def add_note(run: StoredRun, text: str) -> None:
    if not text.strip():
        raise InputError("The note is empty.")
    _remark(run, EntryKind.NOTED, text.strip())


def exclude(run: StoredRun, why: str) -> None:
    if not why.strip():
        raise InputError("Give a reason for excluding the run.")
    _remark(run, EntryKind.EXCLUDED, why.strip())


def include(run: StoredRun) -> None:
    _remark(run, EntryKind.INCLUDED, None)


def withdraw(copies: Sequence[StoredRun]) -> None:
    """Delete a run's data. The mark goes in first, so that nothing half deleted is exported."""
    manifest = copies[0].manifest
    mark = Withdrawal(manifest.participant, date.today().isoformat(), manifest.run)
    with ExitStack() as held:
        for run in copies:
            held.enter_context(_locked(run))
        for run in copies:
            runs.write_withdrawal(run.folder, mark)
            _empty(run.folder)
    for run in copies:
        remove(run.folder / runs.LOCK)


def _empty(folder: Path) -> None:
    for path in folder.iterdir():
        if path.is_dir() and not path.is_symlink():
            if not _shelters_a_run(path):
                patiently(partial(shutil.rmtree, path))
        elif path.name not in (runs.WITHDRAWN, runs.LOCK):
            remove(path)


def _shelters_a_run(folder: Path) -> bool:
    """Somebody else's may have been dragged into this one's folder."""
    return any(holds_data(path) for path in (folder, *folder.rglob("*")) if path.is_dir())


def _remark(run: StoredRun, kind: EntryKind, text: str | None) -> None:
    with _locked(run):
        journal = Journal(run.folder / JOURNAL, run.manifest.has_checks)
        journal.append(*damage_entries(runs.read_run(run.folder)), Entry(kind, now(), value=text))
        seal(run.folder)


@contextmanager
def _locked(run: StoredRun) -> Iterator[None]:
    if not holds_data(run.folder):
        raise InputError(f"{run.folder} is no longer there.")
    lock = take_lock(run.folder, run.manifest.participant)
    try:
        yield
    finally:
        lock.release()

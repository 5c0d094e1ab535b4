"""Copying other machines' runs into a data folder. Nothing that is there is changed."""

import shutil
import tempfile
import uuid
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from pathlib import Path

from nothanks_game.engine.names import counted
from nothanks_game.errors import InputError
from nothanks_game.lab import runs
from nothanks_game.lab.finding import Found, find_runs, holds_data
from nothanks_game.lab.register import Register
from nothanks_game.lab.runs import StoredRun, Withdrawal
from nothanks_game.system.host import flush_to_disk, patiently
from nothanks_game.system.storage import free_path, make_folder
from nothanks_game.system.workers import Progress


@dataclass(frozen=True)
class Added:
    folder: Path | None
    """Holds all that was added, if anything was."""
    runs: int
    known: int
    """How many were here already."""
    notes: Sequence[str]


def add_runs(source: Path, root: Path, progress: Progress = lambda *_: None) -> Added:
    """From a folder or a zip, into one new folder in `root`, which appears whole or not at all."""
    with tempfile.TemporaryDirectory(prefix="nothanks-") as scratch:
        found, here = find_runs([source], Path(scratch), progress), Register(root)
        notes = [*map(str, found.unreadable), *found.skipped]
        if not (found.runs or found.withdrawals):
            raise InputError(" ".join([f"There are no lab runs in {source}.", *notes]))
        new, known = _sort_runs(found, here, notes, progress)
        gone = {mark.run: mark for mark in found.withdrawals if mark not in here.withdrawals}
        notes += _cautions(new, list(gone.values()), here)
        folder = None
        if new or gone:
            name = f"added-{date.today()}-{runs.safe_name(source.stem) or 'runs'}"
            folder = free_path(root / name)
            _copy(new, list(gone.values()), folder, progress)
    return Added(folder, len(new), known, notes)


def _sort_runs(
    found: Found, here: Register, notes: list[str], progress: Progress
) -> tuple[list[StoredRun], int]:
    withdrawn = {mark.run for mark in (*here.withdrawals, *found.withdrawals)}
    taken: dict[str, list[StoredRun]] = defaultdict(list)
    known = 0
    for done, run in enumerate(found.runs):
        progress("Comparing", done, len(found.runs))
        same = taken[run.manifest.run]
        if run.manifest.run in withdrawn:
            notes.append(f"The run of {run.name} is not added: it was withdrawn. Delete it.")
        elif any(_holds_all_of(copy, run) for copy in (*here.copies(run), *same)):
            known += 1
        else:
            same.append(run)
    return [run for same in taken.values() for run in same], known


def _holds_all_of(copy: StoredRun, run: StoredRun) -> bool:
    """Journals and records only grow, so a later copy's begin with an earlier one's."""
    for path in run.folder.rglob("*.jsonl"):
        twin = copy.folder / path.relative_to(run.folder)
        if path.name.startswith("."):
            continue
        if not (twin.is_file() and twin.read_bytes().startswith(path.read_bytes())):
            return False
    return True


def _cautions(
    new: Sequence[StoredRun], gone: Sequence[Withdrawal], here: Register
) -> Iterator[str]:
    titles = Counter(run.manifest.title for run in new)
    if len({*titles, *(run.manifest.title for run in here.runs)}) > 1:
        yield from (f"{counted(count, 'run')} of “{title}”." for title, count in titles.items())
    for run in new:
        name, other = run.manifest.participant, here.run_of(run.manifest.participant)
        if here.copies(run):
            yield f"'{name}' was here, but this copy holds more. The fuller of the two is used."
        elif other:
            yield f"'{name}' is also the ID of another run here. The export tells them apart."
    for mark in gone:
        copies = [c for run in here.runs if run.manifest.run == mark.run for c in here.copies(run)]
        where = "".join(f" Delete {copy.folder}." for copy in copies)
        yield f"'{mark.participant}' withdrew on {mark.date}.{where}"


def _copy(
    new: Sequence[StoredRun], gone: Sequence[Withdrawal], folder: Path, progress: Progress
) -> None:
    draft = folder.with_name(f".{uuid.uuid4().hex}.tmp")
    make_folder(draft)
    try:
        for done, run in enumerate(new):
            progress("Copying", done, len(new))
            _copy_folder(run.folder, free_path(runs.run_folder(draft, run.manifest.participant)))
        for mark in gone:
            runs.write_withdrawal(free_path(runs.run_folder(draft, mark.participant)), mark)
        patiently(partial(draft.rename, folder))
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _copy_folder(source: Path, target: Path) -> None:
    """Without the source's permissions, which may be a locked stick's, or a run that lies in it."""
    target.mkdir()
    for path in source.iterdir():
        if path.is_dir():
            if not (path.is_symlink() or holds_data(path)):
                _copy_folder(path, target / path.name)
        elif path.is_file() and path.name != runs.LOCK:
            with path.open("rb") as original, (target / path.name).open("xb") as copy:
                shutil.copyfileobj(original, copy)
                copy.flush()
                flush_to_disk(copy.fileno())  # The stick may be wiped next.

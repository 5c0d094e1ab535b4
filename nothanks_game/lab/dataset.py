"""Every run below some folders, once each, and an account of all that is not among them."""

import tempfile
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path

from nothanks_game.errors import InputError
from nothanks_game.lab.audit import Run, audit
from nothanks_game.lab.experiment import FindGame
from nothanks_game.lab.file_kinds import FileKind
from nothanks_game.lab.finding import Found, file_kind, find_runs
from nothanks_game.lab.journal import REMARKS
from nothanks_game.lab.register import fullest
from nothanks_game.lab.runs import Completion, StoredRun, Withdrawal
from nothanks_game.system.workers import Progress


@dataclass
class Dataset:
    runs: list[Run] = field(default_factory=list)
    withdrawals: list[Withdrawal] = field(default_factory=list)
    unreadable: int = 0
    notes: list[str] = field(default_factory=list)
    """What the reader should be told. Damage within a run shows only when it is audited."""


@contextmanager
def gather(
    roots: Sequence[Path], find_game: FindGame, progress: Progress = lambda *_: None
) -> Iterator[Dataset]:
    """Runs from zips can be read only until this is left."""
    if missing := [root for root in roots if not (root.is_dir() or _is_zip(root))]:
        raise InputError(f"{missing[0]} is not a folder or a zip. Give one that holds the runs.")
    with tempfile.TemporaryDirectory(prefix="nothanks-") as scratch:
        dataset = _dataset(find_runs(roots, Path(scratch), progress), find_game)
        if not dataset.runs:
            where = ", ".join(map(str, roots))
            raise InputError(" ".join([f"There are no lab runs in {where}.", *dataset.notes]))
        yield dataset


def unfinished(runs: Sequence[Run]) -> Iterator[str]:
    for stored in (run.stored for run in runs):
        if stored.completion is Completion.INTERRUPTED:
            games = f"{stored.games_done} of {stored.manifest.games}"
            yield f"The run of {stored.name} is unfinished, with {games} games done."


def _is_zip(path: Path) -> bool:
    return path.is_file() and file_kind(path) is FileKind.ZIP


def _dataset(found: Found, find_game: FindGame) -> Dataset:
    withdrawals = {withdrawal.run: withdrawal for withdrawal in found.withdrawals}
    dataset = Dataset([], list(withdrawals.values()), len(found.unreadable))
    notes = dataset.notes
    notes += [*map(str, found.unreadable), *found.skipped]
    notes += [f"'{gone.participant}' withdrew on {gone.date}." for gone in dataset.withdrawals]
    copies: dict[str, list[Run]] = defaultdict(list)
    for stored in found.runs:
        if stored.manifest.run in withdrawals:
            notes.append(f"The run of {stored.name} is left out: it was withdrawn. Delete it.")
            continue
        try:
            protocol = stored.protocol()
            run = Run(stored, protocol, stored.protocol_text(), find_game(protocol.game))
        except InputError as error:
            notes.append(f"The run of {stored.name} is left out. {error}")
            dataset.unreadable += 1
        else:
            copies[stored.manifest.run].append(run)
    runs = [_best_copy(same, notes) for same in copies.values()]
    by_id: dict[str, list[StoredRun]] = defaultdict(list)
    for run in runs:
        by_id[run.stored.manifest.participant].append(run.stored)
    for participant, same in by_id.items():
        if len(same) > 1:
            places = ", ".join(f"{s.manifest.run} on {s.manifest.machine}" for s in same)
            notes.append(
                f"The same ID '{participant}' is in {len(same)} runs ({places}). They are not "
                "merged: the run column tells them apart."
            )
    for run in runs:
        dataset.runs.append(replace(run, duplicate=len(by_id[run.stored.manifest.participant]) > 1))
    return dataset


def _best_copy(copies: list[Run], notes: list[str]) -> Run:
    """The one that got furthest, a sound one if there is, with the remarks made on any."""
    if len(copies) == 1:
        return copies[0]
    furthest = max(len(run.stored.done) for run in copies)
    ahead = [run for run in copies if len(run.stored.done) == furthest]
    sound = [run for run in ahead if not audit(run).damage] or ahead
    stored = fullest([run.stored for run in sound])
    best = next(run for run in sound if run.stored is stored)
    own = [entry for entry in stored.entries if entry.kind not in REMARKS]
    remarks = [entry for entry in stored.entries if entry.kind in REMARKS]
    for other in (run.stored for run in copies if run is not best):
        more = [entry for entry in other.entries if entry.kind in REMARKS and entry not in remarks]
        remarks += more
        apart = any(entry not in own for entry in other.done.values())
        notes.append(
            f"{other.place} and {stored.place} are copies of one run; the fuller, the second, is "
            f"used.{' Each went on by itself, so the first holds other data.' if apart else ''}"
        )
    if all(entry in stored.entries for entry in remarks):
        return best
    merged = [*own, *sorted(remarks, key=lambda entry: entry.at)]
    return replace(best, stored=replace(stored, entries=merged))

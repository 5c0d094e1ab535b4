"""Any number of runs as one Psych-DS dataset, with a workbook beside it."""

import json
import shutil
import time
import uuid
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from nothanks_game import __version__
from nothanks_game.engine.columns import Column
from nothanks_game.engine.names import counted, listed
from nothanks_game.errors import InputError
from nothanks_game.lab import codebook
from nothanks_game.lab.audit import Run
from nothanks_game.lab.csv_lines import csv_lines
from nothanks_game.lab.dataset import Dataset, gather, unfinished
from nothanks_game.lab.experiment import FindGame
from nothanks_game.lab.rows import audit_with_turns, table_rows
from nothanks_game.lab.runs import Completion, Status
from nothanks_game.lab.workbook import Sheet, write_workbook
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import make_folder, move_into
from nothanks_game.system.workers import Progress, Workers

WORKBOOK_TURNS = 250_000
"""More turns than this make a workbook that takes minutes to write and to open."""
NOTES = "notes.txt"

_LONGEST_EXPORT = 24 * 3600


@dataclass(frozen=True)
class Exported:
    runs: int
    turns: int
    statuses: Mapping[str, Status]
    """By the run's identifier."""
    notes: Sequence[str]

    @property
    def tally(self) -> str:
        counts = Counter(self.statuses.values())
        return listed([f"{counts[status]} {status}" for status in Status if counts[status]])


class _Piece(NamedTuple):
    tables: dict[str, bytes]
    counts: Counter[str]
    status: Status
    notes: list[str]


def export(
    roots: Sequence[Path],
    out: Path,
    find_game: FindGame,
    workers: Workers,
    progress: Progress = lambda *_: None,
    workbook_turns: int = WORKBOOK_TURNS,
) -> Exported:
    """The folder appears whole or not at all."""
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise InputError(f"{out} is not empty, and nothing is overwritten. Choose a new folder.")
    with gather(roots, find_game, progress) as dataset:
        return _export(dataset, out, workers, progress, workbook_turns)


def _export(
    dataset: Dataset, out: Path, workers: Workers, progress: Progress, workbook_turns: int
) -> Exported:
    runs, notes = dataset.runs, list(dataset.notes)
    statuses: dict[str, Status] = {}
    draft = out.resolve().with_name(f".export-{uuid.uuid4().hex}")
    _clear_old_drafts(draft.parent)
    make_folder(draft / "data")
    try:
        sheets = _write_tables(runs, draft / "data", workers, progress, notes, statuses)
        notes += unfinished(runs)
        notes = [note.encode(errors="replace").decode() for note in notes]  # A path is any bytes.
        _copy_protocols(runs, draft / "protocols")
        turns = [sheet for sheet in sheets if sheet.name.endswith("turns")]
        total = sum(sheet.rows for sheet in turns)
        _describe(draft, runs, sheets, notes)
        if total > workbook_turns:
            notes.append(
                f"The {total:,} turns are in the CSV only: the workbook takes up to "
                f"{workbook_turns:,}, unless --workbook-turns says more."
            )
            sheets = [sheet for sheet in sheets if sheet not in turns]
        if notes:
            (draft / NOTES).write_text("".join(f"{note}\n" for note in notes), "utf-8")
        write_workbook(draft / "workbook.xlsx", sheets, notes, progress)
        out.mkdir(exist_ok=True)
        for path in draft.iterdir():
            move_into(out, path)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    return Exported(len(runs), total, statuses, notes)


def _clear_old_drafts(folder: Path) -> None:
    """An export that was killed leaves participants' data where nobody would look for it."""
    with suppress(OSError):
        for draft in folder.glob(".export-" + "[0-9a-f]" * 32):
            if time.time() - draft.stat().st_mtime > _LONGEST_EXPORT:
                shutil.rmtree(draft, ignore_errors=True)


def _write_tables(
    runs: Sequence[Run],
    folder: Path,
    workers: Workers,
    progress: Progress,
    notes: list[str],
    statuses: dict[str, Status],
) -> list[Sheet]:
    """A set of tables for each game that was played."""
    by_game: dict[str, list[Run]] = defaultdict(list)
    for run in runs:
        by_game[run.game.name].append(run)
    sheets = []
    for name, group in by_game.items():
        seats = max(run.most_seats for run in group)
        choices = any(q.kind == "choice" for run in group for q in run.protocol.questions)
        tables = codebook.tables(group[0].game, seats, choices)
        paths = {table: folder / f"task-{name}_description-{table}_data.csv" for table in tables}
        for table, columns in tables.items():
            paths[table].write_bytes(",".join(column.name for column in columns).encode() + b"\r\n")
        counts: Counter[str] = Counter()
        for done, piece in enumerate(workers.map(_piece, ((run, seats) for run in group)), 1):
            for table, data in piece.tables.items():
                with paths[table].open("ab") as file:
                    file.write(data)
            counts += piece.counts
            statuses[group[done - 1].stored.manifest.run] = piece.status
            notes += piece.notes
            progress("Runs", done, len(group))
        prefix = f"{name} " if len(by_game) > 1 else ""
        sheets += [Sheet(prefix + t, columns, paths[t], counts[t]) for t, columns in tables.items()]
    return sheets


def _piece(task: tuple[Run, int]) -> _Piece:
    run, seats = task
    audited, turns = audit_with_turns(run, seats)
    counts = Counter(turns=sum(played.moves for played in audited.games))
    tables = defaultdict(bytes, turns=turns)
    for table, rows in table_rows(audited):
        tables[table] += csv_lines(rows)
        counts[table] += len(rows)
    return _Piece(dict(tables), counts, audited.status, audited.notes)


def exports_folder() -> Path:
    """Where the experimenter's screen puts them."""
    return data_folder() / "exports"


def exports_with(run: str) -> list[Path]:
    """Those there that hold the run with this identifier."""
    tables = exports_folder().glob("*/data/*-runs_data.csv")
    return sorted({path.parents[1] for path in tables if run.encode() in path.read_bytes()})


def _copy_protocols(runs: Sequence[Run], folder: Path) -> None:
    folder.mkdir()
    for name, text in {run.protocol_name: run.text for run in runs}.items():
        (folder / f"{name}.toml").write_bytes(text.encode())


def _describe(
    folder: Path, runs: Sequence[Run], sheets: Sequence[Sheet], notes: Sequence[str]
) -> None:
    simulated = sum(run.stored.manifest.pilot is not None for run in runs)
    cut_short = sum(run.stored.completion is not Completion.FINISHED for run in runs)
    titles = "; ".join(dict.fromkeys(run.stored.manifest.title for run in runs))
    summary = (
        f"{counted(len(runs), 'run')}, {cut_short} of them unfinished, exported by No Thanks! "
        f"{__version__}."
    )
    if simulated:
        summary += f" In {simulated}, the participant is simulated: a model, not a person."
    if groups := Counter(run.group for run in runs if run.group):
        sizes = [f"{count} in '{group}'" for group, count in groups.items()]
        summary += f" The groups are between subjects, with {listed(sizes)}."
    variables: dict[str, dict[str, Column]] = defaultdict(dict)
    for column in (column for sheet in sheets for column in sheet.columns):
        variables[column.name][column.description] = column
    description = {
        "@context": "https://schema.org/",
        "@type": "Dataset",
        "name": titles + (" (simulated)" if simulated == len(runs) else ""),
        "description": " ".join([summary, *notes]),
        "schemaVersion": "Psych-DS 1.5.0",
        "variableMeasured": [
            {"@type": "PropertyValue", "name": name, "description": " Or: ".join(meanings)}
            for name, meanings in variables.items()
        ],
    }
    (folder / "dataset_description.json").write_text(
        json.dumps(description, indent=2) + "\n", "utf-8"
    )
    games = list({run.game.name: run.game for run in runs}.values())
    (folder / "README.md").write_text(codebook.as_markdown(games), "utf-8")

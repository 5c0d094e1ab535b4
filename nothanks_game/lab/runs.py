"""Participants' runs as they lie on the disk, for reading.

A run's folder holds `run.json`, `protocol.toml`, `instances/`, `journal.jsonl` and `games/`.
"""

import hashlib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

import msgspec
from msgspec import Struct

from nothanks_game.errors import InputError
from nothanks_game.lab.experiment import parse_protocol
from nothanks_game.lab.protocol import Protocol
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import is_torn
from nothanks_game.system.textfile import MEGABYTE, read_text

FORMAT = "nothanks-run"
VERSION = 1
MAX_ID_LENGTH = 64

MANIFEST = "run.json"
PROTOCOL = "protocol.toml"
JOURNAL = "journal.jsonl"


class Manifest(Struct, frozen=True):
    format: str
    version: int
    participant: str
    run: str
    """Tells this run from any other with the same ID."""
    machine: str
    started: str
    program: str
    title: str
    games: int
    pilot: str | None = None
    """The model in the participant's chair, which makes the run simulated."""
    instances: str | None = None
    settings: dict[str, str] = {}


class EntryKind(StrEnum):
    STARTED = "started"
    RESUMED = "resumed"
    DONE = "done"
    DECLINED = "declined"
    FINISHED = "finished"
    LEFT = "left"
    FOCUS_LOST = "focus_lost"
    FOCUS_GAINED = "focus_gained"
    SAVE_FAILED = "save_failed"
    CODE_ASKED = "code_asked"


class Entry(Struct, frozen=True, omit_defaults=True):
    kind: EntryKind
    at: str
    step: str = ""
    turn: int | None = None
    value: int | float | str | None = None
    """An answer; at a start or a resumption, the speed."""
    seconds: float | None = None


class Status(StrEnum):
    FINISHED = "finished"
    INTERRUPTED = "interrupted"
    DECLINED = "declined"


@dataclass(frozen=True)
class StoredRun:
    folder: Path
    manifest: Manifest
    entries: Sequence[Entry]
    damage: Sequence[str] = ()

    @property
    def status(self) -> Status:
        kinds = {entry.kind for entry in self.entries}
        if EntryKind.DECLINED in kinds:
            return Status.DECLINED
        return Status.FINISHED if EntryKind.FINISHED in kinds else Status.INTERRUPTED

    @property
    def games_done(self) -> int:
        return len(
            {
                e.step
                for e in self.entries
                if e.kind is EntryKind.DONE and e.step.startswith("game-")
            }
        )

    def protocol(self) -> Protocol:
        path = self.folder / PROTOCOL
        protocol, mistakes = parse_protocol(read_text(path, 4 * MEGABYTE).content, path)
        if protocol is None or mistakes:
            raise InputError(f"{path} has been changed or damaged: {mistakes[0].message}")
        return protocol


def checked_id(typed: str) -> str:
    participant = typed.strip()
    if not participant:
        raise InputError("The participant's ID is empty.")
    if len(participant) > MAX_ID_LENGTH or not participant.isprintable():
        raise InputError(f"An ID is one line of at most {MAX_ID_LENGTH} printable characters.")
    return participant


def safe_name(text: str) -> str:
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return re.sub("[^a-z0-9]+", "-", plain)[:24].strip("-")


def experiment_folder(name: str) -> Path:
    """Where the runs of the protocol with this file name go, unless another place is chosen."""
    root = data_folder() / "lab"
    return root / name if name and name == safe_name(name) else run_folder(root, name)


def run_folder(root: Path, participant: str) -> Path:
    """Legible, yet never a path, and different for IDs that differ only in case."""
    digest = hashlib.sha256(unicodedata.normalize("NFC", participant).encode()).hexdigest()
    return root / f"{safe_name(participant) or 'id'}-{digest[:10]}"


def record_path(folder: Path, game: int) -> Path:
    return folder / "games" / f"{game:05}.jsonl"


def read_run(folder: Path) -> StoredRun:
    path = folder / MANIFEST
    try:
        document = msgspec.json.decode(read_text(path, MEGABYTE).content)
        if isinstance(document, dict) and document.get("version", 0) > VERSION:
            raise InputError(f"{path} is from a newer No Thanks!. Update this one to open it.")
        manifest = msgspec.convert(document, Manifest)
        path = folder / JOURNAL
        text = read_text(path, 200 * MEGABYTE, may_be_torn=True).content if path.exists() else ""
        return StoredRun(folder, manifest, *_entries(text, path))
    except (msgspec.DecodeError, TypeError) as error:
        raise InputError(f"{path} is damaged: {error}.") from None


def _entries(journal: str, path: Path) -> tuple[list[Entry], list[str]]:
    """A damaged line costs that line only, and a torn last one is not worth a mention."""
    lines = [(n, line.encode()) for n, line in enumerate(journal.split("\n"), 1) if line.strip()]
    entries, damage = [], []
    for number, line in lines[: -1 if lines and is_torn(lines[-1][1]) else None]:
        try:
            entries.append(msgspec.json.decode(line, type=Entry))
        except msgspec.DecodeError:
            damage.append(f"{path}, line {number} is damaged and is left out; the rest is used.")
    return entries, damage


def find_runs(*roots: Path) -> tuple[list[StoredRun], list[str]]:
    """Every run at any depth, by ID, and a message for each that cannot be read."""
    runs, problems = [], []
    for path in sorted({path for root in roots for path in root.rglob(MANIFEST)}):
        try:
            runs.append(read_run(path.parent))
        except InputError as error:
            problems.append(str(error))
    return sorted(runs, key=lambda run: (run.manifest.participant, run.manifest.started)), problems


def next_free_id(root: Path, runs: Sequence[StoredRun]) -> str:
    """The latest numbered ID counted on, in its own pattern."""
    prefix, number, digits = "P", 0, 3
    for run in sorted(runs, key=lambda run: run.manifest.started):
        found = re.fullmatch(r"(.*?)([0-9]{1,9})", run.manifest.participant)
        if found and run.manifest.pilot is None:
            prefix, number, digits = found[1], int(found[2]), len(found[2])
    while (run_folder(root, name := f"{prefix}{number + 1:0{digits}}") / MANIFEST).exists():
        number += 1
    return name

"""Finding runs by what folders hold, in zips too, and naming whatever cannot be read."""

import lzma
import os
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from nothanks_game.engine.records import read_record
from nothanks_game.errors import InputError, reason
from nothanks_game.lab import runs
from nothanks_game.lab.journal import JOURNAL
from nothanks_game.lab.runs import StoredRun, Withdrawal
from nothanks_game.system.textfile import MEGABYTE

MAX_UNPACKED = 4000 * MEGABYTE
_MAX_NESTING = 3
_RUN_SUFFIXES = (".json", ".jsonl", ".toml", ".actr", ".zip")
_OTHER_ARCHIVES = (".7z", ".rar", ".tar", ".gz", ".tgz", ".bz2", ".xz", ".zst")
_RECORD = re.compile(r"[0-9]{5}\.jsonl")
# zipfile raises RuntimeError for a password, and for a compression that it lacks.
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError)


class Unreadable(NamedTuple):
    folder: Path
    place: str
    participant: str | None
    """As far as its records tell."""
    why: str

    def __str__(self) -> str:
        whose = "" if self.participant is None else f" of '{self.participant}'"
        return f"The run{whose} in {self.place} is left out. {self.why}"


@dataclass
class Found:
    runs: list[StoredRun] = field(default_factory=list)
    withdrawals: list[Withdrawal] = field(default_factory=list)
    unreadable: list[Unreadable] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    """A message for each other thing that may hold runs and could not be looked into."""

    def __len__(self) -> int:
        return len(self.runs) + len(self.withdrawals) + len(self.unreadable) + len(self.skipped)


def find_runs(roots: Sequence[Path], scratch: Path | None = None) -> Found:
    """Every run at any depth, by ID. Zips are read only given a folder to unpack them in."""
    search = _Search(scratch)
    for root in roots:
        if root.is_dir():
            search.look_in(root, str(root), 0)
        elif root.exists() and scratch:
            search.unpack(root, str(root), 0)
    search.found.runs.sort(key=lambda run: (run.manifest.participant, run.manifest.started))
    return search.found


def holds_data(folder: Path) -> bool:
    """A folder whose run was killed while it was being set up holds none."""
    names = (runs.MANIFEST, JOURNAL, runs.WITHDRAWN)
    return any((folder / name).exists() for name in names) or bool(records_in(folder))


def records_in(folder: Path) -> list[Path]:
    return sorted(path for path in (folder / runs.GAMES).glob("*") if _RECORD.fullmatch(path.name))


class _Search:
    def __init__(self, scratch: Path | None) -> None:
        self.found = Found()
        self._scratch = scratch
        self._room = MAX_UNPACKED
        self._seen: set[Path] = set()

    def look_in(self, folder: Path, place: str, nesting: int) -> None:
        if not self._is_new(folder):
            return
        try:
            with os.scandir(folder) as listing:
                items = sorted((item.name, item.is_dir()) for item in listing)
            if holds_data(folder):
                self._read(folder, place)
        except OSError as error:
            self.found.skipped.append(f"{place} is skipped: {reason(error)}.")
            return
        for name, is_folder in items:
            within = f"{place}{os.sep}{name}"
            if is_folder:
                self.look_in(folder / name, within, nesting)
            elif name.startswith("._") or not self._scratch:
                continue  # macOS leaves such a file beside each one that it copies.
            elif name.lower().endswith(".zip"):
                self.unpack(folder / name, within, nesting)
            elif name.lower().endswith(_OTHER_ARCHIVES):
                self.found.skipped.append(f"{within} is skipped: only zips are read. Unpack it.")

    def unpack(self, path: Path, place: str, nesting: int) -> None:
        if not self._is_new(path):
            return
        target, before = Path(tempfile.mkdtemp(dir=self._scratch)), len(self.found)
        try:
            if nesting >= _MAX_NESTING:
                raise InputError("it lies within too many other zips")
            with zipfile.ZipFile(path) as archive:
                self._extract(archive, target, place)
        except (InputError, OSError, *_ZIP_FAULTS) as error:
            self.found.skipped.append(f"{place} is skipped: {_why(error)}.")
            return
        self.look_in(target, place, nesting + 1)
        if len(self.found) == before:
            self.found.skipped.append(f"{place} is skipped: it holds no runs.")

    def _extract(self, archive: zipfile.ZipFile, target: Path, place: str) -> None:
        wanted = (*_RUN_SUFFIXES, *_OTHER_ARCHIVES)
        members = [m for m in archive.infolist() if m.filename.lower().endswith(wanted)]
        size = sum(member.file_size for member in members)
        if size > self._room:
            raise InputError(f"zips may hold {MAX_UNPACKED // MEGABYTE:,} MB together. Unpack it")
        if any(member.flag_bits & 1 for member in members):
            raise InputError("it has a password. Unpack it")
        self._room -= size
        for member in members:
            parts = re.split(r"[/\\:]", member.filename)  # Some Windows tools write backslashes.
            path = target.joinpath(*(part for part in parts if part.strip(". ")))
            try:
                path.parent.mkdir(parents=True, exist_ok=True)
                with archive.open(member) as source, path.open("xb") as copy:
                    shutil.copyfileobj(source, copy)
            except (OSError, *_ZIP_FAULTS) as error:
                self.found.skipped.append(
                    f"{member.filename} in {place} cannot be unpacked whole: {_why(error)}."
                )

    def _is_new(self, path: Path) -> bool:
        """Links, and folders given twice, lead to the same place again."""
        real = path.resolve()
        new = real not in self._seen
        self._seen.add(real)
        return new

    def _read(self, folder: Path, place: str) -> None:
        try:
            if (folder / runs.WITHDRAWN).exists():
                self.found.withdrawals.append(runs.read_withdrawal(folder))
                if (folder / JOURNAL).exists() or records_in(folder):
                    self.found.skipped.append(
                        f"{place} still holds data of a participant who withdrew. Delete all "
                        f"but {runs.WITHDRAWN}."
                    )
            else:
                self.found.runs.append(runs.read_run(folder, place))
        except InputError as error:
            self.found.unreadable.append(Unreadable(folder, place, _named_in(folder), str(error)))


def _named_in(folder: Path) -> str | None:
    for path in records_in(folder):
        try:
            return str(read_record(path).header.labels["participant"])
        except (InputError, KeyError):
            continue
    return None


def _why(error: Exception) -> str:
    return reason(error) if isinstance(error, OSError) else str(error)

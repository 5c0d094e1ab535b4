"""Finding runs by what folders hold, in zips too, and naming whatever cannot be read."""

import lzma
import os
import re
import shutil
import stat
import tempfile
import zipfile
import zlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from nothanks_game.engine.records import read_record
from nothanks_game.errors import InputError, reason
from nothanks_game.lab import runs
from nothanks_game.lab.file_kinds import HEAD, FileKind, kind_of
from nothanks_game.lab.journal import JOURNAL
from nothanks_game.lab.runs import StoredRun, Withdrawal
from nothanks_game.system.textfile import MEGABYTE
from nothanks_game.system.workers import Progress

MAX_UNPACKED = 4000 * MEGABYTE
_MAX_NESTING = 3
_MOST_OTHER_FOLDERS = 200
_RUN_SUFFIXES = (".json", ".jsonl", ".toml", ".actr")
_DOCUMENT_PARTS = {"[Content_Types].xml", "mimetype"}
"""A workbook or a letter is a zip too, and has one of these."""
_DRAFT = re.compile(r"\.[0-9a-f]{32}\.tmp")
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


def find_runs(
    roots: Sequence[Path], scratch: Path | None = None, progress: Progress = lambda *_: None
) -> Found:
    """Every run at any depth, by ID. Zips are read only given a folder to unpack them in."""
    search = _Search(scratch, progress)
    for root in roots:
        if root.is_dir():
            search.look_in(root, str(root), 0)
        elif root.exists() and scratch:
            search.unpack(root, str(root), 0)
    search.found.runs.sort(key=lambda run: (run.manifest.participant, run.manifest.started))
    _lend_protocols(search.found.runs)
    return search.found


def packed_copies(root: Path, run: str, progress: Progress) -> tuple[list[str], list[str]]:
    """Where zips below `root` hold this run, and the messages on all that was skipped."""
    with tempfile.TemporaryDirectory(prefix="nothanks-") as scratch:
        search = _Search(Path(scratch), progress, with_games=False)
        search.look_in(root, str(root), 0)
    packed = [copy for copy in search.found.runs if copy.folder.is_relative_to(scratch)]
    return [copy.place for copy in packed if copy.manifest.run == run], search.found.skipped


def file_kind(path: Path) -> FileKind | None:
    with path.open("rb") as file:
        return kind_of(path.name, file.read(HEAD))


def holds_data(folder: Path) -> bool:
    """A folder whose run was killed while it was being set up holds none."""
    names = (runs.MANIFEST, JOURNAL, runs.WITHDRAWN)
    return any((folder / name).exists() for name in names) or bool(records_in(folder))


def is_crowded(root: Path) -> bool:
    """Whether so many folders other than runs lie in it that finding its runs would be slow."""
    others = 0
    for _, inside, files in os.walk(root):
        if JOURNAL in files or runs.WITHDRAWN in files:
            inside.clear()
        elif (others := others + 1) > _MOST_OTHER_FOLDERS:
            return True
    return False


def records_in(folder: Path) -> list[Path]:
    return sorted(path for path in (folder / runs.GAMES).glob("*") if _RECORD.fullmatch(path.name))


class _Search:
    def __init__(self, scratch: Path | None, progress: Progress, with_games: bool = True) -> None:
        self._progress = progress
        self._with_games = with_games
        self.found = Found()
        self._scratch = scratch
        self._room = MAX_UNPACKED
        self._seen: set[Path] = set()

    def look_in(self, folder: Path, place: str, nesting: int) -> None:
        if not self._is_new(folder):
            return
        self._progress("Looking for runs", 0, 0)
        try:
            with os.scandir(folder) as listing:
                items = sorted((item.name, item.is_dir()) for item in listing)
            if is_run := holds_data(folder):
                self._read(folder, place)
        except OSError as error:
            self.found.skipped.append(f"{place} is skipped: {reason(error)}.")
            return
        is_games = folder.name == runs.GAMES and holds_data(folder.parent)
        for name, is_folder in items:
            within = f"{place}{os.sep}{name}"
            if _DRAFT.fullmatch(name) or (name.startswith("._") and not is_folder):
                continue  # A kill leaves the one, and macOS the other beside each file it copies.
            if is_folder:
                self.look_in(folder / name, within, nesting)
            elif self._scratch and not (is_games and _RECORD.fullmatch(name)):
                # The run's own audit accounts for these.
                own = is_games or (is_run and (name == runs.MANIFEST or name.endswith(".jsonl")))
                self._look_at(folder / name, within, nesting, own)

    def _look_at(self, path: Path, place: str, nesting: int, of_a_run: bool) -> None:
        try:
            kind = file_kind(path) if stat.S_ISREG(path.stat().st_mode) else None
        except OSError as error:
            if path.name != runs.LOCK:  # On Windows, a run that is going on holds it shut.
                self.found.skipped.append(f"{place} is skipped: {reason(error)}.")
            return
        if kind is FileKind.ZIP:
            self.unpack(path, place, nesting)
        elif kind is FileKind.ARCHIVE:
            self.found.skipped.append(f"{place} is skipped: only zips are read. Unpack it.")
        elif kind and not of_a_run:
            self.found.skipped.append(f"{place} is skipped: it is {kind}, out of its place.")

    def unpack(self, path: Path, place: str, nesting: int) -> None:
        if not self._is_new(path):
            return
        target, before = Path(tempfile.mkdtemp(dir=self._scratch)), len(self.found)
        try:
            if nesting >= _MAX_NESTING:
                raise InputError("it lies within too many other zips")
            with zipfile.ZipFile(path) as archive:
                is_document = not _DOCUMENT_PARTS.isdisjoint(archive.namelist())
                self._extract(archive, target, place)
        except (InputError, OSError, *_ZIP_FAULTS) as error:
            self.found.skipped.append(f"{place} is skipped: {_why(error)}.")
            return
        self.look_in(target, place, nesting + 1)
        if len(self.found) == before and not is_document:
            self.found.skipped.append(f"{place} is skipped: it holds no runs.")

    def _extract(self, archive: zipfile.ZipFile, target: Path, place: str) -> None:
        members = [member for member in archive.infolist() if self._wants(archive, member)]
        size = sum(member.file_size for member in members)
        if size > self._room:
            raise InputError(f"zips may hold {MAX_UNPACKED // MEGABYTE:,} MB together. Unpack it")
        if any(member.flag_bits & 1 for member in members):
            raise InputError("it has a password. Unpack it")
        self._room -= size
        for done, member in enumerate(members):
            self._progress("Unpacking a zip", done, len(members))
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

    def _wants(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bool:
        name = member.filename.lower()
        if member.is_dir() or (not self._with_games and _RECORD.search(name)):
            return False
        if name.endswith(_RUN_SUFFIXES):
            return True
        try:
            with archive.open(member) as source:
                return kind_of(name, source.read(HEAD)) is not None
        except (OSError, *_ZIP_FAULTS):
            return True  # Unpacking it will say what is wrong.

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


def _lend_protocols(found: list[StoredRun]) -> None:
    """A run that has lost its protocol gets another's, if the fingerprint shows it the same."""
    copies: dict[str | None, Path] = {}
    lacking = []
    for index, run in enumerate(found):
        with suppress(InputError):
            fingerprint = runs.fingerprint(run.protocol_text())
            if fingerprint != run.manifest.protocol:
                run.protocol()
            copies[fingerprint] = run.folder / runs.PROTOCOL
            continue
        lacking.append(index)
    for index in lacking:
        found[index] = replace(found[index], borrowed=copies.get(found[index].manifest.protocol))


def _named_in(folder: Path) -> str | None:
    for path in records_in(folder):
        try:
            return str(read_record(path).header.labels["participant"])
        except (InputError, KeyError):
            continue
    return None


def _why(error: Exception) -> str:
    return reason(error) if isinstance(error, OSError) else str(error)

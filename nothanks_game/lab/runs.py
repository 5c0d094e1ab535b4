"""A participant's run as it lies on the disk, for reading. docs/formats.md lists its files."""

import hashlib
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from functools import lru_cache
from pathlib import Path

import msgspec
from msgspec import Struct

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.player import Scalar
from nothanks_game.errors import InputError
from nothanks_game.lab import file_kinds
from nothanks_game.lab.experiment import parse_protocol
from nothanks_game.lab.journal import STARTS, Entry, EntryKind, moves_witnessed, read_journal
from nothanks_game.lab.progress import Progress, read_progress
from nothanks_game.lab.protocol import Protocol
from nothanks_game.lab.schedule import ScheduleStep, row_of, schedule
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import replace_file
from nothanks_game.system.textfile import MEGABYTE, read_text

FORMAT = file_kinds.RUN_FORMAT
VERSION = 3
MAX_ID_LENGTH = 64
MAX_PROTOCOL_BYTES = 4 * MEGABYTE

MANIFEST = file_kinds.RUN_MANIFEST
PROTOCOL = "protocol.toml"
GAMES = "games"
LOCK = "lock"
WITHDRAWN = "withdrawn.json"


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
    row: int | None = None
    """Of the Latin square, from 1. In the first format it follows from the ID."""
    test: bool = False
    protocol: str | None = None
    """The fingerprint of the run's copy."""
    files: dict[str, str] = {}
    """The digests of its pictures and font, by their names in the protocol."""
    group: str | None = None
    seat_instances: dict[str, str] = {}
    """The digests of the instances of single seats, by the names of their files."""

    @property
    def has_checks(self) -> bool:
        """Whether the lines of its journal and its records are written with them."""
        return self.version > 1

    def defaults_in(self, game: AnyGame) -> Mapping[str, Scalar]:
        """Those that the run began with, where they are not today's."""
        return game.first_defaults if self.version == 1 else {}

    def steps(self, protocol: Protocol, default_seats: Sequence[str]) -> list[ScheduleStep]:
        return schedule(protocol, self.participant, default_seats, self.row, self.group)

    def row_in(self, protocol: Protocol) -> int | None:
        return row_of(protocol, self.participant, self.row, self.group)


class Withdrawal(Struct, frozen=True):
    """All that is left of a participant who withdrew."""

    participant: str
    date: str
    run: str
    """A random name, by which an export knows a copy of the deleted run."""
    version: int = 1


class Completion(StrEnum):
    FINISHED = "finished"
    INTERRUPTED = "interrupted"
    DECLINED = "declined"


class Status(StrEnum):
    """Whether a run's data is fit for analysis."""

    OK = "ok"
    TEST = "test"
    EXCLUDED = "excluded"
    DAMAGED = "damaged"


class NewerRunError(InputError):
    pass


@dataclass(frozen=True)
class StoredRun:
    folder: Path
    place: str
    """Where it is, for the user: in a zip, that is not `folder`."""
    manifest: Manifest
    entries: Sequence[Entry]
    damage: Sequence[str] = ()
    """To the manifest and the journal. That to the games shows only when they are read."""
    cautions: Sequence[str] = ()
    """What the experimenter should know, although it spoils no data."""
    progress: Progress = field(default_factory=Progress)
    borrowed: Path | None = None
    """Another run's copy of the very same protocol, where its own is lost."""

    @property
    def name(self) -> str:
        return f"'{self.manifest.participant}' ({self.place})"

    @property
    def completion(self) -> Completion:
        kinds = {entry.kind for entry in self.entries}
        if EntryKind.DECLINED in kinds:
            return Completion.DECLINED
        return Completion.FINISHED if EntryKind.FINISHED in kinds else Completion.INTERRUPTED

    @property
    def done(self) -> dict[str, Entry]:
        """By step. Of an answer that was changed, the last."""
        return {entry.step: entry for entry in self.entries if entry.kind is EntryKind.DONE}

    @property
    def games_done(self) -> int:
        return sum(step.startswith("game-") for step in self.done)

    @property
    def is_test(self) -> bool:
        speeds = {entry.value for entry in self.entries if entry.kind in STARTS}
        return self.manifest.test or bool(speeds - {1.0, None})

    @property
    def exclusion(self) -> str | None:
        """The experimenter's reason, if the run is excluded."""
        verdicts = [e for e in self.entries if e.kind in (EntryKind.EXCLUDED, EntryKind.INCLUDED)]
        if verdicts and verdicts[-1].kind is EntryKind.EXCLUDED:
            return str(verdicts[-1].value)
        return None

    @property
    def notes(self) -> list[str]:
        return [str(entry.value) for entry in self.entries if entry.kind is EntryKind.NOTED]

    def moves_witnessed(self, step: str) -> int:
        """How many moves of a game are known to have been stored, whatever its record says."""
        noted = self.progress.moves if self.progress.step == step else 0
        return max(noted, moves_witnessed(self.entries, step))

    def status(self, damaged: bool = False) -> Status:
        """`damaged` says that more is known to be wrong than `damage` holds."""
        if self.exclusion is not None:
            return Status.EXCLUDED
        if damaged or self.damage:
            return Status.DAMAGED
        return Status.TEST if self.is_test else Status.OK

    def protocol_text(self) -> str:
        path = self.borrowed or self.folder / PROTOCOL
        if not path.exists():
            raise InputError(f"{PROTOCOL} is missing. Put a copy of the protocol in its place.")
        return read_text(path, MAX_PROTOCOL_BYTES).content

    def protocol(self) -> Protocol:
        return _parsed(self.protocol_text())


@lru_cache(maxsize=8)  # The runs of a study have the same text.
def _parsed(text: str) -> Protocol:
    try:
        protocol, mistakes = parse_protocol(text, Path(PROTOCOL))
    except InputError as error:
        raise InputError(" ".join(str(error).split())) from None
    if protocol is None or mistakes:
        raise InputError(
            f"{PROTOCOL} has been changed or damaged. Put a copy of the protocol in its place."
        )
    return protocol


def fingerprint(text: str) -> str:
    return hashlib.sha256(text.strip().encode()).hexdigest()[:8]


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
    """For a new run: legible, yet never a path, and different for IDs that differ in case."""
    digest = hashlib.sha256(unicodedata.normalize("NFC", participant).encode()).hexdigest()
    return root / f"{safe_name(participant) or 'id'}-{digest[:10]}"


def record_path(folder: Path, game: int) -> Path:
    return folder / GAMES / f"{game:05}.jsonl"


def read_run(folder: Path, place: str | None = None) -> StoredRun:
    progress = read_progress(folder)  # First, in case the run is going on.
    entries, damage = read_journal(folder, progress.lines)
    damage += [str(entry.value) for entry in entries if entry.kind is EntryKind.DAMAGE_FOUND]
    spare, cautions = _spare_manifest(entries), []
    try:
        manifest = _read_manifest(folder / MANIFEST)
    except InputError as error:
        if spare is None or isinstance(error, NewerRunError):
            raise
        manifest = spare
        damage.append(f"{error} The journal's copy of it is used.")
    if spare and spare != manifest:
        changed = [
            name
            for name in Manifest.__struct_fields__
            if getattr(spare, name) != getattr(manifest, name)
        ]
        cautions.append(f"{MANIFEST} has been changed since the start: {', '.join(changed)}.")
    damage = list(dict.fromkeys(damage))
    return StoredRun(folder, place or str(folder), manifest, entries, damage, cautions, progress)


def write_withdrawal(folder: Path, mark: Withdrawal) -> None:
    replace_file(folder / WITHDRAWN, msgspec.json.encode(mark) + b"\n")


def read_withdrawal(folder: Path) -> Withdrawal:
    try:
        return msgspec.json.decode(read_text(folder / WITHDRAWN, MEGABYTE).content, type=Withdrawal)
    except (msgspec.DecodeError, RecursionError):
        raise InputError(f"Its participant withdrew, and {WITHDRAWN} is damaged.") from None


def _read_manifest(path: Path) -> Manifest:
    if not path.exists():
        raise InputError(f"{MANIFEST} is missing.")
    try:
        document = msgspec.json.decode(read_text(path, MEGABYTE).content)
        if isinstance(document, dict) and document.get("version", 0) > VERSION:
            raise NewerRunError("It is from a newer No Thanks!. Update this one to open it.")
        return msgspec.convert(document, Manifest)
    except (msgspec.DecodeError, TypeError, RecursionError) as error:
        raise InputError(f"{MANIFEST} is damaged: {error}.") from None


def _spare_manifest(entries: Sequence[Entry]) -> Manifest | None:
    copy = next((entry.manifest for entry in entries if entry.manifest), None)
    try:
        spare = msgspec.convert(copy, Manifest)
    except msgspec.ValidationError:
        return None
    return spare if spare.version <= VERSION else None

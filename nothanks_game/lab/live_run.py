"""A run in progress: the only code that writes to a run's folder."""

import os
import platform
import shutil
import uuid
from dataclasses import replace as with_fields
from pathlib import Path
from typing import Any

import msgspec
from filelock import FileLock, Timeout
from msgspec.structs import replace

from nothanks_game import __version__
from nothanks_game.engine import kept_instances
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import deal
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.records import Record, now, read_record
from nothanks_game.engine.replay import lineup_of, reopen
from nothanks_game.engine.thread import GameSetup
from nothanks_game.errors import InputError, reason
from nothanks_game.lab import runs
from nothanks_game.lab.experiment import Experiment, FindGame, Overrides, load_experiment
from nothanks_game.lab.runs import Entry, EntryKind, Manifest, Status
from nothanks_game.lab.schedule import Asking, Playing, ScheduleStep, schedule
from nothanks_game.system.storage import Journal, replace_file, sync_folder
from nothanks_game.system.textfile import MEGABYTE

_BYTES_A_GAME = 250_000
_SPARE_BYTES = 5 * MEGABYTE


def check_startable(root: Path, participant: str, pilot: str | None) -> bool:
    """Raises unless this ID may be run. Says whether that would resume it."""
    folder = runs.run_folder(root, participant)
    if not (folder / runs.MANIFEST).exists():
        return False
    stored = runs.read_run(folder)
    if stored.status is not Status.INTERRUPTED:
        ended = "has already finished" if stored.status is Status.FINISHED else "declined consent"
        raise InputError(f"Participant '{participant}' {ended}. That run is kept; use another ID.")
    if stored.manifest.pilot != pilot:
        was = f"a pilot with {stored.manifest.pilot}" if stored.manifest.pilot else "a real person"
        raise InputError(f"'{participant}' was begun by {was}, and can only be resumed so.")
    return True


def check_disk(root: Path, games: int) -> None:
    needed = _SPARE_BYTES + games * _BYTES_A_GAME
    try:
        probe = root / f".probe-{uuid.uuid4().hex}"
        replace_file(probe, os.urandom(4096))
        probe.unlink()
        free = shutil.disk_usage(root).free
    except OSError as error:
        raise InputError(
            f"Data cannot be written to {root}: {reason(error)}. Choose another folder."
        ) from None
    if free < needed:
        raise InputError(
            f"The disk that holds {root} has {free / MEGABYTE:.0f} MB free, and this run may need "
            f"{needed / MEGABYTE:.0f} MB. Make room, or choose another folder."
        )


class LiveRun:
    """Holds the run's lock until `close`. The system frees it if the program is killed."""

    def __init__(
        self,
        root: Path,
        experiment: Experiment,
        participant: str,
        find_game: FindGame,
        pilot: str | None = None,
        speed: float = 1.0,
    ) -> None:
        participant = runs.checked_id(participant)
        check_startable(root, participant, pilot)
        check_disk(root, experiment.protocol.length)
        self.folder = runs.run_folder(root, participant)
        self.folder.mkdir(exist_ok=True)
        self._lock = FileLock(self.folder / "lock", timeout=0)
        try:
            self._lock.acquire()
        except Timeout:
            raise InputError(f"Another program is running participant '{participant}'.") from None
        try:
            self.resumed = check_startable(root, participant, pilot)
            if not self.resumed:
                _create(self.folder, experiment, participant, pilot)
            stored = runs.read_run(self.folder)
            self.manifest = stored.manifest
            self.experiment = (
                _own_study(stored, experiment, find_game) if self.resumed else experiment
            )
            self.steps = schedule(
                self.experiment.protocol,
                stored.manifest.participant,
                self.experiment.game.default_seats,
            )
            self._done = {entry.step for entry in stored.entries if entry.kind is EntryKind.DONE}
            self._next = 0
            self._journal = Journal(self.folder / runs.JOURNAL)
            self._unwritten: list[Entry] = []
            kind = EntryKind.RESUMED if self.resumed else EntryKind.STARTED
            self.log(kind, turn=self.coming_turn(), value=speed)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._lock.release()

    @property
    def step(self) -> ScheduleStep | None:
        """The first that is not done."""
        while self._next < len(self.steps) and self.steps[self._next].key in self._done:
            self._next += 1
        return self.steps[self._next] if self._next < len(self.steps) else None

    @property
    def following(self) -> ScheduleStep | None:
        return (
            self.steps[self._next + 1] if self.step and self._next + 1 < len(self.steps) else None
        )

    def log(
        self,
        kind: EntryKind,
        turn: int | None = None,
        value: int | float | str | None = None,
        seconds: float | None = None,
    ) -> None:
        """About the present step. If this raises OSError the entry waits for `flush`."""
        rounded = None if seconds is None else round(seconds, 4)
        self._unwritten.append(
            Entry(kind, now(), self.step.key if self.step else "", turn, value, rounded)
        )
        if kind in (EntryKind.DONE, EntryKind.RESUMED) and self._completes(kind):
            self._unwritten.append(Entry(EntryKind.FINISHED, now()))
        self.flush()

    def _completes(self, kind: EntryKind) -> bool:
        """A run is finished with its last game or answer, whether or not the debriefing is read."""
        last = max(n for n, step in enumerate(self.steps) if isinstance(step, Playing | Asking))
        return self._next == last if kind is EntryKind.DONE else self._next > last

    def flush(self) -> None:
        if self._unwritten:
            self._journal.append(*self._unwritten)
            self._done.update(e.step for e in self._unwritten if e.kind is EntryKind.DONE)
            self._unwritten.clear()

    def setup(self, step: Playing) -> GameSetup:
        """The step's game, from its deal or from wherever it was broken off."""
        experiment, path = self.experiment, runs.record_path(self.folder, step.number)
        lineup = experiment.lineup(step.block.block, step.design, self.manifest.pilot)
        if path.exists():
            record = read_record(path)
            lineup = with_fields(lineup, seats=record.header.seats, rules=record.header.rules)
        else:
            labels: dict[str, Scalar] = {
                "participant": self.manifest.participant,
                "simulated": self.manifest.pilot is not None,
            }
            header = deal(
                lineup, step.deal_seed, step.first, self._knowledge(step, lineup), now(), labels
            )
            record = Record(replace(header, seed=step.seed))
        fixed = experiment.protocol.fixed_seconds if experiment.protocol.pacing == "fixed" else None
        return GameSetup(lineup, record, path, must_save=True, fixed_wait=fixed, inspected=False)

    def coming_turn(self) -> int | None:
        """The next move's number, if the present step is a game that has been begun."""
        if isinstance(step := self.step, Playing):
            path = runs.record_path(self.folder, step.number)
            return len(read_record(path).moves) + 1 if path.exists() else None
        return None

    def _knowledge(self, step: Playing, lineup: Lineup) -> dict[int, Any]:
        """What each learning player knew after its last game in the same seat."""
        span = self.experiment.protocol.learning
        wanted = {
            seat for seat in range(len(lineup.seats)) if (kind := lineup.kind(seat)) and kind.learns
        }
        known: dict[int, Any] = {}
        for earlier in reversed(self.steps[: self._next] if wanted and span != "game" else []):
            if not isinstance(earlier, Playing):
                continue
            if not wanted or (span == "block" and earlier.block.position != step.block.position):
                break
            players = self.experiment.lineup(
                earlier.block.block, earlier.design, self.manifest.pilot
            ).players
            if same := {s for s in wanted if players[s : s + 1] == lineup.players[s : s + 1]}:
                record = read_record(runs.record_path(self.folder, earlier.number))
                then = lineup_of(lineup.game, record, self.experiment.instances, lineup.custom)
                learned = reopen(then, record)[0].series.knowledge()
                known |= {seat: learned[seat] for seat in same if seat in learned}
                wanted -= same
        return known


def _create(folder: Path, experiment: Experiment, participant: str, pilot: str | None) -> None:
    """The manifest goes last, so a run that has one has everything."""
    replace_file(folder / runs.PROTOCOL, experiment.text.encode())
    instances = experiment.instances or experiment.game.stock_instances()
    if instances:
        kept_instances.keep(instances, folder / "games", afresh=True)
    (folder / "games").mkdir(exist_ok=True)
    manifest = Manifest(
        runs.FORMAT,
        runs.VERSION,
        participant,
        f"run-{uuid.uuid4().hex[:8]}",
        platform.node(),
        now(),
        __version__,
        experiment.protocol.title,
        experiment.protocol.length,
        pilot,
        instances.fingerprint if instances else None,
        dict(experiment.overrides.settings),
    )
    replace_file(folder / runs.MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    sync_folder(folder.parent)


def _own_study(stored: runs.StoredRun, given: Experiment, find_game: FindGame) -> Experiment:
    """A run goes on with its own copies, whatever has become of the originals."""
    manifest, games = stored.manifest, stored.folder / "games"
    instances = kept_instances.place(games, manifest.instances) if manifest.instances else None
    overrides = Overrides(manifest.settings, instances, given.overrides.custom)
    return load_experiment(stored.folder / runs.PROTOCOL, find_game, overrides, 4 * MEGABYTE)

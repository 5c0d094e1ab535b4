"""A run in progress: its journal, its drafts and the records of its games."""

import errno
from collections import Counter
from contextlib import suppress
from dataclasses import replace as with_fields
from pathlib import Path
from typing import Any

import msgspec
from filelock import BaseFileLock, FileLock, Timeout
from msgspec.structs import replace

from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import deal
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.records import Record, now, read_record
from nothanks_game.engine.replay import lineup_of, reopen
from nothanks_game.engine.thread import GameSetup
from nothanks_game.errors import InputError
from nothanks_game.lab import runs
from nothanks_game.lab.answers import is_right
from nothanks_game.lab.drafts import read_drafts, write_drafts
from nothanks_game.lab.experiment import Experiment, FindGame
from nothanks_game.lab.finding import holds_data, records_in
from nothanks_game.lab.journal import JOURNAL, Answer, Entry, EntryKind, digest, read_lines, seal
from nothanks_game.lab.own_copies import (
    create_run,
    own_experiment,
    restore_protocol,
    with_own_files,
)
from nothanks_game.lab.progress import PROGRESS, write_progress
from nothanks_game.lab.recovery import broken_game, cut_back, write_record
from nothanks_game.lab.register import Admission, check_disk, check_resumable
from nothanks_game.lab.runs import StoredRun
from nothanks_game.lab.salvage import salvage
from nothanks_game.lab.schedule import (
    Asking,
    Playing,
    Reading,
    ScheduleStep,
    instructions_for,
    last_needed,
)
from nothanks_game.system.storage import Journal, remove


class LiveRun:
    """Holds the run's lock until `close`. The system frees it if the program is killed."""

    def __init__(
        self, experiment: Experiment, admission: Admission, find_game: FindGame, speed: float = 1.0
    ) -> None:
        """A run that resumes goes on with its own protocol, from its last good move."""
        self.folder = admission.folder
        if admission.resumes and not holds_data(self.folder):
            raise InputError(f"The run of '{admission.participant}' is no longer in {self.folder}.")
        attached = sum(file.size for file in experiment.files.values())
        check_disk(self.folder.parent, experiment.protocol.length, attached)
        self.folder.mkdir(exist_ok=True)
        self._lock = take_lock(self.folder, admission.participant)
        try:
            self._open(experiment, admission, find_game, speed)
        except BaseException:
            self._lock.release()
            raise

    def _open(
        self, experiment: Experiment, admission: Admission, find_game: FindGame, speed: float
    ) -> None:
        is_new = not holds_data(self.folder)
        if is_new:
            create_run(experiment, admission)
        elif admission.resumes:
            restore_protocol(admission.resumes)
        stored = runs.read_run(self.folder)
        check_resumable(stored, admission.pilot)
        self.manifest = manifest = stored.manifest
        if is_new:
            experiment = with_own_files(experiment, self.folder)
        else:
            experiment = own_experiment(stored, experiment.overrides.custom, find_game)
        self.experiment = experiment
        self.steps = manifest.steps(experiment.protocol, experiment.game.default_seats)
        self._done = stored.done
        self._drafts = read_drafts(self.folder)
        self._wrong: Counter[str] = Counter()
        self._reread: set[str] = set()
        """The pages since the last wrong answer."""
        for entry in stored.entries:
            self._follow_checks(entry)
        self._next = 0
        self._finished = False
        self._journal = Journal(self.folder / JOURNAL, manifest.has_checks)
        self._progress = replace(stored.progress, lines=len(stored.entries))
        self._unwritten = damage_entries(stored)
        if manifest.protocol not in (None, runs.fingerprint(experiment.text)):
            changed = f"It was resumed with a changed {runs.PROTOCOL}."
            self._unwritten.append(Entry(EntryKind.DAMAGE_FOUND, now(), value=changed))
        if broken := broken_game(stored, experiment):
            self._progress = replace(self._progress, step="", moves=0)
            self.log(EntryKind.DAMAGE_FOUND, broken.good_moves + 1, broken.account)
            cut_back(broken, manifest)
        if stored.entries or records_in(self.folder):
            self.log(EntryKind.RESUMED, self.coming_turn(), speed)
        else:
            first, spare = self.steps[0].key, msgspec.to_builtins(manifest)
            self._unwritten.append(
                Entry(EntryKind.STARTED, now(), first, None, speed, manifest=spare)
            )
            self.flush()

    def close(self) -> None:
        self._seal()
        self._lock.release()

    @property
    def step(self) -> ScheduleStep | None:
        """The first that is not done."""
        while self._next < len(self.steps) and self.steps[self._next].key in self._done:
            self._next += 1
        return self.steps[self._next] if self._next < len(self.steps) else None

    def beside(self, step: ScheduleStep, places: int) -> ScheduleStep | None:
        index = self.steps.index(step) + places
        return self.steps[index] if 0 <= index < len(self.steps) else None

    @property
    def in_place(self) -> bool:
        """False once its folder has been moved, or its drive unplugged."""
        try:
            return (self.folder / JOURNAL).exists()
        except OSError:
            return False

    def log(
        self,
        kind: EntryKind,
        turn: int | None = None,
        value: Answer = None,
        seconds: float | None = None,
    ) -> None:
        """About the present step. If this raises OSError the entry waits for `flush`."""
        step = self.step
        proof = self._digest(step) if kind is EntryKind.DONE else None
        key = step.key if step else ""
        self._unwritten.append(Entry(kind, now(), key, turn, value, _rounded(seconds), proof))
        if kind in (EntryKind.DONE, EntryKind.RESUMED) and not self._finished:
            needed = {other.key for other in self.steps[: last_needed(self.steps) + 1]}
            if needed - self._done.keys() <= ({key} if kind is EntryKind.DONE else set()):
                self._unwritten.append(Entry(EntryKind.FINISHED, now()))
                self._finished = True
        self.flush()

    def answer(self, step: Asking, value: Answer, seconds: float) -> None:
        """To the present question, or to an earlier one that was gone back to.

        A check stays open after a wrong answer, until its attempts are used up.
        """
        if step.key not in self._done:
            has_another = self.wrong_answers(step) + 1 < step.question.attempts
            again = is_right(step.question, value) is False and has_another
            self.log(EntryKind.WRONG if again else EntryKind.DONE, None, value, seconds)
        elif value != self._done[step.key].value:
            changed = Entry(EntryKind.DONE, now(), step.key, None, value, _rounded(seconds))
            self._unwritten.append(changed)
            self.flush()
        else:
            self._drop_draft(step.key)

    def read(self, step: Reading, seconds: float) -> None:
        """The present page, or an earlier one that was gone back to."""
        if step.key not in self._done:
            self.log(EntryKind.DONE, seconds=seconds)
        else:
            self._unwritten.append(
                Entry(EntryKind.REREAD, now(), step.key, seconds=_rounded(seconds))
            )
            self.flush()

    def is_done(self, step: ScheduleStep) -> bool:
        return step.key in self._done

    def wrong_answers(self, step: Asking) -> int:
        """Those after which it was asked again."""
        return self._wrong[step.key]

    @property
    def to_reread(self) -> list[Reading]:
        """The instructions that are still to be read again before the present check is put."""
        if not (isinstance(step := self.step, Asking) and self.wrong_answers(step)):
            return []
        return [page for page in instructions_for(self.steps, step) if page.key not in self._reread]

    def _follow_checks(self, entry: Entry) -> None:
        if entry.kind is EntryKind.WRONG:
            self._wrong[entry.step] += 1
            self._reread.clear()
        elif entry.kind is EntryKind.REREAD:
            self._reread.add(entry.step)

    def flush(self) -> None:
        if not self._unwritten:
            return
        self._journal.append(*self._unwritten)
        for entry in self._unwritten:
            if entry.kind is EntryKind.DONE:
                self._done[entry.step] = entry
            if entry.kind in (EntryKind.DONE, EntryKind.WRONG):
                self._drop_draft(entry.step)
            self._follow_checks(entry)
        self._note_progress(lines=self._progress.lines + len(self._unwritten))
        self._unwritten.clear()
        if self._finished:  # Many a machine is switched off at the last page.
            self._seal()

    def moved(self, turn: int) -> None:
        """The present game's record now holds this turn."""
        if step := self.step:
            self._note_progress(step=step.key, moves=turn)

    def draft(self, step: Asking) -> Answer:
        """What the question's page should show: what was being typed, or else was answered."""
        if step.key in self._drafts:
            return self._drafts[step.key]
        return self._done[step.key].value if step.key in self._done else None

    def keep_draft(self, step: Asking, value: Answer) -> None:
        self._drafts[step.key] = value
        write_drafts(self.folder, self._drafts)

    @property
    def reopened_question(self) -> Asking | None:
        """The first whose answer was being changed when the run was broken off."""
        if not isinstance(present := self.step, Asking):
            return None
        place = present.questionnaire.questions.index(present.question)
        earlier = self.steps[self._next - place : self._next]
        return next((s for s in earlier if isinstance(s, Asking) and s.key in self._drafts), None)

    def setup(self, step: Playing) -> GameSetup:
        """The step's game, from its deal or from wherever it was broken off."""
        if not self.in_place:
            raise OSError(errno.ENOENT, "The run's folder is no longer there")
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
            record = Record(replace(header, seed=step.seed), path=path)
            # The engine then only adds to a file, which it cannot do in a folder that has gone.
            write_record(path, record, self.manifest)
        fixed = experiment.protocol.fixed_seconds if experiment.protocol.pacing == "fixed" else None
        return GameSetup(
            lineup, record, path, must_save=True, fixed_wait=fixed, inspected=False, stamped=True
        )

    def coming_turn(self) -> int | None:
        """The next move's number, if the present step is a game that has been begun."""
        if isinstance(step := self.step, Playing):
            with suppress(InputError):
                return len(read_record(runs.record_path(self.folder, step.number)).moves) + 1
        return None

    def _drop_draft(self, key: str) -> None:
        if key in self._drafts:
            del self._drafts[key]
            write_drafts(self.folder, self._drafts)

    def _seal(self) -> None:
        with suppress(OSError, InputError):  # The journal is whole without it.
            seal(self.folder)
            if self._finished:
                remove(self.folder / PROGRESS)

    def _note_progress(self, **changes: int | str) -> None:
        self._progress = replace(self._progress, **changes)
        write_progress(self.folder, self._progress)

    def _digest(self, step: ScheduleStep | None) -> str | None:
        if isinstance(step, Playing):
            with suppress(InputError):
                return digest(read_lines(runs.record_path(self.folder, step.number)))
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
            same = {s for s in wanted if players[s : s + 1] == lineup.players[s : s + 1]}
            path = runs.record_path(self.folder, earlier.number)
            if same and (record := salvage(path, lineup.game, len(players)).good_part()):
                then = lineup_of(lineup.game, record, self.experiment.instances, lineup.custom)
                learned = reopen(then, record)[0].series.knowledge()
                known |= {seat: learned[seat] for seat in same if seat in learned}
                wanted -= same
        return known


def take_lock(folder: Path, participant: str) -> BaseFileLock:
    lock = FileLock(folder / runs.LOCK, timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"Another program is running participant '{participant}'.") from None
    return lock


def damage_entries(stored: StoredRun) -> list[Entry]:
    """To be written before anything else is added, since a new seal would hide the damage."""
    known = {entry.value for entry in stored.entries if entry.kind is EntryKind.DAMAGE_FOUND}
    return [
        Entry(EntryKind.DAMAGE_FOUND, now(), value=damage)
        for damage in stored.damage
        if damage not in known
    ]


def _rounded(seconds: float | None) -> float | None:
    return None if seconds is None else round(seconds, 4)

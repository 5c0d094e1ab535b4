"""Who is in a data folder: whether an ID may start or resume, and in which group and row."""

import os
import re
import shutil
import unicodedata
import uuid
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from nothanks_game.errors import InputError, reason
from nothanks_game.lab import runs
from nothanks_game.lab.allotment import Allotment, Tally, ahead, allot
from nothanks_game.lab.design import design_of
from nothanks_game.lab.experiment import Experiment
from nothanks_game.lab.finding import find_runs, holds_data
from nothanks_game.lab.runs import Completion, StoredRun
from nothanks_game.lab.schedule import row_by_number, row_of, square_rows
from nothanks_game.system.storage import remove, replace_file
from nothanks_game.system.textfile import MEGABYTE

_BYTES_A_GAME = 250_000
_ELSEWHERE = (
    "To use another folder, press Change on the experimenter's screen, or start with --out FOLDER. "
    "Or set NOTHANKS_DATA_DIR, which moves the usual data folder."
)
_SPARE_BYTES = 5 * MEGABYTE


@dataclass(frozen=True)
class Admission:
    """An ID that may be run, and on what terms."""

    participant: str
    folder: Path
    pilot: str | None = None
    row: int | None = None
    test: bool = False
    resumes: StoredRun | None = None
    group: str | None = None

    @property
    def allotment(self) -> Allotment:
        return Allotment(self.group, self.row)


class Register:
    """The folder as it stood when this was made. Runs are known by their contents."""

    def __init__(self, root: Path) -> None:
        self.root = root
        found = find_runs([root])
        self.withdrawals = list({gone.run: gone for gone in found.withdrawals}.values())
        self.unreadable = found.unreadable
        self.problems = [*map(str, found.unreadable), *found.skipped]
        self._copies: dict[str, list[StoredRun]] = defaultdict(list)
        for run in found.runs:
            self._copies[run.manifest.run].append(run)
        gone = {withdrawal.run for withdrawal in self.withdrawals}
        self.runs = [fullest(same) for name, same in self._copies.items() if name not in gone]
        self._by_id: dict[str, list[StoredRun]] = defaultdict(list)
        for run in self.runs:
            self._by_id[_composed(run.manifest.participant)].append(run)
        others = [gone.participant for gone in self.withdrawals]
        others += [broken.participant for broken in self.unreadable if broken.participant]
        self._taken = {*self._by_id, *map(_composed, others)}
        self._by_gist = {_gist(name): name for name in sorted(self._taken)}
        self._admitted: dict[tuple[bool, bool], dict[str, Allotment]] = defaultdict(dict)
        """Those that are yet to start, as a batch of pilots is: by simulated and test, then ID."""

    def copies(self, run: StoredRun) -> list[StoredRun]:
        return self._copies[run.manifest.run]

    def run_of(self, participant: str) -> StoredRun | None:
        """Of several with this ID, the latest that can go on."""
        same = self._by_id.get(_composed(participant), [])
        going = [run for run in same if run.completion is Completion.INTERRUPTED]
        return (going or same)[-1] if same else None

    def resumption(self, participant: str, pilot: str | None = None) -> Admission | None:
        """None for a new ID. Raises if the ID can be neither started nor resumed."""
        for withdrawal in self.withdrawals:
            if _composed(withdrawal.participant) == _composed(participant):
                raise InputError(f"'{participant}' withdrew on {withdrawal.date}. Use another ID.")
        if stored := self.run_of(participant):
            check_resumable(stored, pilot)
            name, row = stored.manifest.participant, stored.manifest.row
            return Admission(
                name, stored.folder, pilot, row, stored.is_test, stored, stored.manifest.group
            )
        usual = runs.run_folder(self.root, participant)
        for broken in self.unreadable:
            if broken.participant == participant or broken.folder == usual:
                raise InputError(
                    f"'{participant}' has a run in {broken.place} that cannot be opened. "
                    f"{broken.why} It is left as it is; restore it, or use another ID."
                )
        return None

    def admit(
        self,
        experiment: Experiment,
        participant: str,
        pilot: str | None = None,
        test: bool = False,
        row: int | None = None,
        group: str | None = None,
    ) -> Admission:
        """`row` and `group` are the experimenter's own choice."""
        participant = runs.checked_id(participant)
        if resumed := self.resumption(participant, pilot):
            if test and not resumed.test:
                raise InputError(f"'{participant}' is a real run. Give the test another ID.")
            if group not in (None, resumed.group):
                raise InputError(f"'{participant}' has begun, so its group cannot be changed.")
            if row not in (
                None,
                row_of(experiment.protocol, participant, resumed.row, resumed.group),
            ):
                raise InputError(f"'{participant}' has begun, so its row cannot be changed.")
            return resumed
        folder = runs.run_folder(self.root, participant)
        while holds_data(folder):  # Another run has been given this name.
            folder = folder.with_name(f"{folder.name}-2")
        own = self.allotment(experiment, participant, pilot, test, Allotment(group, row))
        if experiment.protocol.groups:
            self._admitted[pilot is not None, test][participant] = own
        return Admission(participant, folder, pilot, own.row, test, group=own.group)

    def allotment(
        self,
        experiment: Experiment,
        participant: str,
        pilot: str | None,
        test: bool,
        chosen: Allotment,
    ) -> Allotment:
        """What a new ID would get. Tests take turns over the groups among themselves."""
        protocol, simulated = experiment.protocol, pilot is not None
        tally: Tally = Counter()
        if protocol.groups or (square_rows(protocol) and not row_by_number(protocol, participant)):
            tally = self.tally(experiment, simulated, test and bool(protocol.groups))
        waiting = self._admitted[simulated, test]
        tally.update(own for name, own in waiting.items() if name != participant)
        return allot(protocol, participant, tally, chosen)

    def tally(self, experiment: Experiment, simulated: bool = False, tests: bool = False) -> Tally:
        """How many runs of this design fill each group and row. Those that will not be analysed
        fill none."""
        return Counter(
            Allotment(run.manifest.group, run.manifest.row_in(run.protocol()))
            for run in self.of_design(experiment)
            if (run.manifest.pilot is not None, run.is_test) == (simulated, tests)
            and run.exclusion is None
            and run.completion is not Completion.DECLINED
        )

    def row_counts(self, experiment: Experiment, group: str | None = None) -> list[int]:
        tally, rows = self.tally(experiment), square_rows(experiment.protocol, group)
        return [tally[Allotment(group, row)] for row in range(1, rows + 1)]

    def imbalance(self, experiment: Experiment, admission: Admission) -> str | None:
        """A warning if a new run's group or row is already ahead, as with Ann2026 and Bob2026."""
        if admission.resumes or admission.test:
            return None
        tally = self.tally(experiment, admission.pilot is not None)
        return ahead(experiment.protocol, tally, admission.allotment)

    def of_design(self, experiment: Experiment) -> list[StoredRun]:
        """The runs that a report would pool with a new one."""
        settings, files = experiment.overrides.settings, experiment.seat_digests
        wanted = design_of(experiment.protocol, experiment.instances_fingerprint, settings, files)
        return self._by_design.get(wanted, [])

    @cached_property
    def _by_design(self) -> dict[str | None, list[StoredRun]]:
        found = defaultdict(list)
        for run in self.runs:
            found[_design(run)].append(run)
        return found

    def lookalike(self, participant: str) -> str | None:
        """An ID in use of which this new one may be a slip, as p1 and P-01 are of P1."""
        if _composed(participant) in self._taken:
            return None
        return self._by_gist.get(_gist(participant))

    def interrupted(self) -> StoredRun | None:
        """Of the people who have not got to the end, the one who was at it last."""
        waiting = [
            run
            for run in self.runs
            if run.completion is Completion.INTERRUPTED
            and run.exclusion is None
            and not (run.manifest.pilot or run.manifest.test)
        ]
        return max(waiting, key=_last_active, default=None)

    def next_id(self) -> str:
        """The latest numbered ID counted on, in its own pattern."""
        pattern: tuple[str, ...] = ("P", "000", "")
        for run in sorted(self.runs, key=lambda run: run.manifest.started):
            if run.manifest.pilot is None and not run.manifest.test:
                pattern = _counter_in(run.manifest.participant) or pattern
        return self.free_id(*pattern)

    def free_id(self, prefix: str, digits: str = "000", suffix: str = "") -> str:
        number = int(digits) + 1
        while _composed(name := f"{prefix}{number:0{len(digits)}}{suffix}") in self._taken:
            number += 1
        return name


def fullest(copies: list[StoredRun]) -> StoredRun:
    """Of the copies of one run, that which got furthest."""
    if len(copies) == 1:
        return copies[0]
    return max(copies, key=lambda run: (len(run.done), not run.damage, _size(run)))


def check_resumable(stored: StoredRun, pilot: str | None) -> None:
    participant = stored.manifest.participant
    if stored.completion is not Completion.INTERRUPTED:
        finished = stored.completion is Completion.FINISHED
        ended = "has already finished" if finished else "declined consent"
        raise InputError(f"Participant '{participant}' {ended}. That run is kept; use another ID.")
    if stored.manifest.pilot != pilot:
        was = f"a pilot with {stored.manifest.pilot}" if stored.manifest.pilot else "a real person"
        raise InputError(f"'{participant}' was begun by {was}, and can only be resumed so.")


def check_disk(root: Path, games: int, attached: int = 0) -> None:
    needed = _SPARE_BYTES + games * _BYTES_A_GAME + attached
    try:
        probe = root / f".probe-{uuid.uuid4().hex}"
        replace_file(probe, os.urandom(4096))
        remove(probe)
        free = shutil.disk_usage(root).free
    except OSError as error:
        raise InputError(
            f"Data cannot be written to {root}: {reason(error)}. {_ELSEWHERE}"
        ) from None
    if free < needed:
        raise InputError(
            f"The disk that holds {root} has {free / MEGABYTE:.0f} MB free, and this run may need "
            f"{needed / MEGABYTE:.0f} MB. Make room. {_ELSEWHERE}"
        )


def _design(run: StoredRun) -> str | None:
    try:
        kept = run.manifest
        return design_of(run.protocol(), kept.instances, kept.settings, kept.seat_instances)
    except InputError:
        return None


def _composed(participant: str) -> str:
    return unicodedata.normalize("NFC", participant)


def _gist(participant: str) -> tuple[str, ...]:
    """Its letters and numbers, without case, accents, separators and leading zeros."""
    plain = unicodedata.normalize("NFKD", participant).casefold()
    parts = re.findall(r"\d+|[^\W\d_]", plain)
    return tuple(part.lstrip("0") for part in parts) or (participant,)


def _counter_in(participant: str) -> tuple[str, ...] | None:
    """What comes before the number that counts, that number, and what follows it.

    Of several numbers it is the first that is no year or date: 01 in 2026_P01_ses-1.
    """
    numbers = list(re.finditer("[0-9]{1,9}", participant))
    if not numbers:
        return None
    counter = next((number for number in numbers if len(number[0]) < 4), numbers[-1])
    return participant[: counter.start()], counter[0], participant[counter.end() :]


def _last_active(run: StoredRun) -> str:
    return run.entries[-1].at if run.entries else run.manifest.started


def _size(run: StoredRun) -> int:
    return sum(path.stat().st_size for path in run.folder.rglob("*.jsonl"))

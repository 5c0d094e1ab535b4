"""Finding the people in records and lab runs, with an account of all that is left out."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.names import HUMAN, counted, listed, seat_names
from nothanks_game.engine.records import DEBUGGER, HINT, Header, Record, read_record
from nothanks_game.engine.replay import bare_turns
from nothanks_game.errors import InputError, reason
from nothanks_game.lab.audit import Run, audit
from nothanks_game.lab.dataset import gather, unfinished
from nothanks_game.lab.experiment import FindGame
from nothanks_game.lab.file_kinds import FileKind
from nothanks_game.lab.finding import file_kind, holds_data
from nothanks_game.lab.runs import GAMES, Status, record_path
from nothanks_game.research.fitting.choices import Person, Sitting
from nothanks_game.system.workers import Workers

FEWEST_GAMES = 3
_MOST_NOTES_IN_AN_ERROR = 8
_SIMULATED = re.compile(r"-(\d+)-(\d{6,})")
"""The seed and the game's number, in the name that `simulate` gives a record."""


@dataclass(frozen=True)
class Search:
    game: AnyGame
    seat: int | None = None
    """In place of the people."""
    included: Collection[Status] = ()
    """The runs to fit besides those that are ok."""
    pooled: bool = False
    """Whether a name in the records of different folders is one person."""

    def people_in(
        self, paths: Sequence[Path], find_game: FindGame, workers: Workers
    ) -> tuple[list[Person], list[str]]:
        """Those who have enough games, and notes on everything else."""
        places = _Places()
        for path in paths:
            places.add(path)
        notes = places.notes
        found = self._in_records(places.records, find_game, notes)
        if places.runs:
            found += self._in_runs(places, find_game, workers, notes)
        people = []
        for person in _told_apart(found):
            if person.deals >= FEWEST_GAMES:
                people.append(person)
            else:
                notes.append(_too_few(person))
        if not people:
            if found and not self.pooled and len({path.parent for path in places.records}) > 1:
                notes.insert(0, "Each folder is taken for another person's. --pool joins them.")
            raise InputError(_nobody(paths, notes))
        return people, notes

    def _in_records(
        self, paths: Sequence[Path], find_game: FindGame, notes: list[str]
    ) -> list[Person]:
        games: dict[_Identity, list[tuple[str, Sitting]]] = {}
        left_out: Counter[str] = Counter()
        seen: set[tuple[object, ...]] = set()
        loose = 0
        for path in sorted(paths, key=_as_simulated):
            try:
                record = read_record(path)
                header = record.header
                if header.game != self.game.name:
                    left_out[self._other_game(find_game(header.game))] += 1
                    continue
                sittings = self._sittings(record)
            except InputError as error:
                notes.append(f"{error} It is left out.")
                continue
            if not sittings:
                left_out[self._no_seat()] += 1
            elif "participant" in header.labels:
                loose += 1
            for sitting in sittings:
                identity = _Identity.of(header, sitting.seat, None if self.pooled else path)
                played = (identity, header.seed, header.started, sitting.seat, sitting.moves)
                if played in seen:
                    left_out["the same game is there already"] += 1
                elif sitting.counted:
                    seen.add(played)
                    games.setdefault(identity, []).append((header.started or "", sitting))
        notes += [f"Left out, {counted(n, 'record')}: {why}." for why, n in left_out.items()]
        if loose:
            notes.append(
                f"Taken out of a lab run: {counted(loose, 'record')}. Without the run's folder, "
                "nothing tells its status, its practice games or its disturbed turns."
            )
        games = dict(sorted(games.items(), key=lambda item: item[0].folder or Path()))
        names = _Identity.names(list(games))
        return [
            Person(name, [s for _, s in sorted(own, key=lambda g: g[0])], identity.simulated)
            for name, (identity, own) in zip(names, games.items(), strict=True)
        ]

    def _sittings(self, record: Record) -> list[Sitting]:
        """Moves that a branch took over, or that came with a hint or the debugger, do not count."""
        header, players = record.header, record.header.players
        if self.seat is None:
            seats = [seat for seat, player in enumerate(players) if player == HUMAN]
        else:
            seats = [self.seat] if self.seat < len(players) else []
        branched = header.labels.get("branch_turn")
        copied = set(
            range(min(branched, len(record.moves) + 1) if isinstance(branched, int) else 0)
        )
        aided = {mark.turn for mark in record.marks if mark.kind in (HINT, DEBUGGER)}
        turns = list(bare_turns(self.game, record)) if seats else []
        return [
            Sitting.of(
                self.game, header, turns, seat, copied | aided if players[seat] == HUMAN else copied
            )
            for seat in seats
        ]

    def _in_runs(
        self, places: "_Places", find_game: FindGame, workers: Workers, notes: list[str]
    ) -> list[Person]:
        people = []
        try:
            with gather(list(places.runs), find_game) as dataset:
                notes += dataset.notes
                tasks = [(self, run, places.records_named_in(run)) for run in dataset.runs]
                for found, own_notes in workers.map(_in_run, tasks):
                    people += found
                    notes += own_notes
        except InputError as error:
            notes.append(str(error))
        return people

    def _other_game(self, other: AnyGame) -> str:
        return f"models can be fitted only at {self.game.title}, and the game is {other.title}"

    def _no_seat(self) -> str:
        if self.seat is None:
            return "no person plays. To fit a model's seat, name it with --seat N"
        return f"there is no seat {self.seat}. Seats count from 0"


def _as_simulated(path: Path) -> tuple[bool, tuple[int, ...]]:
    """Such records hold no time, so only their names tell the order that a model learned in."""
    found = _SIMULATED.search(path.name)
    return not found, tuple(map(int, found.groups())) if found else ()


def _nobody(paths: Sequence[Path], notes: Sequence[str]) -> str:
    where = listed([str(path) for path in paths]) if len(paths) < 4 else "these"
    lines = list(notes[:_MOST_NOTES_IN_AN_ERROR]) or ["There are no games with a free move."]
    if more := len(notes[_MOST_NOTES_IN_AN_ERROR:]):
        lines.append(f"And {more} more.")
    return "\n  ".join([f"There is nobody to fit in {where}.", *lines])


def _in_run(task: tuple[Search, Run, set[str] | None]) -> tuple[list[Person], list[str]]:
    """Practice is left out, and so is the time of a disturbed turn, but not its move."""
    search, run, named = task
    stored, manifest = run.stored, run.stored.manifest
    if run.game.name != search.game.name:
        return [], [f"The run of {stored.name} is left out: {search._other_game(run.game)}."]
    audited = audit(run)
    notes, status = audited.notes, audited.status
    if status is not Status.OK:
        if status not in search.included:
            why = f"its status is '{status}'. To fit it anyway, add --include {status}"
            return [], [*notes, f"The run of {stored.name} is left out: {why}."]
        notes.append(f"The run of {stored.name} is fitted although its status is '{status}'.")
    name = f"{manifest.participant} ({manifest.run})" if run.duplicate else manifest.participant
    games: dict[tuple[str, bool], list[Sitting]] = {}
    for played in audited.games:
        step = played.step
        seat = step.seat if search.seat is None else search.seat
        wanted = named is None or record_path(stored.folder, step.number).name in named
        if wanted and played.header and not step.block.block.practice:
            sitting = Sitting.of(run.game, played.header, played.turns, seat, (), played.disturbed)
            if sitting.counted:
                player = played.players[seat]
                who = name if seat == step.seat else f"{name}, seat {seat} ({player})"
                games.setdefault((who, player != HUMAN), []).append(sitting)
    if not games:
        what = "no games" if search.seat is None else f"no games with a seat {search.seat}"
        notes.append(f"The run of {stored.name} is left out: it has {what} but for practice.")
    people = [Person(who, own, simulated) for (who, simulated), own in games.items()]
    return people, [*notes, *unfinished([run])]


class _Identity(NamedTuple):
    """What makes the seats of two records one person's."""

    name: str
    simulated: bool
    settings: str
    folder: Path | None

    @classmethod
    def of(cls, header: Header, seat: int, path: Path | None) -> "_Identity":
        own, folder = header.seats[seat], path.resolve().parent if path else None
        participant = header.labels.get("participant")
        if own.player != HUMAN:
            settings = repr((sorted(own.parameters.items()), own.instances or header.instances))
            name = f"seat {seat} ({own.player})"
            return cls(f"{participant}, {name}" if participant else name, True, settings, folder)
        name = str(participant or own.name or seat_names(header.players)[seat])
        return cls(name, False, "", folder)

    @staticmethod
    def names(identities: Sequence["_Identity"]) -> list[str]:
        """With as much of the folder as differs, where there are several."""
        folders = {identity.folder.parts for identity in identities if identity.folder}
        shared, shortest = 0, min(map(len, folders), default=0)
        while shared < shortest - 1 and len({parts[shared] for parts in folders}) == 1:
            shared += 1
        return [
            f"{Path(*each.folder.parts[shared:]).as_posix()}: {each.name}"
            if each.folder and len(folders) > 1
            else each.name
            for each in identities
        ]


@dataclass
class _Places:
    records: list[Path] = field(default_factory=list)
    """Those that are no part of a run."""
    runs: dict[Path, set[str] | None] = field(default_factory=dict)
    """Folders and zips, each with the names of the records that are wanted, if not all are."""
    notes: list[str] = field(default_factory=list)
    _seen: set[Path] = field(default_factory=set)

    def add(self, path: Path) -> None:
        if not path.exists():
            raise InputError(f"{path} does not exist. Give records, or folders or zips of runs.")
        real = path.resolve()
        folder = real if path.is_dir() else real.parent
        if folder.name == GAMES and holds_data(folder.parent):
            # A run's status holds however its games are reached.
            named = self.runs.get(folder.parent, set())
            whole = named is None or path.is_dir()
            self.runs[folder.parent] = None if whole else {*(named or ()), real.name}
        elif path.is_dir():
            self._look_in(path)
        elif path.is_file() and file_kind(path) is FileKind.ZIP:
            self.runs[real] = None
        elif self._is_new(path):
            self.records.append(path)

    def records_named_in(self, run: Run) -> set[str] | None:
        return self.runs.get(run.stored.folder)

    def _look_in(self, folder: Path) -> None:
        if not self._is_new(folder):
            return
        try:
            if holds_data(folder):
                self.runs[folder.resolve()] = None
                return
            paths = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
        except OSError as error:
            self.notes.append(f"{folder} is skipped: {reason(error)}.")
            return
        for path in paths:
            if path.is_dir():
                self._look_in(path)
            elif path.suffix.casefold() == ".zip":
                self.runs[path.resolve()] = None
            elif ".jsonl" in path.name.casefold() and self._is_new(path):
                self.records.append(path)

    def _is_new(self, path: Path) -> bool:
        new = path.resolve() not in self._seen
        self._seen.add(path.resolve())
        return new


def _told_apart(people: Sequence[Person]) -> Iterator[Person]:
    """One model with two sets of parameters is two people of one name."""
    counts: Counter[str] = Counter()
    for person in people:
        counts[person.who] += 1
        number = counts[person.who]
        yield replace(person, who=f"{person.who} #{number}") if number > 1 else person


def _too_few(person: Person) -> str:
    games = counted(len(person.sittings), "game")
    if person.deals < len(person.sittings):
        games += f", with {counted(person.deals, 'different deal')}"
    return (
        f"Too few games to fit {person.who}: {games}. It takes {FEWEST_GAMES}, so that some can be "
        "held out."
    )

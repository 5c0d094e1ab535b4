"""A run read whole, with its records held against its journal and its protocol."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from msgspec import structs

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import HUMAN, counted
from nothanks_game.engine.parameters import parameters_of
from nothanks_game.engine.records import Header, Move
from nothanks_game.engine.standings import Standing, standings
from nothanks_game.lab import runs
from nothanks_game.lab.answers import is_right, suits
from nothanks_game.lab.design import design_of
from nothanks_game.lab.disturbances import disturbed_turns
from nothanks_game.lab.drafts import read_drafts
from nothanks_game.lab.journal import JOURNAL, Entry, EntryKind
from nothanks_game.lab.protocol import Protocol
from nothanks_game.lab.runs import Completion, Status, StoredRun
from nothanks_game.lab.salvage import Salvage, flagged_turns, salvage
from nothanks_game.lab.schedule import Asking, Playing, ScheduleStep, last_needed

_MOST_STEPS_NAMED = 4
_LITTER = ("thumbs.db", "desktop.ini")


@dataclass(frozen=True)
class Run:
    """Enough to group runs by, and to hand to a worker."""

    stored: StoredRun
    protocol: Protocol
    text: str
    """The protocol's."""
    game: AnyGame
    duplicate: bool = False

    @property
    def steps(self) -> list[ScheduleStep]:
        return self.stored.manifest.steps(self.protocol, self.game.default_seats)

    @property
    def group(self) -> str | None:
        return self.stored.manifest.group

    @property
    def row(self) -> int | None:
        return self.stored.manifest.row_in(self.protocol)

    @cached_property
    def protocol_name(self) -> str:
        """Different for any two files that differ."""
        return f"{runs.safe_name(self.protocol.title) or 'protocol'}-{runs.fingerprint(self.text)}"

    @cached_property
    def design(self) -> str:
        manifest = self.stored.manifest
        return design_of(
            self.as_played, manifest.instances, manifest.settings, manifest.seat_instances
        )

    @property
    def as_played(self) -> Protocol:
        """Its protocol, with those defaults of its players written in that have since changed."""
        if not (defaults := self.stored.manifest.defaults_in(self.game)):
            return self.protocol
        games = [step for step in self.steps if isinstance(step, Playing)]
        seated = {name for step in games for name in _folded(self.players(step))}
        kinds = [kind for name, kind in self.game.players.items() if name in seated]
        used = {name for kind in kinds for name in parameters_of(kind.parameters)}
        former = {name: value for name, value in defaults.items() if name in used}
        return structs.replace(self.protocol, parameters=former | self.protocol.parameters)

    @property
    def most_seats(self) -> int:
        blocks, default = self.protocol.blocks, self.game.default_seats
        return max(len(b.seats_of(d, default)) for b in blocks for d in b.designs)

    def players(self, step: Playing) -> tuple[str, ...]:
        seats = step.block.block.seats_of(step.design, self.game.default_seats)
        seats[step.seat] = self.stored.manifest.pilot or HUMAN
        return tuple(seats)


@dataclass(frozen=True)
class PlayedGame:
    step: Playing
    header: Header | None
    players: Sequence[str]
    turns: Sequence[Turn]
    loose: Sequence[Move]
    """Good lines that follow a lost one, so that the table's state is not known."""
    scores: Sequence[float] | None
    standing: Standing | None
    """The participant's, if the game was played to its end."""
    flagged: set[int]
    disturbed: set[int]
    moves: int
    """How many there are, the loose ones too."""


class GivenAnswer(NamedTuple):
    step: Asking
    entry: Entry
    changes: int
    attempt: int = 1
    stands: bool = True
    """False for a wrong answer after which the check was put again."""

    @property
    def is_right(self) -> bool | None:
        return is_right(self.step.question, self.entry.value)


@dataclass
class Audit:
    run: Run
    games: list[PlayedGame] = field(default_factory=list)
    answers: list[GivenAnswer] = field(default_factory=list)
    damage: list[str] = field(default_factory=list)
    cautions: list[str] = field(default_factory=list)

    @property
    def status(self) -> Status:
        return self.run.stored.status(bool(self.damage))

    @property
    def failed_checks(self) -> list[Asking]:
        """Those that were still wrong at the last attempt."""
        return [given.step for given in self.answers if given.stands and given.is_right is False]

    @property
    def notes(self) -> list[str]:
        """For whoever exports or analyses the run."""
        name, notes = self.run.stored.name, []
        if self.damage:
            notes.append(" ".join([f"The run of {name} is damaged.", *self.damage]))
        if self.cautions:
            notes.append(" ".join([f"In the run of {name}:", *self.cautions]))
        return notes


def audit(run: Run, use_turns: Callable[[PlayedGame], object] | None = None) -> Audit:
    """`use_turns` gets each game as it is read, and the audit then does not keep its turns."""
    stored, steps, done = run.stored, run.steps, run.stored.done
    found = Audit(run, damage=list(stored.damage), cautions=list(stored.cautions))
    if stored.manifest.protocol not in (None, runs.fingerprint(run.text)):
        found.damage.append(f"{runs.PROTOCOL} has been changed since the start.")
    elif run.group not in run.protocol.every_group:
        found.damage.append(f"{runs.PROTOCOL} does not have the run's group.")
    elif run.protocol.length_for(run.group) != stored.manifest.games:
        found.damage.append(f"{runs.PROTOCOL} does not have the run's number of games.")
    if stored.borrowed:
        found.cautions.append(
            f"{runs.PROTOCOL} is missing or unreadable, so another run's copy of the very same "
            "protocol is used."
        )
    found.damage += _journal_faults(stored, steps)
    games = [step for step in steps if isinstance(step, Playing)]
    seeds = {step.seed for step in games}
    for step in games:
        if played := _read_game(found, step, done.get(step.key), seeds):
            if use_turns:
                use_turns(played)
                played = replace(played, turns=())
            found.games.append(played)
    _read_answers(found, [step for step in steps if isinstance(step, Asking)])
    found.cautions += _left_aside(stored, games)
    return found


def _read_answers(found: Audit, questions: Sequence[Asking]) -> None:
    entries: dict[tuple[EntryKind, str], list[Entry]] = defaultdict(list)
    for entry in found.run.stored.entries:
        entries[entry.kind, entry.step].append(entry)
    for asked in questions:
        wrong, done = entries[EntryKind.WRONG, asked.key], entries[EntryKind.DONE, asked.key]
        answers = [
            GivenAnswer(asked, entry, 0, n, stands=False) for n, entry in enumerate(wrong, 1)
        ]
        if done:
            answers.append(GivenAnswer(asked, done[-1], len(done) - 1, len(wrong) + 1))
        for given in answers:
            if suits(asked.question, value := given.entry.value):
                found.answers.append(given)
            else:
                found.damage.append(
                    f"The answer to {asked.key} is left out: {value!r:.40} is impossible."
                )


def _journal_faults(stored: StoredRun, steps: Sequence[ScheduleStep]) -> Iterator[str]:
    done = stored.done
    if strange := done.keys() - {step.key for step in steps}:
        yield f"{JOURNAL} has steps that the protocol lacks: {_some(sorted(strange))}."
    reached = last_needed(steps) if stored.completion is Completion.FINISHED else -1
    for index, step in enumerate(steps):
        if step.key in done:
            reached = max(reached, index)
        elif isinstance(step, Playing) and runs.record_path(stored.folder, step.number).exists():
            reached = max(reached, index - 1)
    if lacking := [step.key for step in steps[: reached + 1] if step.key not in done]:
        yield f"{JOURNAL} lacks {_some(lacking)}."


def _read_game(
    found: Audit, step: Playing, done: Entry | None, seeds: set[int]
) -> PlayedGame | None:
    run = found.run
    path, players = runs.record_path(run.stored.folder, step.number), run.players(step)
    name = f"{runs.GAMES}/{path.name}"
    made = run.stored.moves_witnessed(step.key)
    if not path.exists():
        if done or made:
            found.damage.append(f"{name} is missing.")
        return None
    kept = salvage(path, run.game, len(players))
    faults, header = kept.faults, kept.header
    if header:
        same_seats = _folded(header.players) == _folded(players)
        if header.seed != step.seed and (header.seed in seeds or not same_seats):
            found.damage.append(f"{name} is another game's record, and is left out.")
            return None
        if header.seed != step.seed or not same_seats:
            faults.append("does not have the seed and the seats that the protocol gives this ID.")
        players = header.players
    scores = _scores(run.game, kept, done is not None)
    if not faults and len(kept.turns) < made:
        faults.append(f"stops after turn {len(kept.turns)}, although {made} were played.")
    if done and not faults and done.digest not in (None, kept.digest):
        faults.append("has been changed since it was written.")
    found.damage += [f"{name} {fault}" for fault in faults]
    moves = [*(turn.move for turn in kept.turns), *kept.loose]
    started = header.started if header else None
    return PlayedGame(
        step,
        header,
        players,
        kept.turns,
        kept.loose,
        scores,
        standings(scores, run.game.lowest_wins)[step.seat] if scores else None,
        flagged_turns(kept.marks),
        disturbed_turns(run.stored.entries, step, started, moves),
        len(moves),
    )


def _scores(game: AnyGame, kept: Salvage, done: bool) -> tuple[float, ...] | None:
    """By the rules where the moves are whole, and otherwise as the record's last line has them."""
    stored = kept.end.scores if kept.end else None
    if kept.turns and not game.to_act(kept.turns[-1].after):
        scores = game.scores(kept.turns[-1].after)
        if stored is None and done:
            kept.faults.append("has lost its last line, whose scores follow from the moves.")
        elif stored not in (None, tuple(scores)):
            kept.faults.append("ends with scores that do not follow from its moves.")
        return scores
    if (done or stored) and not kept.faults:
        kept.faults.append(f"stops after turn {len(kept.turns)}, although the game was finished.")
    return stored and tuple(int(s) if s == int(s) else s for s in stored)


def _left_aside(stored: StoredRun, games: Sequence[Playing]) -> Iterator[str]:
    expected = {runs.record_path(stored.folder, step.number) for step in games}
    others = {*stored.folder.glob(f"{runs.GAMES}/*"), *stored.folder.glob("*.jsonl")}
    for path in sorted(others - expected - {stored.folder / JOURNAL}):
        if not path.name.startswith(".") and path.name.lower() not in _LITTER:
            yield f"{path.relative_to(stored.folder).as_posix()} is not exported."
    if stored.completion is Completion.INTERRUPTED:
        typed = [key for key, draft in read_drafts(stored.folder).items() if draft]
        if typed:
            yield f"{counted(len(typed), 'answer')} begun but not given, and not exported."


def _folded(players: Sequence[str]) -> list[str]:
    return [name.casefold() for name in players]


def _some(keys: Sequence[str]) -> str:
    more = len(keys) - _MOST_STEPS_NAMED
    return ", ".join(keys[:_MOST_STEPS_NAMED]) + (f" and {more} more" if more > 0 else "")

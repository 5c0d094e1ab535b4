"""Runs made ready for analysis: each with its schedule, its games and its flags."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import msgspec
from msgspec.structs import replace

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.match import Turn
from nothanks_game.engine.records import FLAG, Record, read_record
from nothanks_game.engine.replay import bare_turns
from nothanks_game.engine.standings import Standing, standings
from nothanks_game.errors import InputError
from nothanks_game.lab.experiment import FindGame
from nothanks_game.lab.protocol import Protocol
from nothanks_game.lab.runs import Entry, EntryKind, StoredRun, find_runs, record_path
from nothanks_game.lab.schedule import Asking, Playing, ScheduleStep, schedule


@dataclass(frozen=True)
class PlayedGame:
    step: Playing
    record: Record
    turns: Sequence[Turn]
    standing: Standing | None
    """The participant's, if the game was played to its end."""


@dataclass(frozen=True)
class Run:
    stored: StoredRun
    protocol: Protocol
    game: AnyGame
    duplicate: bool

    @property
    def steps(self) -> list[ScheduleStep]:
        return schedule(self.protocol, self.stored.manifest.participant, self.game.default_seats)

    @property
    def design(self) -> bytes:
        """The same for runs that may be pooled: wording aside, they were given the same things."""
        manifest = self.stored.manifest
        blocks = [replace(block, instructions=[]) for block in self.protocol.blocks]
        bare = replace(
            self.protocol, exit_code="", consent=None, instructions=[], debriefing=[], instances=""
        )
        return msgspec.json.encode(
            (replace(bare, blocks=blocks, seed=0), manifest.instances, manifest.settings),
            order="sorted",
        )

    @property
    def most_seats(self) -> int:
        blocks, default = self.protocol.blocks, self.game.default_seats
        return max(len(b.seats_of(d, default)) for b in blocks for d in b.designs)

    def games(self, complain: Callable[[str], object]) -> Iterator[PlayedGame]:
        done = {entry.step for entry in self.stored.entries if entry.kind is EntryKind.DONE}
        for step in (step for step in self.steps if isinstance(step, Playing)):
            path = record_path(self.stored.folder, step.number)
            if step.key not in done and not path.exists():
                continue
            try:
                record = read_record(path)
                turns = list(bare_turns(self.game, record))
            except InputError as error:
                complain(f"A game is left out. {error}")
                continue
            over = turns and not self.game.to_act(turns[-1].after)
            places = (
                standings(self.game.scores(turns[-1].after), self.game.lowest_wins) if over else ()
            )
            yield PlayedGame(step, record, turns, places[step.seat] if places else None)

    def disturbed_turns(self, step: Playing) -> set[int | None]:
        """Those whose response times cannot be trusted."""
        kinds = (
            EntryKind.RESUMED,
            EntryKind.FOCUS_LOST,
            EntryKind.SAVE_FAILED,
            EntryKind.CODE_ASKED,
        )
        return {e.turn for e in self.stored.entries if e.step == step.key and e.kind in kinds}

    def answers(self) -> Iterator[tuple[Asking, Entry]]:
        given = {entry.step: entry for entry in self.stored.entries if entry.kind is EntryKind.DONE}
        return ((s, given[s.key]) for s in self.steps if isinstance(s, Asking) and s.key in given)


def flagged_turns(record: Record) -> set[int]:
    """A flag can be taken back, so the last word on each turn counts."""
    last = {mark.turn: mark.value for mark in record.marks if mark.kind == FLAG}
    return {turn for turn, on in last.items() if on}


def gather(roots: Sequence[Path], find_game: FindGame) -> tuple[list[Run], list[str]]:
    """Every run below the folders, once each, and what the reader should be told about them."""
    if missing := [root for root in roots if not root.is_dir()]:
        raise InputError(f"{missing[0]} is not a folder. Give the one that holds the runs.")
    found, problems = find_runs(*roots)
    notes = [f"A run is left out. {problem}" for problem in problems]
    notes += [line for run in found for line in run.damage]
    fullest: dict[str, StoredRun] = {}
    for run in found:
        if other := fullest.get(run.manifest.run):
            notes.append(
                f"{run.folder} and {other.folder} are copies of one run; the fuller is used."
            )
        fullest[run.manifest.run] = max(run, other, key=_size) if other else run
    counts = Counter(run.manifest.participant for run in fullest.values())
    for participant in (name for name, count in counts.items() if count > 1):
        same = [r.manifest for r in fullest.values() if r.manifest.participant == participant]
        places = ", ".join(f"{manifest.run} on {manifest.machine}" for manifest in same)
        notes.append(
            f"The same ID '{participant}' is in {len(same)} runs ({places}). They are not "
            "merged: the run column tells them apart."
        )
    runs = []
    for run in fullest.values():
        try:
            protocol = run.protocol()
            runs.append(
                Run(run, protocol, find_game(protocol.game), counts[run.manifest.participant] > 1)
            )
        except InputError as error:
            notes.append(f"A run is left out. {error}")
    if not runs:
        where = ", ".join(map(str, roots))
        raise InputError(" ".join([f"There are no lab runs in {where}.", *notes]))
    return runs, notes


def _size(run: StoredRun) -> int:
    return sum(path.stat().st_size for path in run.folder.rglob("*.jsonl"))

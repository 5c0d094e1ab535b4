"""The engine thread: it runs the models, paces their thinking and writes the record."""

import math
import threading
import time
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from queue import Empty, SimpleQueue

from msgspec import structs

from nothanks_game.engine import messages as m
from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import Match, Turn
from nothanks_game.engine.race import goes_on
from nothanks_game.engine.records import Mark, Record, RecordLine, now
from nothanks_game.engine.replay import impose, reopen
from nothanks_game.engine.stopwatch import Stopwatch
from nothanks_game.errors import reason
from nothanks_game.system.storage import Journal


@dataclass(frozen=True)
class GameSetup:
    """A game to be played on, or only looked at."""

    lineup: Lineup
    record: Record
    """How far it has come: a header alone for a new game."""
    save_to: Path | None = None
    """If this is `record.path`, the file is carried on; otherwise it is started."""
    live: bool = True
    must_save: bool = False
    """Stand still when a write fails, rather than play on unsaved."""
    fixed_wait: float | None = None
    """Seconds for every model's turn, in place of its thinking time."""
    imposed: tuple[int, str] | None = None
    """A seat and the move that it is made to play next."""
    inspected: bool = True
    """Keep what the models have in mind at each turn, for the debugger."""
    stamped: bool = False
    """Store the time of day with each move."""


class _StoppedError(Exception):
    pass


class EngineThread:
    """Shares nothing with its owner but a queue of commands and a queue of reports."""

    def __init__(self, setup: GameSetup) -> None:
        self._commands: SimpleQueue[m.Command] = SimpleQueue()
        self._reports: SimpleQueue[m.Report] = SimpleQueue()
        loop = _Loop(setup, self._commands, self._reports)
        # A daemon, so that a user's class that never answers cannot keep the program alive.
        self._thread = threading.Thread(target=loop.run, name="engine", daemon=True)
        self._thread.start()

    def send(self, command: m.Command) -> None:
        self._commands.put(command)

    def reports(self) -> Iterator[m.Report]:
        while not self._reports.empty():
            yield self._reports.get()

    def next_report(self) -> m.Report:
        """Waits for one, so it is not for the window's thread."""
        return self._reports.get()

    def stop(self, patience: float = 0.25) -> None:
        """Commands already sent are carried out first, so a last move still reaches the disk."""
        self.send(m.Stop())
        self._thread.join(patience)


class _Loop:
    def __init__(
        self, setup: GameSetup, commands: SimpleQueue[m.Command], reports: SimpleQueue[m.Report]
    ) -> None:
        self.setup = setup
        self.commands = commands
        self.report = reports.put
        self.journal = Journal(setup.save_to) if setup.save_to else None
        self.unsaved: list[RecordLine] = []
        self.failing = False
        self.postponed: deque[m.Command] = deque()
        self.deadline: float | None = None
        self.watch = Stopwatch()
        """How much of the present wait has passed."""

    def run(self) -> None:
        try:
            match = self.open()
            while True:
                self.obey(match, self.next_command())
        except _StoppedError:
            pass
        except BaseException as error:
            self.report(m.Failed(error))

    def open(self) -> Match:
        lineup, record = self.setup.lineup, self.setup.record
        if self.setup.imposed:
            move = impose(reopen(lineup, record)[0], *self.setup.imposed)
            record = replace(record, moves=[*record.moves, move])
        match, turns = reopen(lineup, record, self.setup.inspected)
        if self.setup.save_to != record.path:
            self.save(record.header, *record.moves, *record.marks)
        if match.over and record.end is None:
            self.save(match.end())
        opening = turns[0].before if turns else match.state
        minds, absent = match.snapshots(), match.series.absent
        self.watch = Stopwatch(match.clock)
        self.report(m.Began(record.header, opening, tuple(turns), minds, absent, match.clock))
        if match.over:
            self.report(m.Ended(match.series.knowledge()))
        return match

    def next_command(self) -> m.Command | None:
        """None when a model's wait, or a race's time, is up."""
        if self.postponed:
            return self.postponed.popleft()
        wait = None if self.deadline is None else max(0.0, self.deadline - time.perf_counter())
        try:
            return self.commands.get(timeout=wait)
        except Empty:
            return None

    def obey(self, match: Match, command: m.Command | None) -> None:
        match command:
            case m.Stop():
                raise _StoppedError
            case Mark():
                self.save(command)
                self.report(command)
            case m.Hold():
                self.hold()
            case m.Proceed(turn, speed) if self.setup.live and turn == match.turn:
                self.proceed(match, speed)
            case m.Act(turn, seat, action, seconds, at) if self.setup.live and turn == match.turn:
                if seat in match.waiting_for():
                    at = at or now()
                    self.moved(match, match.play(seat, action, seconds), at)
            case None if proposal := match.think():
                seat, decision = proposal
                at = now()
                self.moved(match, match.play(seat, decision.action, decision.seconds), at)

    def hold(self) -> None:
        self.watch.stop(time.perf_counter())
        self.deadline = None

    def proceed(self, match: Match, speed: float) -> None:
        began = time.perf_counter()  # Computing the move is part of the wait, not added to it.
        self.watch.stop(began)
        if proposal := match.think():
            seat, decision = proposal
            fixed = self.setup.fixed_wait if seat in match.plans else None
            wait = decision.seconds if fixed is None else fixed
            left = max(wait - self.watch.read(began), 0.0) / speed
            self.deadline = began + left
            if match.plans:
                thoughts = {who: plan.thought for who, plan in match.plans.items()}
                self.report(m.Thinking(match.turn, seat, decision, left, thoughts))
        if math.isfinite(speed):
            self.watch.start(began, speed)
        if people := match.waiting_for():
            self.report(m.Awaiting(match.turn, people))

    def moved(self, match: Match, turn: Turn, at: str) -> None:
        """`at` is from before the models took the move in, which may be slow."""
        was_running, speed = self.watch.running, self.watch.speed
        self.hold()
        carry_on = goes_on(match.game, turn.before, turn.after)
        if not (carry_on and was_running):
            self.watch = Stopwatch(match.clock)
        move = structs.replace(turn.move, at=at) if self.setup.stamped else turn.move
        self.save(move, *([match.end()] if match.over else []))
        self.report(m.Moved(turn, match.snapshots()))
        if match.over:
            self.report(m.Ended(match.series.knowledge()))
        elif carry_on and was_running:
            # Waiting for the screen would let wrong answers hold up the others.
            self.proceed(match, speed)

    def save(self, *lines: RecordLine) -> None:
        """Lines that could not be written are kept, and go out with the next."""
        if self.journal is None:
            return
        self.unsaved += lines
        while self.unsaved:
            try:
                self.journal.append(*self.unsaved)
            except OSError as error:
                if self.setup.must_save or not self.failing:
                    self.report(m.SaveFailed(reason(error), self.setup.must_save))
                self.failing = True
                if not self.setup.must_save:
                    return
                self.await_retry()
            else:
                self.unsaved.clear()
                if self.failing:
                    self.failing = False
                    self.report(m.SaveRecovered())

    def await_retry(self) -> None:
        while not isinstance(command := self.commands.get(), m.Retry):
            if isinstance(command, m.Stop):
                raise _StoppedError
            self.postponed.append(command)

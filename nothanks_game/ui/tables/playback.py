"""The window's side of a game: which turn is on the screen, and when the next one follows."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from nothanks_game.engine import messages as m
from nothanks_game.engine.match import Turn
from nothanks_game.engine.player import Decision, Scalar, Thought
from nothanks_game.engine.race import goes_on
from nothanks_game.engine.records import Mark, now
from nothanks_game.engine.snapshots import Snapshot
from nothanks_game.engine.stopwatch import Stopwatch
from nothanks_game.engine.thread import EngineThread, GameSetup
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables.table import Table

_LONGEST_REPLAYED_WAIT = 3.0


class Playback:
    """Turns already played are replayed at their own pace; past them, the engine is asked."""

    def __init__(
        self,
        setup: GameSetup,
        table: Table,
        clock: Callable[[], float],
        play: Callable[[Cue], None],
    ) -> None:
        self.setup = setup
        self.game = setup.lineup.game
        self.table = table
        self.speed = 1.0
        self.paused = False
        self.began: m.Began | None = None
        self.turns: list[Turn] = []
        self.position = 0
        """How many of `turns` the table shows as made."""
        self.snapshots: Mapping[int, tuple[Snapshot, ...]] = {}
        """The models' minds after the last of `turns`."""
        self.ended: m.Ended | None = None
        self._deliberation: m.Thinking | None = None
        self._covered = False
        self._clock = clock
        self._play = play
        self._engine = EngineThread(setup)
        self._motion: tuple[float, float] | None = None
        """When the animation began, and how long it is."""
        self._cues: list[tuple[float, Cue]] = []
        self._asked = self._acted = 0
        """The turns for which the engine was last told to proceed, and given a move."""
        self._awaited: m.Awaiting | None = None
        self._arrived: set[int] = set()
        """The turns whose waits are already behind them, because they have just been played."""
        self._under_way = False
        """Whether the engine's clock is running."""
        self._live = Stopwatch()
        """The engine's clock, as the screen has shown it."""
        self._replayed = Stopwatch()
        """How far the wait before a stored turn has come."""
        self._offered_at: float | None = None
        self._paused_at = 0.0

    @property
    def state(self) -> Any:
        assert self.began is not None
        return self.turns[self.position - 1].after if self.position else self.began.state

    @property
    def elapsed(self) -> float | None:
        if self._motion is None:
            return None
        return min((self._clock() - self._motion[0]) * self.speed, self._motion[1])

    @property
    def at_edge(self) -> bool:
        return self.began is not None and self.position == len(self.turns)

    @property
    def finished(self) -> bool:
        """The last move has been made, stored and shown."""
        return self.ended is not None and self.at_edge and self._motion is None

    @property
    def halted(self) -> bool:
        return self.paused or self._covered

    @property
    def racing(self) -> tuple[int, ...]:
        """The people who are in a live race's present puzzle."""
        if not (self.game.race and self.setup.live and self.began):
            return ()
        seats = self.game.to_act(self.turns[-1].after if self.turns else self.began.state)
        return tuple(seat for seat in seats if seat in self.setup.lineup.people)

    @property
    def model_is_next(self) -> bool:
        """Whether `fetch` would bring another turn."""
        if self.began is None or not self.setup.live:
            return False
        seats = self.game.to_act(self.turns[-1].after if self.turns else self.began.state)
        return not set(seats) <= set(self.setup.lineup.people)

    @property
    def thinking(self) -> int | None:
        if self.halted or self._motion is not None:
            return None
        if not self.at_edge:
            return self.turns[self.position].move.seat if self.turns else None
        return self._deliberation.seat if self._deliberation else None

    @property
    def deliberation(self) -> m.Thinking | None:
        """The thinking that leads up to the next turn, be it live or stored."""
        if self.at_edge or not self.turns:
            return self._deliberation
        turn = self.turns[self.position]
        move, thoughts = turn.move, dict(turn.reactions) if self.game.race else {}
        if turn.decision:
            thoughts[move.seat] = turn.decision
        if not thoughts:
            return None
        decision = Decision(move.action, move.seconds or 0.0, turn.decision or Thought())
        left = max(decision.seconds - self.thought_for, 0.0) / self.speed
        return m.Thinking(move.turn, move.seat, decision, left, thoughts)

    @property
    def thought_for(self) -> float:
        return (self._live if self.at_edge else self._replayed).read(self._clock())

    @property
    def may_act(self) -> tuple[int, ...]:
        coming = self.position + 1
        if not (self.at_edge and self.setup.live) or self._acted == coming:
            return ()
        elapsed = self.elapsed
        if elapsed is not None and (
            not self.turns or elapsed < self.table.ready_after(self.turns[-1])
        ):
            return ()
        if self.game.race:
            return self.racing if self._under_way else ()
        seats = self.game.to_act(self.state)
        if self._awaited and self._awaited.turn == coming:
            return self._awaited.seats
        return seats if set(seats) <= set(self.setup.lineup.people) else ()

    def update(self) -> Iterator[m.Report]:
        """Moves things on, and passes on what the engine has reported."""
        for report in self._engine.reports():
            self._take(report)
            yield report
        if (elapsed := self.elapsed) is not None and self._motion:
            while self._cues and self._cues[0][0] <= elapsed:
                self._play(self._cues.pop(0)[1])
            if elapsed >= self._motion[1]:
                self._motion = None
        if self.began and self._motion is None:
            self._advance()

    def frame_shown(self, could_act: bool) -> None:
        """A response time runs from the first frame on which the person could act."""
        if could_act and self._offered_at is None:
            self._offered_at = self._clock()
        if self._under_way and not self._live.running:
            self._live.start(self._clock(), self.speed)

    def act(self, seat: int, action: str, at: float) -> bool:
        if accepted := seat in self.may_act:
            self._acted = self.position + 1
            if self.game.race:
                seconds = self._live.read(at)
            else:
                seconds = max(at - self._offered_at, 0.0) if self._offered_at is not None else 0.0
            self._engine.send(m.Act(self._acted, seat, action, seconds))
        return accepted

    def mark(self, kind: str, turn: int | None = None, value: Scalar = True) -> None:
        self._engine.send(Mark(kind, len(self.turns) + 1 if turn is None else turn, value, now()))

    def retry(self) -> None:
        self._engine.send(m.Retry())

    def pause(self, paused: bool) -> None:
        if paused == self.paused:
            return
        self.paused = paused
        self._halt_or_go()
        if not self.game.race:  # There a move that beat the pause by a hair has had its wait.
            self._arrived.clear()
            self._replayed = Stopwatch()
        if paused:
            self._paused_at = self._clock()
        elif self._offered_at is not None:
            self._offered_at += self._clock() - max(self._paused_at, self._offered_at)

    def cover(self, covered: bool) -> None:
        """A race stands still while something lies over its table."""
        if self.game.race and covered != self._covered:
            self._covered = covered
            self._halt_or_go()

    def seek(self, position: int, animate: bool = False) -> None:
        if position == self.position + 1 and animate:
            self._show_next()
        elif position != self.position:
            self.position, self._motion, self._cues = position, None, []
            self._arrived.clear()
            self._rewind()

    def wind(self, seconds: float) -> None:
        """Stand this far into the thinking that leads up to the next stored turn."""
        self._replayed = Stopwatch(seconds)
        self._arrived.discard(self.position + 1)

    def fetch(self) -> None:
        """Have the next model move now. While paused, it joins `turns` without being shown."""
        self._engine.send(m.Proceed(len(self.turns) + 1, math.inf))

    def stop(self) -> None:
        self._engine.stop()

    def _take(self, report: m.Report) -> None:
        match report:
            case m.Began():
                self.began, self.turns, self.snapshots = (
                    report,
                    list(report.turns),
                    report.snapshots,
                )
                self.position = len(self.turns) if self.setup.live else 0
                self._live = Stopwatch(report.clock)
                if not self.turns and not self.paused:
                    self._animate(self.table.opening_seconds, [(0.0, Cue.FLIP)])
            case m.Thinking():
                self._deliberation = report
            case m.Awaiting():
                self._awaited = report
            case m.Moved(turn, snapshots):
                self.turns.append(turn)
                self.snapshots, self._deliberation, self._offered_at = snapshots, None, None
                self._arrived.add(turn.move.turn)
                if not goes_on(self.game, turn.before, turn.after):
                    self._under_way, self._live = False, Stopwatch()
                elif not self._under_way:
                    self._live = Stopwatch(turn.move.seconds or 0.0)
            case m.Ended():
                self.ended = report

    def _halt_or_go(self) -> None:
        self._asked, self._under_way = 0, False
        self._live.stop(self._clock())
        self._replayed.stop(self._clock())
        if self.halted:
            self._engine.send(m.Hold())

    def _advance(self) -> None:
        coming = self.position + 1
        if self.at_edge:
            if not (self.halted or self.ended or self._asked == coming):
                self._asked, self._under_way = coming, self.setup.live
                self._engine.send(m.Proceed(coming, self.speed))
        elif coming in self._arrived and (self._acted == coming or not self.halted):
            self._show_next()
        elif not self.halted:
            self._replayed.start(self._clock(), self.speed)
            if self._replayed.read(self._clock()) >= self._replayed_wait():
                self._show_next()

    def _replayed_wait(self) -> float:
        """A race's searches are worth watching in full; any other wait is cut short."""
        seconds = self.turns[self.position].move.seconds or 0.0
        thoughts = self.deliberation.thoughts.values() if self.deliberation else ()
        if self.game.race and any(step.children for t in thoughts for step in t.steps):
            return seconds
        return min(seconds, self._clock_at_position() + _LONGEST_REPLAYED_WAIT)

    def _clock_at_position(self) -> float:
        last = self.turns[self.position - 1] if self.position else None
        if last and goes_on(self.game, last.before, last.after):
            return last.move.seconds or 0.0
        return 0.0

    def _rewind(self) -> None:
        self._replayed = Stopwatch(self._clock_at_position())

    def _show_next(self) -> None:
        turn = self.turns[self.position]
        self.position += 1
        self._arrived.discard(self.position)
        self._rewind()
        self._animate(self.table.duration(turn), sorted(self.table.cues(turn), key=lambda c: c[0]))

    def _animate(self, seconds: float, cues: list[tuple[float, Cue]]) -> None:
        self._motion, self._cues = (self._clock(), seconds), cues

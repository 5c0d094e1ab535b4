"""The window's side of a game: which turn is on the screen, and when the next one follows."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any

from nothanks_game.engine import messages as m
from nothanks_game.engine.exhibits import Exhibit
from nothanks_game.engine.match import Turn
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.records import Mark, now
from nothanks_game.engine.thread import EngineThread, Sitting
from nothanks_game.ui.sounds import Cue
from nothanks_game.ui.table import Table

_LONGEST_REPLAYED_WAIT = 3.0


class Playback:
    """Turns already played are replayed at their own pace; past them, the engine is asked."""

    def __init__(
        self,
        sitting: Sitting,
        table: Table,
        clock: Callable[[], float],
        play: Callable[[Cue], None],
    ) -> None:
        self.sitting = sitting
        self.game = sitting.lineup.game
        self.table = table
        self.speed = 1.0
        self.paused = False
        self.began: m.Began | None = None
        self.turns: list[Turn] = []
        self.position = 0
        """How many of `turns` the table shows as made."""
        self.exhibits: Mapping[int, tuple[Exhibit, ...]] = {}
        """The models' minds after the last of `turns`."""
        self.ended: m.Ended | None = None
        self.deliberation: m.Thinking | None = None
        self._clock = clock
        self._play = play
        self._engine = EngineThread(sitting)
        self._motion: tuple[float, float] | None = None
        """When the animation began, and how long it is."""
        self._cues: list[tuple[float, Cue]] = []
        self._asked = self._acted = 0
        """The turns for which the engine was last told to proceed, and given a move."""
        self._awaited: m.Awaiting | None = None
        self._arrived = 0
        """The turn whose wait is already behind it, because it has just been played."""
        self._replay_due: float | None = None
        self._offered_at: float | None = None
        self._thinking_ends = 0.0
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
    def model_is_next(self) -> bool:
        """Whether `fetch` would bring another turn."""
        if self.began is None or not self.sitting.live:
            return False
        seats = self.game.to_act(self.turns[-1].after if self.turns else self.began.state)
        return not set(seats) <= set(self.sitting.lineup.people)

    @property
    def thinking(self) -> int | None:
        if self.paused or self._motion is not None:
            return None
        if not self.at_edge:
            return self.turns[self.position].move.seat if self.turns else None
        return self.deliberation.seat if self.deliberation else None

    @property
    def thought_for(self) -> float:
        if self.deliberation is None:
            return 0.0
        left = self._thinking_ends - (self._paused_at if self.paused else self._clock())
        return max(self.deliberation.decision.seconds - max(left, 0) * self.speed, 0)

    @property
    def may_act(self) -> tuple[int, ...]:
        coming = self.position + 1
        if not (self.at_edge and self.sitting.live) or self._acted == coming:
            return ()
        if self.game.race and self.paused:
            return ()
        elapsed = self.elapsed
        if elapsed is not None and (
            not self.turns or elapsed < self.table.ready_after(self.turns[-1])
        ):
            return ()
        seats = self.game.to_act(self.state)
        if self._awaited and self._awaited.turn == coming:
            return self._awaited.seats
        return seats if set(seats) <= set(self.sitting.lineup.people) else ()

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

    def act(self, seat: int, action: str, at: float) -> bool:
        if accepted := seat in self.may_act:
            self._acted = self.position + 1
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
        self.paused, self._asked, self._replay_due, self._arrived = paused, 0, None, 0
        if paused:
            self._paused_at = self._clock()
            self._engine.send(m.Hold())
        else:
            self._thinking_ends += self._clock() - self._paused_at
            if self._offered_at is not None:
                self._offered_at += self._clock() - max(self._paused_at, self._offered_at)

    def seek(self, position: int, animate: bool = False) -> None:
        if position == self.position + 1 and animate:
            self._show_next()
        elif position != self.position:
            self.position, self._motion, self._cues, self._replay_due = position, None, [], None

    def fetch(self) -> None:
        """Have the next model move now. While paused, it joins `turns` without being shown."""
        self._engine.send(m.Proceed(len(self.turns) + 1, math.inf))

    def stop(self) -> None:
        self._engine.stop()

    def _take(self, report: m.Report) -> None:
        match report:
            case m.Began():
                self.began, self.turns, self.exhibits = report, list(report.turns), report.exhibits
                self.position = len(self.turns) if self.sitting.live else 0
                if not self.turns and not self.paused:
                    self._animate(self.table.opening_seconds, [(0.0, Cue.FLIP)])
            case m.Thinking():
                self.deliberation, self._thinking_ends = report, self._clock() + report.seconds
            case m.Awaiting():
                self._awaited = report
            case m.Moved(turn, exhibits):
                self.turns.append(turn)
                self.exhibits, self.deliberation, self._offered_at = exhibits, None, None
                self._arrived = turn.move.turn
            case m.Ended():
                self.ended = report

    def _advance(self) -> None:
        coming = self.position + 1
        if self.at_edge:
            if not (self.paused or self.ended or self._asked == coming):
                self._asked = coming
                self._engine.send(m.Proceed(coming, self.speed))
        elif self._arrived == coming and (self._acted == coming or not self.paused):
            self._show_next()
        elif not self.paused:
            if self._replay_due is None:
                wait = min(self.turns[self.position].move.seconds or 0.0, _LONGEST_REPLAYED_WAIT)
                self._replay_due = self._clock() + wait / self.speed
            if self._clock() >= self._replay_due:
                self._show_next()

    def _show_next(self) -> None:
        turn = self.turns[self.position]
        self.position += 1
        self._replay_due, self._arrived = None, 0
        self._animate(self.table.duration(turn), sorted(self.table.cues(turn), key=lambda c: c[0]))

    def _animate(self, seconds: float, cues: list[tuple[float, Cue]]) -> None:
        self._motion, self._cues = (self._clock(), seconds), cues

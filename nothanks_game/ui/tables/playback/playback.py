"""Ties the cursor, the animation, the engine and the pacing together."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from nothanks_game.engine import messages as m
from nothanks_game.engine.match import Turn
from nothanks_game.engine.player import Decision, Scalar, Thought
from nothanks_game.engine.records import Mark, now
from nothanks_game.engine.snapshots import Snapshot
from nothanks_game.engine.thread import EngineThread, GameSetup
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables.playback.animation import Animation
from nothanks_game.ui.tables.playback.cursor import Cursor
from nothanks_game.ui.tables.playback.engine_client import EngineClient
from nothanks_game.ui.tables.playback.pacing import pacing_for
from nothanks_game.ui.tables.table import Table


class Playback:
    """Turns already played are replayed at their own pace; past them, the engine is asked."""

    def __init__(
        self,
        setup: GameSetup,
        thread: EngineThread,
        table: Table,
        clock: Callable[[], float],
        play: Callable[[Cue], object],
        speed: float = 1.0,
        haste: float = 1.0,
    ) -> None:
        """`speed` quickens all that is shown, and `haste` the waits before moves beyond that."""
        self.setup = setup
        self.game = setup.lineup.game
        self.table = table
        self.speed = speed
        self.paused = False
        self.animation = Animation(clock, play, speed)
        self._cursor = Cursor()
        self._engine = EngineClient(thread)
        self._haste = haste
        self._pacing = pacing_for(setup.lineup, self._thinking_speed)
        self._clock = clock
        self._covered = False

    @property
    def began(self) -> m.Began | None:
        return self._engine.began

    @property
    def ended(self) -> m.Ended | None:
        return self._engine.ended

    @property
    def turns(self) -> list[Turn]:
        return self._cursor.turns

    @property
    def position(self) -> int:
        return self._cursor.position

    @property
    def state(self) -> Any:
        return self._cursor.state

    @property
    def snapshots(self) -> Mapping[int, tuple[Snapshot, ...]]:
        """By seat, what the models have in mind at the state shown."""
        turn = self._cursor.upcoming
        return turn.snapshots if turn else self._engine.snapshots

    @property
    def at_edge(self) -> bool:
        return self.began is not None and self._cursor.at_edge

    @property
    def finished(self) -> bool:
        """The last move has been made, stored and shown."""
        return self.ended is not None and self.at_edge and not self.animation.running

    @property
    def halted(self) -> bool:
        return self.paused or self._covered

    @property
    def racing(self) -> tuple[int, ...]:
        """The people who are in a live race's present puzzle."""
        if not (self.setup.live and self.began):
            return ()
        return self._pacing.racers(self._cursor.latest_state)

    @property
    def model_is_next(self) -> bool:
        """Whether `fetch` would bring another turn."""
        if not (self.setup.live and self.began):
            return False
        seats = self.game.to_act(self._cursor.latest_state)
        return any(seat not in self.setup.lineup.people for seat in seats)

    @property
    def thinking(self) -> int | None:
        if self.halted or self.animation.running:
            return None
        if turn := self._cursor.upcoming:
            return turn.move.seat
        return self._engine.thinking.seat if self._engine.thinking else None

    @property
    def deliberation(self) -> m.Thinking | None:
        """The thinking that leads up to the next turn, be it live or stored."""
        if (turn := self._cursor.upcoming) is None:
            return self._engine.thinking
        move, thoughts = turn.move, self._pacing.thoughts(turn)
        if not thoughts:
            return None
        decision = Decision(move.action, move.seconds or 0.0, turn.decision or Thought())
        left = max(decision.seconds - self.thought_for, 0.0) / self._thinking_speed
        return m.Thinking(move.turn, move.seat, decision, left, thoughts)

    @property
    def thought_for(self) -> float:
        watch = self._pacing.live if self.at_edge else self._pacing.replay
        return watch.read(self._clock())

    @property
    def may_act(self) -> tuple[int, ...]:
        coming = self._cursor.coming
        if not (self.at_edge and self.setup.live) or self._engine.has_acted(coming):
            return ()
        if not self._seen_enough():
            return ()
        return self._pacing.may_act(self.state, self._engine.awaited(coming))

    def update(self) -> Iterator[m.Report]:
        """Moves things on, and passes on what the engine has reported."""
        for report in self._engine.reports():
            match report:
                case m.Began():
                    self._begin(report)
                case m.Moved(turn):
                    self.turns.append(turn)
                    self._pacing.replay.waited_for.add(turn.move.turn)
                    self._pacing.moved(turn)
            yield report
        self.animation.update()
        if self.began and not self.animation.running:
            self._advance()

    def frame_shown(self, could_act: bool, at: float | None = None) -> None:
        """A person's time runs from what they have seen, not from what the engine has said."""
        self._pacing.frame_shown(could_act, self._clock() if at is None else at)

    def act(self, seat: int, action: str, at: float) -> bool:
        """Says whether the move was accepted."""
        if seat not in self.may_act:
            return False
        seconds = self._pacing.response_seconds(at)
        stamp = now(self._clock() - at) if self.setup.stamped else None
        self._engine.act(self._cursor.coming, seat, action, seconds, stamp)
        return True

    def mark(self, kind: str, turn: int | None = None, value: Scalar = True) -> None:
        self._engine.mark(Mark(kind, len(self.turns) + 1 if turn is None else turn, value, now()))

    def retry(self) -> None:
        self._engine.retry()

    def set_speed(self, speed: float) -> None:
        """It holds at once, also for an animation or a wait that has begun."""
        if speed != self.speed:
            self.speed = speed
            self.animation.set_speed(speed)
            for clock in (self._pacing.live, self._pacing.replay):
                clock.set_speed(self._thinking_speed, self._clock())

    def pause(self, paused: bool) -> None:
        if paused != self.paused:
            self.paused = paused
            self._hold_if_halted()
            self._pacing.pause(paused, self._clock())

    def cover(self, covered: bool) -> None:
        """Something lies over the table, or no longer does."""
        if self._pacing.stops_when_covered and covered != self._covered:
            self._covered = covered
            self._hold_if_halted()

    def seek(self, position: int, animate: bool = False) -> None:
        if position == self.position + 1 and animate:
            self._show_next()
        elif position != self.position:
            self._cursor.position = position
            self.animation.cancel()
            self._pacing.replay.start_over(self._pacing.clock_after(self._cursor.last_shown))

    def wind(self, seconds: float) -> None:
        """Stand this far into the thinking that leads up to the next stored turn."""
        self._pacing.wind(self._cursor.coming, seconds)

    def fetch(self) -> None:
        """Have the next model move now. While paused, it joins `turns` without being shown."""
        self._engine.hurry(len(self.turns) + 1)

    def stop(self) -> None:
        self._engine.stop()

    @property
    def _thinking_speed(self) -> float:
        return self.speed * self._haste

    def _begin(self, began: m.Began) -> None:
        self._cursor = Cursor(began.state, began.turns, len(began.turns) if self.setup.live else 0)
        self._pacing.live.set(began.clock)
        if not (began.turns or self.paused):
            self.animation.start(self.table.opening_seconds, [(0.0, Cue.FLIP)])

    def _seen_enough(self) -> bool:
        """Of the animation, for a person to make the next move. The deal is always seen out."""
        elapsed, turn = self.animation.elapsed, self._cursor.last_shown
        if elapsed is None:
            return True
        return turn is not None and elapsed >= self.table.ready_after(turn)

    def _hold_if_halted(self) -> None:
        if self.halted:
            self._pacing.live.halt(self._clock())
            self._pacing.replay.halt(self._clock())
            self._engine.hold()

    def _advance(self) -> None:
        cursor, pacing = self._cursor, self._pacing
        if (turn := cursor.upcoming) is None:
            if not self.halted and self._engine.proceed(cursor.coming, self._thinking_speed):
                pacing.live.under_way = self.setup.live
        elif cursor.coming in pacing.replay.waited_for:
            if not self.halted or self._engine.has_acted(cursor.coming):
                self._show_next()
        elif not self.halted:
            pacing.replay.run(self._clock())
            if pacing.replay.read(self._clock()) >= pacing.replayed_wait(turn, cursor.last_shown):
                self._show_next()

    def _show_next(self) -> None:
        turn = self._cursor.advance()
        self._pacing.replay.waited_for.discard(self.position)
        self._pacing.replay.set(self._pacing.clock_after(turn))
        self.animation.start(self.table.duration(turn), self.table.cues(turn))

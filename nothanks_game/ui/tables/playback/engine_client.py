"""The window's end of the engine's two queues: what it has asked, and what it has heard."""

import math
from collections.abc import Iterator, Mapping

from nothanks_game.engine import messages as m
from nothanks_game.engine.records import Mark
from nothanks_game.engine.snapshots import Snapshot
from nothanks_game.engine.thread import EngineThread


class EngineClient:
    def __init__(self, thread: EngineThread) -> None:
        self.began: m.Began | None = None
        self.ended: m.Ended | None = None
        self.thinking: m.Thinking | None = None
        """The move that a model is working toward now."""
        self.snapshots: Mapping[int, tuple[Snapshot, ...]] = {}
        """The models' minds after the latest turn."""
        self._thread = thread
        self._awaiting: m.Awaiting | None = None
        self._asked_for: tuple[int, float] | None = None
        self._acted_in: int | None = None

    def reports(self) -> Iterator[m.Report]:
        for report in self._thread.reports():
            self._note(report)
            yield report

    def awaited(self, turn: int) -> tuple[int, ...]:
        """The people whose move the engine has said that it is waiting for."""
        return self._awaiting.seats if self._awaiting and self._awaiting.turn == turn else ()

    def has_acted(self, turn: int) -> bool:
        return self._acted_in == turn

    def proceed(self, turn: int, speed: float) -> bool:
        """Asks for a turn, once at each speed. Says whether it did so now."""
        if self.ended or self._asked_for == (turn, speed):
            return False
        self._asked_for = turn, speed
        self._thread.send(m.Proceed(turn, speed))
        return True

    def hurry(self, turn: int) -> None:
        """Has a model move without its wait."""
        self._thread.send(m.Proceed(turn, math.inf))

    def hold(self) -> None:
        """Stops the models' clock, so that the turn has to be asked for again."""
        self._asked_for = None
        self._thread.send(m.Hold())

    def act(self, turn: int, seat: int, action: str, seconds: float, at: str | None = None) -> None:
        self._acted_in = turn
        self._thread.send(m.Act(turn, seat, action, seconds, at))

    def mark(self, mark: Mark) -> None:
        self._thread.send(mark)

    def retry(self) -> None:
        self._thread.send(m.Retry())

    def stop(self) -> None:
        self._thread.stop()

    def _note(self, report: m.Report) -> None:
        match report:
            case m.Began():
                self.began, self.snapshots = report, report.snapshots
            case m.Thinking():
                self.thinking = report
            case m.Awaiting():
                self._awaiting = report
            case m.Moved():
                self.thinking, self.snapshots = None, report.snapshots
            case m.Ended():
                self.ended = report

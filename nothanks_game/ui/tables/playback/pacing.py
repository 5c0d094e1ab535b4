"""All that differs, for the window, between taking turns and racing."""

from abc import ABC, abstractmethod
from typing import Any

from nothanks_game.engine.lineup import Lineup
from nothanks_game.engine.match import Turn
from nothanks_game.engine.player import Thought
from nothanks_game.engine.race import goes_on
from nothanks_game.ui.tables.playback.clocks import LiveClock, ReplayClock, ResponseTimer

LONGEST_REPLAYED_WAIT = 3.0


class Pacing(ABC):
    stops_when_covered: bool
    """Whether the game stands still while a dialog lies over its table."""

    def __init__(self, lineup: Lineup, speed: float) -> None:
        self.live = LiveClock(speed)
        self.replay = ReplayClock(speed)
        self._game = lineup.game
        self._people = lineup.people

    @abstractmethod
    def racers(self, state: Any) -> tuple[int, ...]:
        """The people who are up against the models' clock."""

    @abstractmethod
    def may_act(self, state: Any, awaited: tuple[int, ...]) -> tuple[int, ...]:
        """The people who may move. `awaited` are those that the engine has asked for."""

    @abstractmethod
    def response_seconds(self, now: float) -> float:
        """What a person's move, made now, has taken."""

    @abstractmethod
    def thoughts(self, turn: Turn) -> dict[int, Thought]:
        """By seat, the thinking that went on before a stored turn."""

    @abstractmethod
    def clock_after(self, turn: Turn | None) -> float:
        """Where the clock stands once a turn has been shown."""

    @abstractmethod
    def replayed_wait(self, turn: Turn, previous: Turn | None) -> float:
        """The time on the clock at which a stored turn is shown."""

    @abstractmethod
    def frame_shown(self, could_act: bool, now: float) -> None: ...

    @abstractmethod
    def moved(self, turn: Turn) -> None:
        """The engine has played a turn."""

    @abstractmethod
    def pause(self, paused: bool, now: float) -> None:
        """What a pause, or its end, does besides stopping both clocks."""

    @abstractmethod
    def wind(self, turn: int, seconds: float) -> None:
        """The debugger stands this far into the thinking before a stored turn."""


class TurnTaking(Pacing):
    """Every move has a clock of its own, and a person has all the time in the world."""

    stops_when_covered = False

    def __init__(self, lineup: Lineup, speed: float) -> None:
        super().__init__(lineup, speed)
        self._response = ResponseTimer()

    def racers(self, state: Any) -> tuple[int, ...]:
        return ()

    def may_act(self, state: Any, awaited: tuple[int, ...]) -> tuple[int, ...]:
        if awaited:
            return awaited
        seats = self._game.to_act(state)
        return seats if set(seats) <= set(self._people) else ()

    def response_seconds(self, now: float) -> float:
        return self._response.read(now)

    def thoughts(self, turn: Turn) -> dict[int, Thought]:
        return {turn.move.seat: turn.decision} if turn.decision else {}

    def clock_after(self, turn: Turn | None) -> float:
        return 0.0

    def replayed_wait(self, turn: Turn, previous: Turn | None) -> float:
        return min(turn.move.seconds or 0.0, LONGEST_REPLAYED_WAIT)

    def frame_shown(self, could_act: bool, now: float) -> None:
        self.live.frame_shown(now)
        if could_act:
            self._response.offer(now)

    def moved(self, turn: Turn) -> None:
        self.live.set(0.0)
        self._response.reset()

    def pause(self, paused: bool, now: float) -> None:
        self.replay.start_over()
        if paused:
            self._response.pause(now)
        else:
            self._response.resume(now)

    def wind(self, turn: int, seconds: float) -> None:
        """Playing on starts the wait afresh."""


class Racing(Pacing):
    """Everyone works on one puzzle against one clock, which runs on through wrong answers."""

    stops_when_covered = True

    def racers(self, state: Any) -> tuple[int, ...]:
        return tuple(seat for seat in self._game.to_act(state) if seat in self._people)

    def may_act(self, state: Any, awaited: tuple[int, ...]) -> tuple[int, ...]:
        return self.racers(state) if self.live.under_way else ()

    def response_seconds(self, now: float) -> float:
        return self.live.read(now)

    def thoughts(self, turn: Turn) -> dict[int, Thought]:
        thoughts = dict(turn.reactions)
        if turn.decision:
            thoughts[turn.move.seat] = turn.decision
        return thoughts

    def clock_after(self, turn: Turn | None) -> float:
        if turn and goes_on(self._game, turn.before, turn.after):
            return turn.move.seconds or 0.0
        return 0.0

    def replayed_wait(self, turn: Turn, previous: Turn | None) -> float:
        """A search is worth watching in full; any other wait is cut short."""
        seconds = turn.move.seconds or 0.0
        if any(step.children for thought in self.thoughts(turn).values() for step in thought.steps):
            return seconds
        return min(seconds, self.clock_after(previous) + LONGEST_REPLAYED_WAIT)

    def frame_shown(self, could_act: bool, now: float) -> None:
        self.live.frame_shown(now)

    def moved(self, turn: Turn) -> None:
        runs_on = self.live.under_way and goes_on(self._game, turn.before, turn.after)
        if not runs_on:
            self.live.set(self.clock_after(turn))

    def pause(self, paused: bool, now: float) -> None:
        """Nothing starts over: a move that beat the pause by a hair has had its wait."""

    def wind(self, turn: int, seconds: float) -> None:
        self.replay.set(seconds)
        self.replay.waited_for.discard(turn)


def pacing_for(lineup: Lineup, speed: float) -> Pacing:
    return Racing(lineup, speed) if lineup.game.race else TurnTaking(lineup, speed)

"""The three ways in which the time before a move is counted. Each is told the time."""

from nothanks_game.engine.stopwatch import Stopwatch


class ResponseTimer:
    """A person's time over a turn: from the first frame on which they could act, less pauses."""

    def __init__(self) -> None:
        self._offered_at: float | None = None
        self._paused_at = 0.0

    def offer(self, now: float) -> None:
        if self._offered_at is None:
            self._offered_at = now

    def pause(self, now: float) -> None:
        self._paused_at = now

    def resume(self, now: float) -> None:
        if self._offered_at is not None:
            self._offered_at += now - max(self._paused_at, self._offered_at)

    def read(self, now: float) -> float:
        """A move made before it was offered took no time."""
        return 0.0 if self._offered_at is None else max(now - self._offered_at, 0.0)

    def reset(self) -> None:
        self._offered_at = None


class _GameClock:
    """It counts the game's own seconds, of which `speed` pass in a real one."""

    def __init__(self, speed: float) -> None:
        self._speed = speed
        self._watch = Stopwatch()

    def read(self, now: float) -> float:
        return self._watch.read(now)

    def set_speed(self, speed: float, now: float) -> None:
        self._speed = speed
        if self._watch.running:
            self._watch.start(now, speed)


class LiveClock(_GameClock):
    """The engine's clock as the screen has shown it: a race's time, or a model's thinking."""

    def __init__(self, speed: float = 1.0) -> None:
        super().__init__(speed)
        self.under_way = False
        """Whether the engine's own is running. This one follows from the next frame."""

    def frame_shown(self, now: float) -> None:
        if self.under_way and not self._watch.running:
            self._watch.start(now, self._speed)

    def halt(self, now: float) -> None:
        self.under_way = False
        self._watch.stop(now)

    def set(self, seconds: float) -> None:
        """It stands there until the engine is under way again."""
        self.under_way = False
        self._watch = Stopwatch(seconds)


class ReplayClock(_GameClock):
    """The wait before a turn that has been played already."""

    def __init__(self, speed: float = 1.0) -> None:
        super().__init__(speed)
        self.waited_for: set[int] = set()
        """The turns whose waits are behind them, because they have only just been played."""

    def run(self, now: float) -> None:
        self._watch.start(now, self._speed)

    def halt(self, now: float) -> None:
        self._watch.stop(now)

    def set(self, seconds: float) -> None:
        self._watch = Stopwatch(seconds)

    def start_over(self, seconds: float = 0.0) -> None:
        """From here on every turn has its wait, also one that has only just been played."""
        self.waited_for.clear()
        self.set(seconds)

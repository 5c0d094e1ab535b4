"""A game's own seconds, which stand still in a pause and may run faster than real ones."""


class Stopwatch:
    """It is told the time, so that it serves the engine's clock and the window's alike."""

    def __init__(self, seconds: float = 0.0) -> None:
        self.speed = 1.0
        self._seconds = seconds
        self._since: float | None = None

    @property
    def running(self) -> bool:
        return self._since is not None

    def read(self, now: float) -> float:
        if self._since is None or now <= self._since:
            return self._seconds
        return self._seconds + (now - self._since) * self.speed

    def start(self, now: float, speed: float) -> None:
        self._seconds, self._since, self.speed = self.read(now), now, speed

    def stop(self, now: float) -> None:
        self._seconds, self._since = self.read(now), None

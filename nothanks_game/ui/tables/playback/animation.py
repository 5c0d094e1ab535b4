"""The timer of one move's animation, and its sounds."""

from collections.abc import Callable, Iterable

from nothanks_game.ui.platform.sounds import Cue


class Animation:
    def __init__(
        self, clock: Callable[[], float], play: Callable[[Cue], object], speed: float = 1.0
    ) -> None:
        self.duration = 0.0
        self._clock = clock
        self._play = play
        self._speed = speed
        self._began: float | None = None
        self._cues: list[tuple[float, Cue]] = []

    @property
    def running(self) -> bool:
        return self._began is not None

    @property
    def elapsed(self) -> float | None:
        """In the animation's own seconds; None when all is still."""
        if self._began is None:
            return None
        return min((self._clock() - self._began) * self._speed, self.duration)

    def start(self, duration: float, cues: Iterable[tuple[float, Cue]] = ()) -> None:
        self._began = self._clock()
        self.duration = duration
        self._cues = sorted(cues, key=lambda cue: cue[0])

    def set_speed(self, speed: float) -> None:
        """One that is running goes on from where it is."""
        if (elapsed := self.elapsed) is not None:
            self._began = self._clock() - elapsed / speed
        self._speed = speed

    def cancel(self) -> None:
        self._began = None

    def update(self) -> None:
        """Plays the sounds that are due, and stops at the end."""
        if (elapsed := self.elapsed) is None:
            return
        while self._cues and self._cues[0][0] <= elapsed:
            _, cue = self._cues.pop(0)
            self._play(cue)
        if elapsed >= self.duration:
            self._began = None

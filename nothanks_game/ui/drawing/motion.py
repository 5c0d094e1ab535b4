"""Easing, on clock time rather than by the frame."""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.geometry import clamp, lerp


def ease(share: float) -> float:
    share = clamp(share)
    return 4 * share**3 if share < 0.5 else 1 - (2 - 2 * share) ** 3 / 2


def ease_out(share: float) -> float:
    return 1 - (1 - clamp(share)) ** 3


def phase(elapsed: float, start: float, duration: float) -> float:
    """How far, from 0 to 1 and eased, a part of an animation has come."""
    return ease((elapsed - start) / duration)


class _Tween(NamedTuple):
    start: float
    target: float
    began: float


class Motion:
    """The window's clock. Frames are drawn only while something has asked for them."""

    def __init__(self, clock: Callable[[], float] = time.perf_counter) -> None:
        self.clock = clock
        self.now = clock()
        self.reduced = False
        self.wants_frame = True
        self.moved = False
        self._tweens: dict[Hashable, _Tween] = {}
        self._followed: dict[Hashable, _Tween] = {}

    def tick(self) -> None:
        self.now = self.clock()

    def begin_frame(self) -> None:
        self.wants_frame = False
        self._tweens, self._followed = self._followed, {}

    def redraw(self) -> None:
        self.wants_frame = True

    def follow(self, key: Hashable, target: float, duration: float = theme.QUICK) -> float:
        """A value that eases to `target` whenever that changes. Unused keys are forgotten."""
        tween = self._tweens.get(key)
        if tween is None or self.reduced:
            tween = _Tween(target, target, self.now - duration)
        value = lerp(tween.start, tween.target, ease_out((self.now - tween.began) / duration))
        if target != tween.target:
            tween = _Tween(value, target, self.now)
        self._followed[key] = tween
        if self.now < tween.began + duration and tween.start != target:
            self.redraw()
            return value
        return target

    @contextmanager
    def watched(self) -> Iterator[dict[Hashable, Any]]:
        """Collects the tweens followed meanwhile. Afterwards `moved` says if a frame was wanted."""
        outer, wanted = self._followed, self.wants_frame
        self._followed, self.wants_frame = {}, False
        try:
            yield self._followed
        finally:
            outer.update(self._followed)
            self._followed, self.moved = outer, self.wants_frame
            self.wants_frame |= wanted

    def keep(self, tweens: dict[Hashable, Any]) -> None:
        self._followed.update(tweens)

    def place(self, key: Hashable, value: float) -> float:
        """Put a followed value somewhere at once, as when the pointer is holding it."""
        self._followed[key] = _Tween(value, value, self.now)
        return value

    def since(self, began: float, duration: float) -> float:
        """Seconds since `began`, up to `duration`, asking for frames until then."""
        if self.reduced or self.now >= began + duration:
            return duration
        self.redraw()
        return max(self.now - began, 0.0)

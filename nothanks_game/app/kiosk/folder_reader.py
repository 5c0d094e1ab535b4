"""Reading the data folder on a thread, since a full or a distant one would hold up the window."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import partial
from pathlib import Path

from nothanks_game.lab.register import Register
from nothanks_game.system.background import in_background

PATIENCE: float | None = 0.05
"""Seconds for which the window waits, so that a folder that is quickly read does not flicker."""


class FolderReader:
    def __init__(self) -> None:
        self._reading: tuple[Future[Register], Callable[[Register], object]] | None = None

    @property
    def busy(self) -> bool:
        return self._reading is not None

    def read(self, root: Path, then: Callable[[Register], object]) -> None:
        """In place of any reading that has not ended. `then` is called now, or from `update`."""
        future = in_background(partial(Register, root))
        self._reading = future, then
        wait([future], PATIENCE)
        self.update()

    def update(self) -> None:
        if self._reading and self._reading[0].done():
            (future, then), self._reading = self._reading, None
            then(future.result())

"""A run of training in a folder, which carries on from its checkpoint after a stop or a kill."""

import json
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import numpy as np
from filelock import FileLock, Timeout

from nothanks_game.errors import InputError
from nothanks_game.games.hanabi.players.rainbow.network import Layers
from nothanks_game.games.hanabi.training import checkpoint
from nothanks_game.games.hanabi.training.curve import Point
from nothanks_game.games.hanabi.training.settings import Settings
from nothanks_game.games.hanabi.training.trainer import Trainer
from nothanks_game.system.storage import drafts_in, make_folder, remove

SAVE_EVERY = 30.0
"""Seconds."""


class Trained(NamedTuple):
    layers: Layers
    points: list[Point]
    seconds: float
    """Of CPU time, over all its sittings."""


def train(
    folder: Path, settings: Settings, watch: Callable[[Trainer], object] = lambda _: None
) -> Trained:
    """`watch` is called before the first step and after each. A finished run is only read."""
    with _locked(folder):
        path, trainer = folder / checkpoint.NAME, Trainer(settings)
        seconds = _restore(trainer, path) if path.exists() else 0.0
        began, saved = time.process_time() - seconds, time.perf_counter()
        watch(trainer)
        while not trainer.finished:
            trainer.advance()
            if trainer.finished or time.perf_counter() - saved >= SAVE_EVERY:
                seconds = time.process_time() - began
                state = json.dumps(trainer.rng.bit_generator.state)
                head = checkpoint.Head(settings, trainer.step, seconds, state)
                checkpoint.FORMAT.write(path, head, trainer.arrays())
                saved = time.perf_counter()
            watch(trainer)
    return Trained(trainer.layers, trainer.curve.points(trainer.step), seconds)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    make_folder(folder)
    try:
        held = FileLock(folder / "training.lock", timeout=0).acquire()
    except Timeout:
        raise InputError(f"Another program is training in {folder}.") from None
    with held:
        for draft in drafts_in(folder):
            remove(draft)
        yield


def _restore(trainer: Trainer, path: Path) -> float:
    head, arrays = checkpoint.read(path, trainer.settings)
    trainer.step = head.step
    if _layout(arrays) != _layout(trainer.arrays()):
        raise checkpoint.FORMAT.refusal(path, "its arrays do not fit its settings")
    trainer.rng.bit_generator.state = json.loads(head.rng)
    trainer.restore(arrays)
    return head.seconds


def _layout(arrays: dict[str, np.ndarray]) -> dict[str, object]:
    return {name: (array.shape, array.dtype) for name, array in arrays.items()}

"""How far a run has got, noted beside its files, so that one cut short does not pass for a kill."""

import os
from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec import Struct

from nothanks_game.errors import InputError
from nothanks_game.system.textfile import MEGABYTE, read_text

PROGRESS = "progress.json"

_WIDTH = 80


class Progress(Struct, frozen=True):
    """Noted after what it counts is on the disk, so it can be behind but never ahead."""

    lines: int = 0
    """Of the journal."""
    step: str = ""
    moves: int = 0
    """In that step's game."""


def read_progress(folder: Path) -> Progress:
    try:
        return msgspec.json.decode(read_text(folder / PROGRESS, MEGABYTE).content, type=Progress)
    except (InputError, msgspec.DecodeError, RecursionError):
        return Progress()


def write_progress(folder: Path, progress: Progress) -> None:
    """Called at every move, so it writes over the old in place and does not wait for the disk."""
    with suppress(OSError):
        descriptor = os.open(folder / PROGRESS, os.O_WRONLY | os.O_CREAT, 0o666)
        with os.fdopen(descriptor, "wb") as file:
            file.write(msgspec.json.encode(progress).ljust(_WIDTH))

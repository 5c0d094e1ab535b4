"""The file from which a run of training carries on. `Trainer.arrays` says what its arrays are."""

import json
from pathlib import Path
from typing import Annotated, Any

import msgspec
import numpy as np
from msgspec import Meta, Struct

from nothanks_game.errors import InputError
from nothanks_game.games.hanabi.training.settings import Settings
from nothanks_game.system.array_files import ArrayFormat

NAME = "checkpoint.npz"


class Head(Struct, frozen=True):
    settings: Settings
    step: Annotated[int, Meta(ge=0)]
    seconds: float
    """Of CPU time, over all its sittings."""
    rng: str
    """The generator's state as JSON text, since its integers have 128 bits."""


FORMAT = ArrayFormat(
    "a Rainbow checkpoint",
    1,
    Head,
    1_000_000_000,
    "Delete it to start again, or use another folder.",
)


def read(path: Path, settings: Settings) -> tuple[Head, dict[str, np.ndarray]]:
    """Only that of a run with the same settings."""
    head, arrays = FORMAT.read(path)
    if head.settings != settings:
        raise InputError(f"{path.parent} holds {_other_run(head.settings, settings)}")
    if head.step > settings.steps:
        raise FORMAT.refusal(path, "it is past the end of its run")
    try:
        np.random.PCG64().state = json.loads(head.rng)
    except (KeyError, OverflowError, TypeError, ValueError):
        raise FORMAT.refusal(path, "its random state is wrong") from None
    return head, arrays


def _other_run(stored: Settings, asked: Settings) -> str:
    if command := stored.command():
        return (
            f"a run with other settings. Carry it on with '{command}' and the same --out, "
            "or use another folder."
        )
    old, new = _flat(stored), _flat(asked)
    were = [f"{name} {old[name]}, not {new[name]}" for name in new if old[name] != new[name]]
    return f"a run with other settings ({'; '.join(were[:3])}). Use another folder."


def _flat(settings: Settings) -> dict[str, Any]:
    fields = msgspec.to_builtins(settings)
    design, method = fields.pop("design"), fields.pop("method")
    return {"partners": fields.pop("company"), **fields, **design, **method}

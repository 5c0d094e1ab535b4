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
    stored, asked = _flat(head.settings), _flat(settings)
    if differing := [name for name in asked if stored[name] != asked[name]]:
        were = "; ".join(f"{name} {stored[name]}, not {asked[name]}" for name in differing[:3])
        raise InputError(
            f"{path.parent} holds a run with other settings ({were}). "
            "Give the same ones to carry it on, or use another folder."
        )
    if head.step > settings.steps:
        raise FORMAT.refusal(path, "it is past the end of its run")
    try:
        np.random.PCG64().state = json.loads(head.rng)
    except (KeyError, OverflowError, TypeError, ValueError):
        raise FORMAT.refusal(path, "its random state is wrong") from None
    return head, arrays


def _flat(settings: Settings) -> dict[str, Any]:
    fields = msgspec.to_builtins(settings)
    design, method = fields.pop("design"), fields.pop("method")
    return {"partners": fields.pop("company"), **fields, **design, **method}

"""Answers that are being typed, kept so that a kill does not cost them."""

from contextlib import suppress
from pathlib import Path

import msgspec

from nothanks_game.errors import InputError
from nothanks_game.lab.journal import Answer
from nothanks_game.system.textfile import MEGABYTE, read_text

DRAFTS = "drafts.json"

Drafts = dict[str, Answer]
"""By step."""


def read_drafts(folder: Path) -> Drafts:
    try:
        return msgspec.json.decode(read_text(folder / DRAFTS, 10 * MEGABYTE).content, type=Drafts)
    except (InputError, msgspec.DecodeError, RecursionError):
        return {}


def write_drafts(folder: Path, drafts: Drafts) -> None:
    """Called at every key, so it neither waits for the disk nor holds up the run if it fails."""
    with suppress(OSError):
        if drafts:
            fresh = folder / f".{DRAFTS}"
            fresh.write_bytes(msgspec.json.encode(drafts))
            fresh.replace(folder / DRAFTS)
        else:
            (folder / DRAFTS).unlink(missing_ok=True)

"""What the player has chosen, remembered between launches."""

from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from nothanks_game.engine.player import Scalar
from nothanks_game.errors import InputError, reason
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import replace_file, set_aside
from nothanks_game.system.textfile import MEGABYTE, read_text

VERSION = 1


class Settings(Struct):
    version: Annotated[int, Meta(ge=1, le=VERSION)] = VERSION
    volume: Annotated[float, Meta(ge=0, le=1)] = 0.5
    speed: Annotated[float, Meta(ge=0.25, le=8)] = 1.0
    reduced_motion: bool = False
    text_size: Annotated[float, Meta(ge=1, le=1.3)] = 1.0
    fullscreen: bool = False
    tutorial_offered: bool = False
    seats: dict[str, list[str]] = {}
    """By game, who sat at its table last."""
    options: dict[str, dict[str, Scalar]] = {}
    """By game, the parameters chosen for it last."""


def settings_file() -> Path:
    return data_folder() / "settings.json"


def load_settings() -> tuple[Settings, str]:
    """The settings, and what to tell the player if the stored ones could not be used."""
    path = settings_file()
    try:
        if not path.exists():
            return Settings(), ""
        return msgspec.json.decode(read_text(path, MEGABYTE).content, type=Settings), ""
    except (InputError, msgspec.DecodeError, RecursionError, OSError):
        pass
    try:
        aside = set_aside(path, "settings-damaged.json")
    except OSError as error:
        return Settings(), f"Your settings cannot be read ({reason(error)}), so defaults are used."
    return Settings(), f"Your settings could not be read. They were set aside as {aside.name}."


def save_settings(settings: Settings) -> None:
    replace_file(settings_file(), msgspec.json.format(msgspec.json.encode(settings)) + b"\n")

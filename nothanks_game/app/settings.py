"""What the player has chosen, remembered between launches."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

import msgspec
from msgspec import Meta, Struct

from nothanks_game.engine.player import Scalar
from nothanks_game.errors import InputError, reason
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import free_path, replace_file, set_aside
from nothanks_game.system.textfile import MEGABYTE, read_text

VERSION = 1
LONGEST_NAME = 12

_ASIDE = "settings-damaged.json"
_MOST_NAMED = 5

_Side = Annotated[int, Meta(ge=1, le=100_000)]
_Name = Annotated[str, Meta(max_length=LONGEST_NAME, pattern=r"\A[^\x00-\x1f\x7f]*\Z")]


class Settings(Struct):
    version: Annotated[int, Meta(ge=1, le=VERSION)] = VERSION
    volume: Annotated[float, Meta(ge=0, le=1)] = 0.5
    speed: Annotated[float, Meta(ge=0.25, le=8)] = 1.0
    reduced_motion: bool = False
    text_size: Annotated[float, Meta(ge=1, le=1.3)] = 1.0
    fullscreen: bool = False
    tutorial_offered: bool = False
    """That of No Thanks!."""
    other_tutorials_offered: list[str] = []
    extras_off: list[str] = []
    """What the tables show beyond the game itself, where it has been turned off."""
    seats: dict[str, list[str]] = {}
    """By game, who sat at its table last."""
    options: dict[str, dict[str, Scalar]] = {}
    """By game, the parameters chosen for it last."""
    rounds: dict[str, int] = {}
    """By game, the length of match chosen last."""
    open_tokens: bool = False
    names: list[_Name] = []
    """Of the people who share the screen. An empty one stands for the usual."""
    looked_into: list[int] = []
    """The seeds of unfinished games whose secrets a replay has shown."""
    window: tuple[_Side, _Side] | None = None
    """Its size in points when it was last closed."""


def settings_file() -> Path:
    return data_folder() / "settings.json"


def load_settings() -> tuple[Settings, str]:
    """The settings, and what to tell the player if the stored ones could not be used."""
    path = settings_file()
    try:
        if not path.exists():
            return Settings(), ""
        stored = msgspec.json.decode(read_text(path, MEGABYTE).content, type=dict[str, Any])
    except (InputError, msgspec.DecodeError, RecursionError, OSError):
        return Settings(), _set_aside_whole(path, "could not be read")
    if not _fits(["version"], stored.get("version", VERSION)):
        return Settings(), _set_aside_whole(path, "are of another version")
    good, bad = _sift(stored, [])
    settings = msgspec.convert(good, Settings)
    return settings, _mend(path, settings, bad) if bad else ""


def _sift(stored: dict[str, Any], place: list[str]) -> tuple[dict[str, Any], list[str]]:
    """The values that can be used, and the names of the others."""
    good, bad = {}, []
    for key, value in stored.items():
        keys = [*place, key]
        if _fits(keys, value):
            good[key] = value
        elif isinstance(value, dict) and _fits(keys, {}):
            good[key], inside = _sift(value, keys)
            bad += inside
        else:
            bad.append(".".join(keys))
    return good, bad


def _fits(keys: list[str], value: object) -> bool:
    for key in reversed(keys):
        value = {key: value}
    try:
        msgspec.convert(value, Settings)
    except msgspec.ValidationError:
        return False
    return True


def _mend(path: Path, settings: Settings, bad: list[str]) -> str:
    names = ", ".join(f"“{name}”" for name in bad[:_MOST_NAMED])
    if more := len(bad[_MOST_NAMED:]):
        names += f" and {more} more"
    notice = f"{path} has no usable value for {names}. Your other settings are kept."
    with suppress(OSError):
        aside = free_path(path.with_name(_ASIDE))
        replace_file(aside, path.read_bytes())
        save_settings(settings)
        notice += f" The file as it was is in {aside.name}."
    return notice


def _set_aside_whole(path: Path, fault: str) -> str:
    try:
        aside = set_aside(path, _ASIDE)
    except OSError as error:
        return f"Your settings in {path} cannot be read ({reason(error)}), so defaults are used."
    return f"Your settings in {path} {fault}, so they were set aside as {aside.name}."


def save_settings(settings: Settings) -> None:
    replace_file(settings_file(), msgspec.json.format(msgspec.json.encode(settings)) + b"\n")

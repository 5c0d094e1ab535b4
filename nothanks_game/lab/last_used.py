"""The protocol that the kiosk was last used with, to reopen on, and each one's data folder."""

import os
from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from nothanks_game.errors import InputError
from nothanks_game.lab.experiment import Overrides, shipped
from nothanks_game.lab.journal import JOURNAL
from nothanks_game.lab.runs import experiment_folder
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import replace_file
from nothanks_game.system.textfile import MEGABYTE, read_text

_FIRST = "demo"


class LastUsed(Struct, frozen=True):
    """Never a user's class: a file must not make the program run code."""

    protocol: str
    """A path, or the name of one that ships, which may be unpacked elsewhere next time."""
    out: str | None = None
    settings: dict[str, str] = {}
    instances: str | None = None
    version: int = 1
    seat_instances: dict[str, str] = {}
    folders: dict[str, str] = {}
    """By protocol, the data folder that was chosen for it on the experimenter's screen."""

    @property
    def path(self) -> Path:
        return shipped().get(self.protocol, Path(self.protocol))


def protocols_folder() -> Path:
    return data_folder() / "protocols"


def own_protocols() -> list[Path]:
    return sorted(protocols_folder().glob("*.toml"))


def remember(protocol: Path, out: Path | None, overrides: Overrides) -> None:
    name = protocol.stem if protocol in shipped().values() else _whole(protocol)
    instances = _whole(overrides.instances) if overrides.instances else None
    by_name = {key: _whole(path) for key, path in overrides.seat_instances.items()}
    folder = _whole(out) if out else None
    used = LastUsed(name, folder, dict(overrides.settings), instances, seat_instances=by_name)
    with suppress(OSError):  # The runs may well go to a disk that can be written.
        _write(replace(used, folders=_folders()))


def runs_folder(protocol: Path) -> Path:
    """Where its runs go without --out."""
    chosen = _folders().get(_name(protocol))
    return Path(chosen) if chosen else experiment_folder(protocol.stem)


def choose_folder(protocol: Path, folder: Path | None) -> None:
    """None goes back to the usual one."""
    folders = {name: place for name, place in _folders().items() if name != _name(protocol)}
    if folder:
        folders[_name(protocol)] = _whole(folder)
    _write(replace(recall(), folders=folders))


def recall() -> LastUsed:
    """Failing a note of it, the protocol with the latest run, and failing that the demo."""
    if noted := _read():
        return noted
    written = [
        (journal.stat().st_mtime, path)
        for path in (*shipped().values(), *own_protocols())
        for journal in experiment_folder(path.stem).glob(f"*/{JOURNAL}")
    ]
    return LastUsed(str(max(written)[1]) if written else _FIRST)


def _read() -> LastUsed | None:
    with suppress(InputError, msgspec.DecodeError, RecursionError):
        return msgspec.json.decode(read_text(_file(), MEGABYTE).content, type=LastUsed)
    return None


def _write(used: LastUsed) -> None:
    replace_file(_file(), msgspec.json.format(msgspec.json.encode(used)) + b"\n")


def _folders() -> dict[str, str]:
    noted = _read()
    return noted.folders if noted else {}


def _name(protocol: Path) -> str:
    return protocol.stem if protocol in shipped().values() else os.path.realpath(protocol)


def _file() -> Path:
    return data_folder() / "kiosk.json"


def _whole(path: Path) -> str:
    return str(path.absolute())

"""Where the program's own files and the user's files live."""

import os
from pathlib import Path

import platformdirs

_APPLICATION = "nothanks"
_OVERRIDE = "NOTHANKS_DATA_DIR"


def asset(name: str) -> Path:
    """A shipped file: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    installed = package / "assets"
    return (installed if installed.is_dir() else package.parent / "assets") / name


def data_folder() -> Path:
    if chosen := os.environ.get(_OVERRIDE):
        return Path(chosen).expanduser()
    return platformdirs.user_data_path(_APPLICATION, appauthor=False)


def log_folder() -> Path:
    if os.environ.get(_OVERRIDE):
        return data_folder() / "logs"
    return platformdirs.user_log_path(_APPLICATION, appauthor=False)


def records_folder() -> Path:
    return data_folder() / "records"

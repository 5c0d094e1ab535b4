"""Showing a folder in the system's own file browser, or a page in its web browser."""

import os
import subprocess
import sys
from pathlib import Path

from nothanks_game.errors import InputError
from nothanks_game.system import host
from nothanks_game.system.host import System
from nothanks_game.system.storage import make_folder


def open_folder(folder: Path) -> None:
    make_folder(folder)
    try:
        start_browser(folder.resolve())
    except OSError:
        raise InputError(
            f"This system has no program to show folders with. The folder is {folder}"
        ) from None


def open_page(page: Path) -> None:
    try:
        start_browser(page.resolve())
    except OSError:
        raise InputError(f"This system has no program to show pages with. Open {page}") from None


def start_browser(path: Path) -> None:
    if host.SYSTEM is System.WINDOWS:
        os.startfile(path)  # type: ignore[attr-defined, unused-ignore]
        return
    subprocess.Popen(
        ["open" if host.SYSTEM is System.MACOS else "xdg-open", str(path)],
        env=environment_for_others(),
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )


def environment_for_others() -> dict[str, str]:
    """A frozen program points the loader at its own libraries, which would break other programs."""
    environment = dict(os.environ)
    if getattr(sys, "frozen", False):
        environment["LD_LIBRARY_PATH"] = environment.get("LD_LIBRARY_PATH_ORIG", "")
    return environment

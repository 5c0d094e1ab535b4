"""Showing a folder in the system's own file browser."""

import os
import subprocess
import sys
from pathlib import Path

from nothanks_game.errors import InputError


def open_folder(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    if sys.platform == "win32":
        os.startfile(folder)
        return
    # A frozen program points the loader at its own libraries, which would break the browser.
    environment = dict(os.environ)
    if getattr(sys, "frozen", False):
        environment["LD_LIBRARY_PATH"] = environment.get("LD_LIBRARY_PATH_ORIG", "")
    try:
        command = ["open" if sys.platform == "darwin" else "xdg-open", str(folder.resolve())]
        subprocess.Popen(
            command, env=environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
        )
    except FileNotFoundError:
        raise InputError(
            f"This system has no program to show folders with. The folder is {folder}"
        ) from None

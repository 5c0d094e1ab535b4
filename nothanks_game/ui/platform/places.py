"""Where people keep files on each system, and which files it hides from them."""

import ctypes
import os
import stat
from pathlib import Path
from string import ascii_uppercase

import platformdirs

from nothanks_game.system import host
from nothanks_game.system.host import System


def places() -> dict[Path, str]:
    """The user's own folders and then the drives, each with its name."""
    own = {
        platformdirs.user_desktop_path(): "Desktop",
        platformdirs.user_documents_path(): "Documents",
        platformdirs.user_downloads_path(): "Downloads",
    }
    # Unlike Path.is_dir, this does not raise where access is denied.
    there = {path: name for path, name in own.items() if os.path.isdir(path)}  # noqa: PTH112
    return {Path.home(): "Home"} | there | _drives()


def is_hidden(entry: os.DirEntry[str]) -> bool:
    if entry.name.startswith("."):
        return True
    if host.SYSTEM is not System.WINDOWS:
        return False
    attributes = getattr(entry.stat(follow_symlinks=False), "st_file_attributes", 0)
    return bool(attributes & stat.FILE_ATTRIBUTE_HIDDEN)


def drive_bits() -> int:
    """Windows's drives, A in the lowest. Trying each letter would wait for an absent server."""
    return int(ctypes.windll.kernel32.GetLogicalDrives())  # type: ignore[attr-defined, unused-ignore]


def _drives() -> dict[Path, str]:
    if host.SYSTEM is System.WINDOWS:
        bits = drive_bits()
        letters = [letter for bit, letter in enumerate(ascii_uppercase) if bits & 1 << bit]
        return {Path(f"{letter}:\\"): f"Drive {letter}:" for letter in letters}
    if host.SYSTEM is System.MACOS:
        return {path: path.name for path in _inside(Path("/Volumes"))}
    user = Path.home().name
    mounts = (Path("/media", user), Path("/run/media", user), Path("/mnt"))
    mounted = {path: path.name for folder in mounts for path in _inside(folder)}
    return mounted | {Path("/"): "Computer"}


def _inside(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    except OSError:
        return []

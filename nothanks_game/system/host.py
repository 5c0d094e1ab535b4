"""Which operating system this is, and how its files, pipes and processes differ.

Only this module and `ui.platform` ask which system it is. They ask `SYSTEM` each time, so that a
test can stand in for another.
"""

import ctypes
import errno
import os
import stat
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from enum import Enum
from importlib import import_module
from typing import TypeVar

T = TypeVar("T")


class System(Enum):
    LINUX = "linux"
    """And any other Unix."""
    MACOS = "macos"
    WINDOWS = "windows"


SYSTEM = {"win32": System.WINDOWS, "darwin": System.MACOS}.get(sys.platform, System.LINUX)

_WAITS = (0.01, 0.02, 0.05, 0.1, 0.1, 0.2, 0.2, 0.3, 0.5, 0.5)


def patiently(action: Callable[[], T]) -> T:
    """Windows refuses a file while a scanner or sync client has it open, so try for 2 seconds."""
    if SYSTEM is System.WINDOWS:
        for seconds in _WAITS:
            with suppress(PermissionError):
                return action()
            time.sleep(seconds)
    return action()


def flush_to_disk(descriptor: int) -> None:
    os.fsync(descriptor)
    if SYSTEM is System.MACOS:  # There the data has so far only reached the drive's own cache.
        fcntl = import_module("fcntl")
        with suppress(OSError):  # Network file systems cannot be asked for more.
            fcntl.fcntl(descriptor, fcntl.F_FULLFSYNC)


def time_of_day() -> float:
    """As `time.time`, which on Windows steps by 15.6 ms before Python 3.13."""
    if sys.platform == "win32" and sys.version_info < (3, 13):
        ticks = ctypes.c_uint64()  # Of 100 ns, since 1601.
        ctypes.windll.kernel32.GetSystemTimePreciseAsFileTime(ctypes.byref(ticks))
        return (ticks.value - 116_444_736_000_000_000) / 1e7
    return time.time()


def can_flush_folders() -> bool:
    return SYSTEM is not System.WINDOWS


def legacy_encoding() -> str:
    """What a text file that is not Unicode is most likely in."""
    return "mbcs" if SYSTEM is System.WINDOWS else "cp1252"


def output_encoding() -> str | None:
    """For standard output and error, where Python's own choice will not do.

    On Windows it writes to files and pipes in a code page that lacks most characters.
    """
    if SYSTEM is System.WINDOWS and not os.environ.get("PYTHONIOENCODING"):
        return "utf-8"
    return None


def is_closed_pipe(error: OSError) -> bool:
    """Whether it means that the reader of standard output has gone."""
    if isinstance(error, BrokenPipeError):
        return True
    if SYSTEM is not System.WINDOWS or error.errno != errno.EINVAL or error.filename:
        return False
    try:
        return stat.S_ISFIFO(os.fstat(sys.stdout.fileno()).st_mode)
    except (OSError, ValueError):
        return False


def most_workers() -> int:
    return 61 if SYSTEM is System.WINDOWS else 1024

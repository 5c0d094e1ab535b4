"""A log for what should never have happened."""

import platform
import sys
import tempfile
import traceback
from datetime import datetime
from pathlib import Path

from nothanks_game import __version__
from nothanks_game.system.folders import log_folder


def cause_of(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}".removesuffix(": ")


def write_log(error: BaseException) -> Path | None:
    """In the log folder or, failing that, the temporary one. None if neither can be written."""
    for folder in (log_folder, lambda: Path(tempfile.gettempdir())):
        try:
            path = folder() / f"nothanks-crash-{datetime.now():%Y%m%d-%H%M%S-%f}.txt"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(_report(error), "utf-8", "replace")
        except OSError:
            continue
        return path
    return None


def log_crash(error: BaseException) -> Path | None:
    """Says so on standard error too. If no log can be written, the traceback goes there."""
    if path := write_log(error):
        message = f"nothanks: Something went wrong ({error!r}). The details are in {path}"
    else:
        message = _report(error)
    print(message, file=sys.stderr)
    return path


def where_logged(log: Path | None) -> str:
    return f"The details are in:\n{log}" if log else "No log could be written."


def _report(error: BaseException) -> str:
    return (
        f"No Thanks! {__version__}, Python {platform.python_version()}, {platform.platform()}\n"
        f"Arguments: {sys.argv[1:]}\n\n{''.join(traceback.format_exception(error))}"
    )

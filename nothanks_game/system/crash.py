"""A log for what should never have happened."""

import platform
import sys
import tempfile
import traceback
from datetime import datetime
from pathlib import Path

from nothanks_game import __version__
from nothanks_game.system.folders import log_folder


def log_crash(error: BaseException) -> Path | None:
    """Says so on standard error too. If no log can be written, the traceback goes there."""
    report = (
        f"No Thanks! {__version__}, Python {platform.python_version()}, {platform.platform()}\n"
        f"Arguments: {sys.argv[1:]}\n\n{''.join(traceback.format_exception(error))}"
    )
    for folder in (log_folder(), Path(tempfile.gettempdir())):
        path = folder / f"nothanks-crash-{datetime.now():%Y%m%d-%H%M%S-%f}.txt"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            path.write_text(report, "utf-8", "replace")
        except OSError:
            continue
        print(
            f"nothanks: Something went wrong ({error!r}). The details are in {path}",
            file=sys.stderr,
        )
        return path
    print(report, file=sys.stderr)
    return None

"""Telling of an error when there is neither a window of ours nor a terminal to tell it in."""

import os
import subprocess
import textwrap
from contextlib import suppress

from nothanks_game.system import host
from nothanks_game.system.host import System
from nothanks_game.ui.platform import windows
from nothanks_game.ui.platform.file_browser import environment_for_others

_TITLE = "No Thanks!"
_MAX_LINES = 24
_ERROR_SIGN_IN_FRONT = 0x10 | 0x10000 | 0x40000
_ALERT = "display alert (item 1 of words_) message (item 2 of words_) as critical"


def show_error(cause: str, footer: str) -> None:
    """Waits until it has been dismissed. It avoids pygame if it can, as that may be what failed."""
    lines = [line for part in cause.splitlines() for line in textwrap.wrap(part, 100)]
    if len(lines) > _MAX_LINES:
        cause = "\n".join([*lines[:_MAX_LINES], "…"])
    text = f"{cause}\n\n{footer}"
    if host.SYSTEM is System.WINDOWS:
        windows.library("user32").MessageBoxW(None, text, _TITLE, _ERROR_SIGN_IN_FRONT)
    elif host.SYSTEM is System.MACOS:
        _run(["osascript", "-e", "on run words_", "-e", _ALERT, "-e", "end run", _TITLE, text])
    elif os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        zenity = ["zenity", "--error", "--no-markup", f"--title={_TITLE}", f"--text={text}"]
        if not _run(zenity):
            _show_with_sdl(text)


def _run(command: list[str]) -> bool:
    """Whether there is such a program."""
    try:
        subprocess.run(command, env=environment_for_others(), capture_output=True, check=False)
    except (OSError, ValueError):
        return False
    return True


def _show_with_sdl(text: str) -> None:
    wrapped = "\n".join(textwrap.fill(line, 100) for line in text.splitlines())
    with suppress(Exception):  # The log is then all that is left.
        import pygame

        pygame.display.message_box(_TITLE, wrapped, "error", escape_button=0)

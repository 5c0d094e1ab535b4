"""The two apps of the macOS build, and what their Info.plist tells the system."""

import platform
import re
import sysconfig
from collections.abc import Iterable
from typing import NamedTuple

from build_scripts.licences import dependencies


class App(NamedTuple):
    bundle: str
    program: str
    opens: str
    extension: str


GAME = App("No Thanks.app", "nothanks", "Game record", "jsonl")
KIOSK = App("No Thanks Kiosk.app", "nothanks-kiosk", "Experiment protocol", "toml")
APPS = (GAME, KIOSK)


def info_plist(app: App) -> dict[str, object]:
    wheels = [package.read_text("WHEEL") or "" for package in dependencies("nothanks-game")]
    return {
        "CFBundleExecutable": app.program,
        # A file dropped on the icon then reaches the program as if dropped on its window.
        "CFBundleDocumentTypes": [
            {
                "CFBundleTypeName": app.opens,
                "CFBundleTypeExtensions": [app.extension],
                "CFBundleTypeRole": "Viewer",
                "LSHandlerRank": "Alternate",
            }
        ],
        "LSArchitecturePriority": [platform.machine()],
        "LSBackgroundOnly": False,
        "LSMinimumSystemVersion": oldest_macos([sysconfig.get_platform(), *wheels]),
        "NSHighResolutionCapable": True,
    }


def oldest_macos(descriptions: Iterable[str]) -> str:
    """On which all the parts run. Each is described by its tags, such as `macosx_14_0_arm64`."""
    needed = (11, 0)  # The first for Apple silicon.
    for description in descriptions:
        if tags := re.findall(r"macosx[-_](\d+)[._](\d+)", description):
            needed = max(needed, min((int(major), int(minor)) for major, minor in tags))
    return f"{needed[0]}.{needed[1]}"

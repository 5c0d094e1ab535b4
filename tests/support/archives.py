"""Running the built programs as a user without Python would."""

import os
import sys
from pathlib import Path

from build_scripts import macos_apps

ROOT = Path(__file__).parents[2]
# Permissions do not bind root, so the programs then run as nobody.
USER = 65534 if hasattr(os, "geteuid") and os.geteuid() == 0 else None


def bare_environment(home):
    kept = {
        name: os.environ[name]
        for name in ("SYSTEMROOT", "TEMP", "USERPROFILE")
        if name in os.environ
    }
    return kept | {
        "PATH": "/usr/bin" if sys.platform == "darwin" else str(home),
        "HOME": str(home),
        "NOTHANKS_DATA_DIR": str(home),
    }


def program(folder, name):
    if sys.platform == "darwin" and name != "nothanks-cli":
        bundle = next(app.bundle for app in macos_apps.APPS if app.program == name)
        return folder / bundle / "Contents/MacOS" / name
    return folder / (f"{name}.exe" if os.name == "nt" else name)


def unlisted_libraries(folder):
    readme = (folder / "licences/README.txt").read_text("utf-8")
    patterns = ("*.dll", "*.dylib", "lib*.so*")
    libraries = {path.name for pattern in patterns for path in folder.rglob(pattern)}
    return [name for name in libraries if name not in readme]

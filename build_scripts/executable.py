"""Build dist/nothanks/ for this system, and its archive: python build_scripts/run.py build"""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

import pygame

from build_scripts import macos_apps
from build_scripts.licences import collect_licences
from nothanks_game import __version__
from nothanks_game.system import host
from nothanks_game.system.folders import asset

ROOT = Path(__file__).resolve().parent.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
FOLDER = DIST / "nothanks"
MAX_MEGABYTES = 85

# %k is the entry's own path, so the folder can be moved anywhere.
_DESKTOP_ENTRY = r"""[Desktop Entry]
Type=Application
Name={title}
Comment=A card game against opponents that reason about you
Exec=sh -c "exec \\"\\$(dirname \\"\\$1\\")/{program}\\"" sh %k
Icon=nothanks
Terminal=false
Categories=Game;CardGame;
StartupWMClass=nothanks
"""


def main() -> None:
    BUILD.mkdir(exist_ok=True)
    icon = BUILD / "nothanks.png"
    pygame.image.save(pygame.image.load_sized_svg(asset("icon.svg"), (512, 512)), icon)
    spec = ROOT / "build_scripts" / "nothanks.spec"
    places = ["--distpath", str(DIST), "--workpath", str(BUILD)]
    options = ["--noconfirm", "--log-level", "WARN"]
    subprocess.run([sys.executable, "-m", "PyInstaller", *options, *places, str(spec)], check=True)
    if sys.platform == "linux":
        _finish_linux(icon)
    elif sys.platform == "darwin":
        _finish_macos()
    (FOLDER / "VERSION.txt").write_text(f"No Thanks! {__version__}\n")
    shutil.copy(ROOT / "LICENSE", FOLDER / "LICENSE.txt")
    if lacking := collect_licences(FOLDER / "licences", [path.name for path in FOLDER.rglob("*")]):
        print(f"No licence text was found for {', '.join(lacking)}. licences/README.txt says so.")
    size = sum(path.lstat().st_size for path in FOLDER.rglob("*") if not path.is_dir()) / 1e6
    print(f"{FOLDER}: {size:.1f} MB unpacked\n{_archive()}")
    if size > MAX_MEGABYTES and sys.platform == "linux":
        sys.exit(f"That is over the limit of {MAX_MEGABYTES} MB.")


def _finish_linux(icon: Path) -> None:
    # Python's own libraries may carry debugging symbols. Stripping numpy's would break them.
    inside = FOLDER / "_internal"
    own = [
        *inside.glob("libpython*"),
        *inside.rglob("lib-dynload/*.so"),
        *inside.glob("msgspec/*.so"),
    ]
    subprocess.run(["strip", "--strip-unneeded", *map(str, own)], check=True)
    for name in ("nothanks-kiosk", "nothanks-cli"):  # Here all three would be the same bytes.
        (FOLDER / name).unlink()
        (FOLDER / name).symlink_to("nothanks")
    shutil.copy(icon, FOLDER)
    for title, program in (("No Thanks!", "nothanks"), ("No Thanks! kiosk", "nothanks-kiosk")):
        _script(FOLDER / f"{program}.desktop", _DESKTOP_ENTRY.format(title=title, program=program))


def _finish_macos() -> None:
    """Each app is whole, since macOS may run a downloaded one from a place of its own choosing."""
    shutil.rmtree(FOLDER)
    FOLDER.mkdir()
    for app in macos_apps.APPS:
        shutil.move(DIST / app.bundle, FOLDER)
    program = f"{macos_apps.GAME.bundle}/Contents/MacOS/nothanks-cli"
    _script(FOLDER / "nothanks-cli", f'#!/bin/sh\nexec "$(dirname "$0")/{program}" "$@"\n')


def _script(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    path.chmod(0o755)


def _archive() -> str:
    """A tar file keeps the links and permissions that a zip file would lose."""
    name = DIST / f"nothanks-{__version__}-{host.SYSTEM.value}-{platform.machine().lower()}"
    return shutil.make_archive(str(name), "zip" if os.name == "nt" else "gztar", DIST, FOLDER.name)


if __name__ == "__main__":
    main()

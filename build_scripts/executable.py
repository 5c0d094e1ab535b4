"""Build dist/nothanks/ or dist/nothanks-lab/ for this system, and its archive."""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

import pygame

from build_scripts import macos_apps
from build_scripts.licences import collect_licences
from nothanks_game import __version__
from nothanks_game.system import host
from nothanks_game.system.extras import IN_LAB_ARCHIVE
from nothanks_game.system.folders import asset

ROOT = Path(__file__).resolve().parent.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
MAX_MEGABYTES = 85
"""For the game's, unpacked."""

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
    parser = argparse.ArgumentParser("run.py build", description=__doc__, allow_abbrev=False)
    parser.add_argument("--lab", action="store_true", help="with the analyses and the markers")
    lab = parser.parse_args().lab
    folder = DIST / ("nothanks-lab" if lab else "nothanks")
    BUILD.mkdir(exist_ok=True)
    icon = BUILD / "nothanks.png"
    pygame.image.save(pygame.image.load_sized_svg(asset("icon.svg"), (512, 512)), icon)
    _freeze(folder)
    if sys.platform == "linux":
        _finish_linux(folder, icon)
    elif sys.platform == "darwin":
        _finish_macos(folder)
    (folder / "VERSION.txt").write_text(f"No Thanks! {__version__}\n")
    shutil.copy(ROOT / "LICENSE", folder / "LICENSE.txt")
    files = [path.name for path in folder.rglob("*")]
    if lacking := collect_licences(folder / "licences", files, IN_LAB_ARCHIVE if lab else ()):
        print(f"No licence text was found for {', '.join(lacking)}. licences/README.txt says so.")
    size = sum(path.lstat().st_size for path in folder.rglob("*") if not path.is_dir()) / 1e6
    print(f"{folder}: {size:.1f} MB unpacked\n{_archive(folder)}")
    if size > MAX_MEGABYTES and sys.platform == "linux" and not lab:
        sys.exit(f"That is over the limit of {MAX_MEGABYTES} MB.")


def _freeze(folder: Path) -> None:
    spec = ROOT / "build_scripts" / "nothanks.spec"
    places = ["--distpath", str(DIST), "--workpath", str(BUILD / f"for-{folder.name}")]
    options = ["--noconfirm", "--log-level", "WARN"]
    command = [sys.executable, "-m", "PyInstaller", *options, *places, str(spec)]
    subprocess.run([*command, "--", folder.name], check=True)


def _finish_linux(folder: Path, icon: Path) -> None:
    # Python's own libraries may carry debugging symbols. Stripping can break one that has been
    # patched to find a library beside it, as numpy's core and all of pygame have.
    inside = folder / "_internal"
    own = [
        *inside.glob("libpython*"),
        *inside.rglob("lib-dynload/*.so"),
        *inside.glob("numpy/random/*.so"),
        *inside.glob("numpy/fft/*.so"),
        *inside.glob("msgspec/*.so"),
        *inside.glob("kiwisolver/*.so"),
        *inside.glob("bidi/*.so"),
        *inside.glob("unicode_segmentation_rs/*.so"),
    ]
    subprocess.run(["strip", "--strip-unneeded", *map(str, own)], check=True)
    for name in ("nothanks-kiosk", "nothanks-cli"):  # Here all three would be the same bytes.
        (folder / name).unlink()
        (folder / name).symlink_to("nothanks")
    shutil.copy(icon, folder)
    for title, program in (("No Thanks!", "nothanks"), ("No Thanks! kiosk", "nothanks-kiosk")):
        _script(folder / f"{program}.desktop", _DESKTOP_ENTRY.format(title=title, program=program))


def _finish_macos(folder: Path) -> None:
    """Each app is whole, since macOS may run a downloaded one from a place of its own choosing."""
    shutil.rmtree(folder)
    folder.mkdir()
    for app in macos_apps.APPS:
        shutil.move(DIST / app.bundle, folder)
    program = f"{macos_apps.GAME.bundle}/Contents/MacOS/nothanks-cli"
    _script(folder / "nothanks-cli", f'#!/bin/sh\nexec "$(dirname "$0")/{program}" "$@"\n')


def _script(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")
    path.chmod(0o755)


def _archive(folder: Path) -> str:
    """A tar file keeps the links and permissions that a zip file would lose."""
    name = DIST / f"{folder.name}-{__version__}-{host.SYSTEM.value}-{platform.machine().lower()}"
    if os.name == "nt":
        return shutil.make_archive(str(name), "zip", DIST, folder.name)
    with tarfile.open(f"{name}.tar.gz", "w:gz", compresslevel=6) as archive:  # 9 is far slower.
        archive.add(folder, folder.name)
    return f"{name}.tar.gz"


if __name__ == "__main__":
    main()

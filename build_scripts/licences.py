"""Gathering the licences of everything that goes into the executable."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement

_LICENCE = re.compile(r"licen[cs]e|copying|notice|lgpl", re.IGNORECASE)
_README = """\
No Thanks! is built from the packages named in this folder, each under its own licence.

pygame-ce (LGPL 2.1) is included unmodified, as separate libraries that you can replace. It brings
SDL and the font, image and sound libraries in its own folder of libraries; their licence texts are
in the docs/licenses folder of its source, https://github.com/pygame-community/pygame-ce.
"""


def collect_licences(folder: Path, system_libraries: Iterable[str]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for package in [*_dependencies("nothanks-game"), distribution("pyinstaller")]:
        texts = [
            f
            for f in package.files or ()
            if _LICENCE.search(str(f)) and f.suffix not in (".py", ".pyc")
        ]
        home = folder / f"{package.name}-{package.version}"
        home.mkdir(exist_ok=True)
        # The metadata names the licence and the authors, and some packages have it nowhere else.
        (home / "METADATA.txt").write_text(package.read_text("METADATA") or "", "utf-8")
        for text in texts:
            (home / "-".join(text.parts[1:])).write_bytes(text.read_binary())
    (folder / "README.txt").write_text(_README)
    homes = (sysconfig.get_path("stdlib"), sys.base_prefix)
    python = next(path for home in homes if (path := Path(home, "LICENSE.txt")).exists())
    shutil.copy(python, folder / "Python.txt")
    if shutil.which("dpkg"):
        for library in system_libraries:
            owners = subprocess.run(["dpkg", "-S", f"*/{library}"], capture_output=True, text=True)
            owner = owners.stdout.partition(":")[0]
            if owner and (notice := Path("/usr/share/doc", owner, "copyright")).exists():
                shutil.copy(notice, folder / f"{owner}.txt")


def _dependencies(name: str) -> list[Distribution]:
    """Without extras, and to any depth."""
    found: dict[str, Distribution] = {}
    for requirement in map(Requirement, distribution(name).requires or ()):
        if requirement.marker is None or requirement.marker.evaluate({"extra": ""}):
            needed = [distribution(requirement.name), *_dependencies(requirement.name)]
            found |= {package.name: package for package in needed}
    return list(found.values())

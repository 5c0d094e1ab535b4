"""Gathering the licences of everything that goes into the executable.

pygame-ce's wheel holds libraries without their licences, so `licence_texts` keeps those as Debian
publishes them. On Debian, `python -m build_scripts.licences` fetches them again.
"""

import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterable
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement

TEXTS = Path(__file__).with_name("licence_texts")

_LICENCE = re.compile(r"licen[cs]e|copying|notice|lgpl", re.IGNORECASE)
_LIBRARY = re.compile(r"(?:lib)?([a-z]+(?:2_[a-z]+)?|z).*\.(?:dll|dylib|so\.[\d.]+)", re.IGNORECASE)
_COMMON = re.compile(r"common-licenses/(\w+(?:-\d(?:\.\d)?)?)")
_DEBIAN_PACKAGES = {
    "libasound2": ("asound",),
    "libbrotli1": ("brotlicommon", "brotlidec"),
    "libflac12": ("flac",),
    "libfluidsynth3": ("fluidsynth",),
    "libfreetype6": ("freetype",),
    "libharfbuzz0b": ("harfbuzz",),
    "libjpeg62-turbo": ("jpeg",),
    "libmpg123-0": ("mpg",),
    "libogg0": ("ogg",),
    "libopus0": ("opus",),
    "libopusfile0": ("opusfile",),
    "libpng16-16": ("png",),
    "libportmidi0": ("portmidi",),
    "libsdl2-2.0-0": ("sdl",),
    "libsdl2-image-2.0-0": ("sdl2_image",),
    "libsdl2-mixer-2.0-0": ("sdl2_mixer",),
    "libsdl2-ttf-2.0-0": ("sdl2_ttf",),
    "libsndfile1": ("sndfile",),
    "libtiff6": ("tiff",),
    "libvorbis0a": ("vorbis", "vorbisenc", "vorbisfile"),
    "libwavpack1": ("wavpack",),
    "libwebp7": ("webp", "webpdemux", "sharpyuv"),
    "libxmp4": ("xmp",),
    "zlib1g": ("z", "zlib"),
}
"""Each with the libraries that it covers, by the letters that their files' names begin with."""
_BUILT_IN_WITHOUT_TEXT = ("NanoSVG (inside SDL2_image)",)
"""Debian's notices leave these out."""
_README = """\
No Thanks! is built from the packages named in this folder, each under its own licence.

pygame-ce (LGPL 2.1) is included unmodified, as separate libraries that you can replace. Its source
is at https://github.com/pygame-community/pygame-ce. It brings the libraries below. Their notices
are in pygame-libraries, as Debian 12 publishes them, which may be for an earlier version. Where a
notice points to /usr/share/common-licenses, that licence is in pygame-libraries too. A library may
have others built in.

{found}

Libraries whose licence text is lacking here: {lacking}.
"""


def collect_licences(folder: Path, system_libraries: Iterable[str]) -> list[str]:
    """Gives the names of pygame-ce's libraries for which there is no text."""
    folder.mkdir(parents=True, exist_ok=True)
    for package in [*dependencies("nothanks-game"), distribution("pyinstaller")]:
        _collect_package(package, folder / f"{package.name}-{package.version}")
    homes = (sysconfig.get_path("stdlib"), sys.base_prefix)
    python = next(path for home in homes if (path := Path(home, "LICENSE.txt")).exists())
    shutil.copy(python, folder / "Python.txt")
    if shutil.which("dpkg"):
        for library in system_libraries:
            owners = subprocess.run(["dpkg", "-S", f"*/{library}"], capture_output=True, text=True)
            owner = owners.stdout.partition(":")[0]
            if owner and (notice := Path("/usr/share/doc", owner, "copyright")).exists():
                shutil.copy(notice, folder / f"{owner}.txt")
    return collect_pygame_libraries(folder, [f.name for f in distribution("pygame-ce").files or ()])


def collect_pygame_libraries(folder: Path, files: Iterable[str]) -> list[str]:
    """Copies every text, since a library may have another built in."""
    shutil.copytree(TEXTS, folder / "pygame-libraries", dirs_exist_ok=True)
    packages = {name: package for package, names in _DEBIAN_PACKAGES.items() for name in names}
    found, lacking = [], list(_BUILT_IN_WITHOUT_TEXT)
    for library in filter(None, map(_LIBRARY.fullmatch, sorted(files))):
        if package := packages.get(library[1].lower()):
            found.append(f"{library[0]}: {package}.txt")
        else:
            lacking.append(library[0])
    readme = _README.format(found="\n".join(found), lacking=", ".join(lacking))
    (folder / "README.txt").write_text(readme, "utf-8")
    return lacking


def dependencies(name: str) -> list[Distribution]:
    """Without extras, and to any depth."""
    found: dict[str, Distribution] = {}
    for requirement in map(Requirement, distribution(name).requires or ()):
        if requirement.marker is None or requirement.marker.evaluate({"extra": ""}):
            needed = [distribution(requirement.name), *dependencies(requirement.name)]
            found |= {package.name: package for package in needed}
    return list(found.values())


def _collect_package(package: Distribution, home: Path) -> None:
    home.mkdir(exist_ok=True)
    # The metadata names the licence and the authors, and some packages have it nowhere else.
    (home / "METADATA.txt").write_text(package.read_text("METADATA") or "", "utf-8")
    for file in package.files or ():
        if _LICENCE.search(str(file)) and file.suffix not in (".py", ".pyc"):
            (home / "-".join(file.parts[1:])).write_bytes(file.read_binary())


def _fetch_texts() -> None:
    TEXTS.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as place:
        subprocess.run(["apt-get", "download", *_DEBIAN_PACKAGES], cwd=place, check=True)
        for archive in list(Path(place).glob("*.deb")):
            subprocess.run(["dpkg-deb", "--extract", archive, place], check=True)
        for package in _DEBIAN_PACKAGES:
            notice = Path(place, "usr/share/doc", package, "copyright").read_text("utf-8")
            (TEXTS / f"{package}.txt").write_text(notice, "utf-8")
            for name in _COMMON.findall(notice):
                shutil.copy(Path("/usr/share/common-licenses", name), TEXTS / f"{name}.txt")


if __name__ == "__main__":
    _fetch_texts()

"""Gathering the licences of everything that goes into the executable.

pygame-ce's wheel and Python hold libraries without their licences, so `licence_texts` keeps those
as Debian publishes them. On Debian, `python -m build_scripts.licences` fetches them again.
pylsl's wheel has none either, and Debian lacks it: `liblsl.txt` is the LICENSE of sccn/liblsl, and
`pylsl.txt` that of labstreaminglayer/pylsl, on GitHub.
"""

import re
import shutil
import subprocess
import sys
import sysconfig
import tempfile
from collections.abc import Iterable, Sequence
from importlib.metadata import Distribution, distribution
from pathlib import Path

from packaging.requirements import Requirement

TEXTS = Path(__file__).with_name("licence_texts")

_LICENCE = re.compile(r"licen[cs]e|copying|notice|lgpl", re.IGNORECASE)
_LIBRARY = re.compile(r".*\.(?:dll|dylib|so\.[\d.]+)|lib.*\.so", re.IGNORECASE)
"""An extension module is not one: its package's licence, or Python's, covers it."""
_FAMILY = re.compile(r"(?:lib)?([a-z]*(?:2_[a-z]+)?)")
_COMMON = re.compile(r"common-licenses/\{?((?:\w+(?:-\d(?:\.\d)?)?,?)+)")
_DEBIAN_PACKAGES = {
    "libasound2": ("asound",),
    "libbrotli1": ("brotlicommon", "brotlidec"),
    "libbz2-1.0": ("bz",),
    "libexpat1": ("expat",),
    "libffi8": ("ffi",),
    "libflac12": ("flac",),
    "libfluidsynth3": ("fluidsynth",),
    "libfreetype6": ("freetype",),
    "libharfbuzz0b": ("harfbuzz",),
    "libjpeg62-turbo": ("jpeg",),
    "liblzma5": ("lzma",),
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
    "libsqlite3-0": ("sqlite",),
    "libssl3": ("crypto", "ssl"),
    "libtiff6": ("tiff",),
    "libuuid1": ("uuid",),
    "libvorbis0a": ("vorbis", "vorbisenc", "vorbisfile"),
    "libwavpack1": ("wavpack",),
    "libwebp7": ("webp", "webpdemux", "sharpyuv"),
    "libxmp4": ("xmp",),
    "python3.11": ("mpdec",),
    "zlib1g": ("z", "zlib"),
}
"""Each with the libraries that it covers, by the letters that their files' names begin with."""
_IN_NUMPY = ("scipy", "openblas", "gfortran", "quadmath")
_SELF_DESCRIBED = ("pillow", "scipy")
"""Wheels whose own licence file has those of the libraries that they bring."""
_KEPT_HERE = ("pylsl",)
_BUILT_IN = {
    "bzip2": "libbz2-1.0",
    "expat": "libexpat1",
    "libffi": "libffi8",
    "libuuid": "libuuid1",
    "lzma": "liblzma5",
    "mpdecimal": "python3.11",
    "OpenSSL": "libssl3",
    "SQLite": "libsqlite3-0",
    "zlib": "zlib1g",
}
_BUILT_IN_WITHOUT_TEXT = ("NanoSVG (inside SDL2_image)",)
"""Debian's notices leave these out."""
_README = """\
No Thanks! is built from Python and the packages named in this folder, each under its own licence.

pygame-ce (LGPL 2.1) is included unmodified, as separate libraries that you can replace. Its source
is at https://github.com/pygame-community/pygame-ce. python-bidi (LGPL 3) is unmodified too, and its
compiled module is a separate file. Its source is at https://github.com/MeirKriheli/python-bidi.

The notices in the folder "libraries" are as Debian publishes them, or for liblsl and pylsl as their
authors do, which may be for another version. Where one points to /usr/share/common-licenses, that
licence is in the same folder.

The native libraries, each with its notice:

{found}

Python, its modules and pygame-ce may have these built in, depending on the system:

{built_in}

The licence text is lacking here for:

{lacking}
"""


def collect_licences(folder: Path, files: Iterable[str], extras: Sequence[str] = ()) -> list[str]:
    """`files` names all that the archive holds. Gives whatever there is no text for."""
    folder.mkdir(parents=True, exist_ok=True)
    lacking = list(_BUILT_IN_WITHOUT_TEXT)
    packages = dependencies("nothanks-game", extras)
    for package in [*packages, distribution("pyinstaller")]:
        if not _collect_package(package, folder / _home(package)):
            lacking.append(f"{_home(package)} (its METADATA.txt only names the licence)")
    homes = (sysconfig.get_path("stdlib"), sys.base_prefix)
    python = next(path for home in homes if (path := Path(home, "LICENSE.txt")).exists())
    shutil.copy(python, folder / "Python.txt")
    # Every text, since a library may have another built in.
    shutil.copytree(TEXTS, folder / "libraries", dirs_exist_ok=True)
    found, brought = [], _brought_by(packages)
    for library in filter(_LIBRARY.fullmatch, sorted(set(files))):
        notice = brought.get(library) or _notice_of(library)
        if notice := notice or _collect_from_system(library, folder):
            found.append(f"{library}: {notice}")
        else:
            lacking.append(library)
    built_in = [f"{name}: libraries/{package}.txt" for name, package in _BUILT_IN.items()]
    readme = _README.format(
        found="\n".join(found), built_in="\n".join(built_in), lacking="\n".join(lacking)
    )
    (folder / "README.txt").write_text(readme, "utf-8")
    return lacking


def _brought_by(packages: Iterable[Distribution]) -> dict[str, str]:
    """By a file's name, the folder with its notice."""
    described = [package for package in packages if package.name.lower() in _SELF_DESCRIBED]
    return {
        file.name: f"{_home(package)}/"
        for package in described
        for file in package.files or ()
        if not file.name.lower().startswith("msvcp")  # Microsoft's is in none of their notices.
    }


def _notice_of(library: str) -> str | None:
    family = _FAMILY.findall(library.lower())[0]
    if family == "python":
        return "Python.txt"
    if family == "lsl":
        return "libraries/liblsl.txt"
    if family in _IN_NUMPY:
        return f"{_home(distribution('numpy'))}/licenses-LICENSE.txt"
    owners = (package for package, families in _DEBIAN_PACKAGES.items() if family in families)
    return next((f"libraries/{package}.txt" for package in owners), None)


def _collect_from_system(library: str, folder: Path) -> str | None:
    """For one that came from the building machine, if that is of Debian's kind."""
    if ".so" not in library or not shutil.which("dpkg"):
        return None
    owners = subprocess.run(["dpkg", "-S", f"*/{library}"], capture_output=True, text=True)
    owner = owners.stdout.partition(":")[0]
    notice = Path("/usr/share/doc", owner, "copyright")
    if not (owner and notice.exists()):
        return None
    _keep_notice(notice, folder / "libraries" / f"{owner}.txt")
    return f"libraries/{owner}.txt"


def _keep_notice(notice: Path, copy: Path) -> None:
    """With the common licences that it points to."""
    shutil.copy(notice, copy)
    for name in ",".join(_COMMON.findall(notice.read_text("utf-8"))).split(","):
        if (common := Path("/usr/share/common-licenses", name)).is_file():
            shutil.copy(common, copy.with_name(f"{name}.txt"))


def dependencies(name: str, extras: Sequence[str] = ()) -> list[Distribution]:
    """To any depth."""
    found: dict[str, Distribution] = {}
    for requirement in map(Requirement, distribution(name).requires or ()):
        marker = requirement.marker
        if marker is None or any(marker.evaluate({"extra": extra}) for extra in ("", *extras)):
            needed = [distribution(requirement.name), *dependencies(requirement.name)]
            found |= {package.name: package for package in needed}
    return list(found.values())


def _home(package: Distribution) -> str:
    return f"{package.name}-{package.version}"


def _collect_package(package: Distribution, home: Path) -> bool:
    """Whether it has a licence text."""
    home.mkdir(exist_ok=True)
    # The metadata names the licence and the authors, and some packages have it nowhere else.
    (home / "METADATA.txt").write_text(package.read_text("METADATA") or "", "utf-8")
    files = [file for file in package.files or () if file.suffix not in (".py", ".pyc")]
    texts = [file for file in files if _LICENCE.search(str(file))]
    for text in texts:
        (home / "-".join(text.parts[1:])).write_bytes(text.read_binary())
    if package.name in _KEPT_HERE:
        shutil.copy(TEXTS / f"{package.name}.txt", home / "LICENSE.txt")
    return bool(texts) or package.name in _KEPT_HERE


def _fetch_texts() -> None:
    TEXTS.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as place:
        subprocess.run(["apt-get", "download", *_DEBIAN_PACKAGES], cwd=place, check=True)
        for archive in list(Path(place).glob("*.deb")):
            subprocess.run(["dpkg-deb", "--extract", archive, place], check=True)
        for package in _DEBIAN_PACKAGES:
            notice = Path(place, "usr/share/doc", package, "copyright")
            _keep_notice(notice, TEXTS / f"{package}.txt")


if __name__ == "__main__":
    _fetch_texts()

import re
from importlib.metadata import distribution

import pytest

from build_scripts.licences import TEXTS, collect_licences

NOTICES = {
    "SDL2_ttf.dll": "libraries/libsdl2-ttf-2.0-0.txt",
    "libSDL2-2.0.0.dylib": "libraries/libsdl2-2.0-0.txt",
    "libpng16-fefdc88d.so.16.58.0": "libraries/libpng16-16.txt",
    "libffi-8.dll": "libraries/libffi8.txt",
    "sqlite3.dll": "libraries/libsqlite3-0.txt",
    "libcrypto-3.dll": "libraries/libssl3.txt",
    "libbz2.so.1.0": "libraries/libbz2-1.0.txt",
    "libz.so.1": "libraries/zlib1g.txt",
    "python311.dll": "Python.txt",
    "libscipy_openblas64_-32a4b2a6.so": "numpy-",
}


def test_each_systems_libraries_get_their_text_and_all_else_is_named(tmp_path):
    strangers = ["7z.dll", "VCRUNTIME140.dll", "msvcp140-a4c2.dll"]
    lacking = collect_licences(tmp_path, [*NOTICES, *strangers, "base.pyd", "icon.svg"])
    readme = (tmp_path / "README.txt").read_text("utf-8")
    assert [name for name, text in NOTICES.items() if f"{name}: {text}" not in readme] == []
    assert lacking[0].startswith("NanoSVG")
    assert lacking[1].startswith("fontpkg-0")
    assert lacking[2:] == strangers
    assert readme.endswith("lacking here for:\n\n" + "\n".join(lacking) + "\n")


def test_every_text_that_is_named_for_this_systems_wheels_is_there(tmp_path):
    files = [file.name for name in ("pygame-ce", "numpy") for file in distribution(name).files]
    collect_licences(tmp_path, files)
    readme = (tmp_path / "README.txt").read_text("utf-8")
    named = set(re.findall(r": (\S+\.txt)$", readme, re.MULTILINE))
    assert len(named) > 20
    assert [name for name in named if not (tmp_path / name).is_file()] == []


@pytest.mark.parametrize(
    ("text", "author"), [("python3.11", "Stefan Krah"), ("libbz2-1.0", "Seward")]
)
def test_the_notices_of_pythons_own_libraries_name_their_authors(text, author):
    assert author in (TEXTS / f"{text}.txt").read_text("utf-8")

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from nothanks_game import __version__
from tests.support.archives import ROOT, USER, bare_environment, program


@pytest.fixture(scope="module")
def folder(request):
    """The archive that the test's module names, unpacked and read-only."""
    name = request.module.ARCHIVE
    archives = list(ROOT.glob(f"dist/{name}-{__version__}-*"))
    assert archives, "run: python build_scripts/run.py build, or for the lab's build --lab"
    with tempfile.TemporaryDirectory(prefix="Игры 游戏 and spaces ") as place:
        shutil.unpack_archive(archives[0], place)
        for path in (Path(place), *Path(place).rglob("*")):
            if not path.is_symlink() and os.name != "nt":
                path.chmod(0o555 if path.stat().st_mode & 0o100 else 0o444)
        yield Path(place) / name


@pytest.fixture
def home():
    with tempfile.TemporaryDirectory() as place:
        Path(place).chmod(0o777)
        yield Path(place)


@pytest.fixture
def cli(folder, home):
    def run(*arguments, status=0):
        command = [program(folder, "nothanks-cli"), *map(str, arguments)]
        done = subprocess.run(
            command,
            env=bare_environment(home),
            cwd=home,
            user=USER,
            capture_output=True,
            timeout=300,
        )
        assert done.returncode == status, done.stderr
        return (done.stdout if status == 0 else done.stderr).decode(errors="replace")

    return run

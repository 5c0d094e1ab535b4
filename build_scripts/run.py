"""Run the game or its tests from a checkout, making `.venv` on first use.

    python build_scripts/run.py              open the game
    python build_scripts/run.py test         run the tests
    python build_scripts/run.py build        build the executable
    python build_scripts/run.py benchmark    measure speed and memory
    python build_scripts/run.py simulate …   any other `nothanks` command

It needs only the standard library, and installs nothing outside `.venv`.
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
STAMP = VENV / "installed.sha256"
OLDEST_PYTHON = (3, 11)

COMMANDS = {
    "test": ["-m", "pytest"],
    "build": ["-m", "build_scripts.executable"],
    "benchmark": ["-m", "tests.benchmarks"],
}


def main() -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"No Thanks! needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    try:
        prepare()
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"Could not set up {VENV}: {error}\nCheck the network, and run this again.")
    arguments = sys.argv[1:]
    if arguments and arguments[0] in COMMANDS:
        return subprocess.call([str(PYTHON), *COMMANDS[arguments[0]], *arguments[1:]], cwd=ROOT)
    command = [str(PYTHON), "-m", "nothanks_game", *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    return subprocess.call(command)


def prepare() -> None:
    """Install the locked versions, unless they are there already."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "uv.lock"))
    wanted = hashlib.sha256(recipe + os.fsencode(ROOT)).hexdigest()
    if PYTHON.exists() and STAMP.exists() and STAMP.read_text() == wanted:
        return
    print(f"Setting up {VENV}. This happens once.", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(VENV, symlinks=os.name != "nt")
    sync = [find_uv(), "sync", "--frozen", "--inexact", "--quiet", "--python", str(PYTHON)]
    environment = {**os.environ, "UV_PROJECT_ENVIRONMENT": str(VENV), "VIRTUAL_ENV": str(VENV)}
    subprocess.run(sync, check=True, cwd=ROOT, env=environment, stdout=sys.stderr)
    STAMP.write_text(wanted)


def find_uv() -> str:
    """uv reads the lock file. If the machine has none, it goes into `.venv` as well."""
    if found := shutil.which("uv", path=PROGRAMS) or shutil.which("uv"):
        return found
    install = ["-m", "pip", "--quiet", "--disable-pip-version-check"]
    if subprocess.run([str(PYTHON), "-m", "ensurepip"], capture_output=True).returncode == 0:
        command = [str(PYTHON), *install, "install", "uv"]
    elif subprocess.run([sys.executable, *install, "-V"], capture_output=True).returncode == 0:
        command = [sys.executable, *install, "--python", str(PYTHON), "install", "uv"]
    else:
        sys.exit("This Python came without pip. On Debian or Ubuntu: apt install python3-venv")
    subprocess.run(command, check=True, stdout=sys.stderr)
    return str(PROGRAMS / "uv")


if __name__ == "__main__":
    sys.exit(main())

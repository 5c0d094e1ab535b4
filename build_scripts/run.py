"""Run the game or its tests from a checkout. Each command first adds what it needs to `.venv`.

    python build_scripts/run.py              open the game
    python build_scripts/run.py test         run the tests
    python build_scripts/run.py build        build the executable; with --lab, the lab's larger one
    python build_scripts/run.py benchmark    measure speed and memory
    python build_scripts/run.py install dev  only install: dev, test, build, or an extra
    python build_scripts/run.py simulate …   any other `nothanks` command

It needs only the standard library, and installs nothing outside `.venv`.
"""

import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
STAMP = VENV / "installed.txt"
"""A hash of what it was installed from, and then the parts that are there."""
OLDEST_PYTHON = (3, 11)

PARTS = {
    "play": [],
    **{group: ["--group", group] for group in ("dev", "test", "build")},
    **{extra: ["--extra", extra] for extra in ("research", "lsl", "cluster", "rl", "train")},
}
COMMANDS = {
    "test": ("test", "pytest"),
    "build": ("build", "build_scripts.executable"),
    "benchmark": ("test", "tests.benchmarks"),
}
"""The part that each needs, and the module that it runs."""
LAB_EXTRAS = ["research", "lsl"]
CAUSES = {
    r"no space left|not enough space|quota exceeded": "The disk is full. Make room.",
    r"permission denied|access is denied|read-only file system|used by another process": (
        "A file cannot be written. Close the game, or move this folder to one of your own."
    ),
    r"certificate": "The connection is not trusted. Check the clock, and any proxy's certificate.",
    r"dns error|error sending request|tcp connect|timed out|connection ?(error|refused|reset)": (
        "The packages could not be downloaded. Check the network."
    ),
    r"failed to build|wheel for the current platform": (
        f"A package is not ready-made for Python {platform.python_version()} on "
        f"{sys.platform} {platform.machine()}. Delete .venv and use Python 3.11 to 3.14, 64-bit."
    ),
}
"""What an installer says, and what that means. The first that matches is taken."""


class SetupError(Exception):
    """It holds the words of whatever failed."""


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"No Thanks! needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    name, rest = (arguments[0], arguments[1:]) if arguments else ("", [])
    if name == "install":
        if unknown := set(rest) - set(PARTS):
            sys.exit(f"Cannot install '{min(unknown)}'. Choose from: {', '.join(PARTS)}.")
        prepare(rest)
        return 0
    if name in COMMANDS:
        part, module = COMMANDS[name]
        prepare([part, *LAB_EXTRAS] if name == "build" and "--lab" in rest else [part])
        return subprocess.call([str(PYTHON), "-m", module, *rest], cwd=ROOT)
    prepare([])
    # A command that needs an extra calls back for it.
    os.environ["NOTHANKS_INSTALLER"] = str(Path(__file__).resolve())
    command = [str(PYTHON), "-m", "nothanks_game", *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    return subprocess.call(command)


def prepare(parts: list[str]) -> None:
    try:
        install({"play", *parts})
    except (OSError, SetupError) as error:
        sys.exit(f"{error}\nCould not set up {VENV}. {cause_of(str(error))}")


def cause_of(complaint: str) -> str:
    for pattern, cause in CAUSES.items():
        if re.search(pattern, complaint, re.IGNORECASE):
            return cause
    return "The reason is above."


def install(wanted: set[str]) -> None:
    """The locked versions, unless they are there already. Earlier parts are kept up to date."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "uv.lock"))
    current = hashlib.sha256(recipe + os.fsencode(ROOT)).hexdigest()
    stamp = STAMP.read_text("utf-8").split() if PYTHON.exists() and STAMP.exists() else []
    present = set(stamp) & set(PARTS)
    if current in stamp and wanted <= present:
        return
    parts = sorted(wanted | present)
    print(f"Setting up {VENV} for: {', '.join(parts)}. This happens once.", file=sys.stderr)
    if not PYTHON.exists():
        venv.create(VENV, symlinks=os.name != "nt")
    sync = ["sync", "--frozen", "--inexact", "--quiet", "--python", str(PYTHON)]
    options = ["--no-default-groups", *(option for part in parts for option in PARTS[part])]
    with tempfile.TemporaryDirectory(dir=VENV, ignore_cleanup_errors=True) as scratch:
        call([find_uv(scratch), *sync, *options])
    STAMP.write_text(" ".join([current, *parts]), "utf-8")


def find_uv(scratch: str) -> str:
    """uv reads the lock file. If the machine has none, one is fetched for the occasion."""
    if found := shutil.which("uv", path=PROGRAMS) or shutil.which("uv"):
        return found
    if works([sys.executable, "-m", "pip", "--version"]):
        python = sys.executable
    elif works([str(PYTHON), "-m", "ensurepip"]):
        python = str(PYTHON)
    else:
        sys.exit("This Python came without pip. On Debian or Ubuntu: apt install python3-venv")
    call([python, "-m", "pip", "install", "--disable-pip-version-check", "--target", scratch, "uv"])
    return str(next(Path(scratch).glob("*/uv.exe" if os.name == "nt" else "*/uv")))


def works(command: list[str]) -> bool:
    return subprocess.run(command, capture_output=True).returncode == 0


def call(command: list[str]) -> None:
    environment = {**os.environ, "UV_PROJECT_ENVIRONMENT": str(VENV), "VIRTUAL_ENV": str(VENV)}
    done = subprocess.run(command, cwd=ROOT, env=environment, capture_output=True)
    if done.returncode:
        raise SetupError((done.stdout + done.stderr).decode(errors="replace").strip())


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

"""The optional parts of an install: adding one that is missing, or saying how to."""

import os
import subprocess
import sys
from importlib.util import find_spec

from nothanks_game.errors import InputError

IN_LAB_ARCHIVE = ("research", "lsl")

_MODULES = {
    "research": ("scipy", "matplotlib"),
    "lsl": ("pylsl",),
    "cluster": ("distributed",),
    "rl": ("pettingzoo",),
    "train": ("jax", "optax", "numba", "scipy", "matplotlib"),
}
_INSTALLER = "NOTHANKS_INSTALLER"
"""Set by build_scripts/run.py to its own path: the environment is its own, and it may add to it."""


def require(extra: str, purpose: str) -> None:
    if _installed(extra):
        return
    frozen = getattr(sys, "frozen", False)
    if frozen and extra in IN_LAB_ARCHIVE:
        remedy = (
            "This is the game's archive, which leaves it out. The lab's archive, whose name starts "
            "with nothanks-lab, has it, and uses the same data."
        )
    elif frozen:
        remedy = "Neither archive includes it: run this from the source instead."
    elif installer := os.environ.get(_INSTALLER):
        subprocess.run([sys.executable, installer, "install", extra], check=False)
        sys.path_importer_cache.clear()  # It remembers which packages were not there.
        if _installed(extra):
            return
        remedy = "It could not be installed, for the reason above."
    else:
        remedy = (
            f'In the project\'s folder, run: pip install ".[{extra}]" '
            f"(with uv, add --extra {extra} after 'uv run')"
        )
    raise InputError(
        f"{purpose} needs the '{extra}' extra ({', '.join(_MODULES[extra])}). {remedy}"
    )


def _installed(extra: str) -> bool:
    return all(find_spec(module) for module in _MODULES[extra])

"""The optional parts of an install, and what to say when one is missing."""

import sys
from importlib.util import find_spec

from nothanks_game.errors import InputError

_MODULES = {"research": ("scipy", "matplotlib"), "cluster": ("distributed",), "rl": ("pettingzoo",)}


def require(extra: str, purpose: str) -> None:
    if all(find_spec(module) for module in _MODULES[extra]):
        return
    remedy = (
        "The stand-alone program does not include it: run this from the source instead."
        if getattr(sys, "frozen", False)
        else f'In the project\'s folder, run: pip install ".[{extra}]"'
    )
    raise InputError(
        f"{purpose} needs the '{extra}' extra ({', '.join(_MODULES[extra])}). {remedy}"
    )

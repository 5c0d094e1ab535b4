"""The list of games. Each part of a game is imported only when it is asked for."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING

from nothanks_game.engine.game import AnyGame
from nothanks_game.errors import unknown

if TYPE_CHECKING:  # A simulation must load neither the window nor the plots.
    from nothanks_game.research.game_analysis import GameAnalysis
    from nothanks_game.research.study import Study
    from nothanks_game.ui.tables.menu import Menu
    from nothanks_game.ui.tables.table import Table

NAMES: tuple[str, ...] = ("nothanks", "pennies", "pecking", "set", "hanabi")
"""Each is a folder beside this file. The first is the front door."""

PACKAGES = {name: f"{__package__}.{name}" for name in NAMES}

DEFAULT = NAMES[0]


def game(name: str) -> AnyGame:
    found: AnyGame = import_module(f"{_package(name)}.game").GAME
    return found


def table(name: str) -> "type[Table]":
    found: type[Table] = import_module(f"{_package(name)}.table").TABLE
    return found


def menu(name: str) -> "Menu":
    found: Menu = import_module(f"{_package(name)}.table").MENU
    return found


def studies(name: str) -> "tuple[Study, ...]":
    """None, for a game without a `study`."""
    module = f"{_package(name)}.study"
    return tuple(import_module(module).STUDIES) if find_spec(module) else ()


def analysis(name: str) -> "GameAnalysis | None":
    """What the game adds to a lab report, if anything."""
    module = f"{_package(name)}.study"
    return getattr(import_module(module), "ANALYSIS", None) if find_spec(module) else None


def _package(name: str) -> str:
    if package := PACKAGES.get(name.strip().casefold()):
        return package
    raise unknown("game", name, NAMES)

"""The list of games. Each part of a game is imported only when it is asked for."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from nothanks_game.engine.game import AnyGame
from nothanks_game.errors import unknown

if TYPE_CHECKING:  # A simulation must not load the window.
    from nothanks_game.ui.tables.menu import Menu
    from nothanks_game.ui.tables.table import Table

NAMES: tuple[str, ...] = ("nothanks", "pennies", "pecking", "set", "hanabi")
"""Each is a folder beside this file. The first is the front door."""

DEFAULT = NAMES[0]


def game(name: str) -> AnyGame:
    found: AnyGame = part(name, "game").GAME
    return found


def table(name: str) -> "type[Table]":
    found: type[Table] = part(name, "table").TABLE
    return found


def menu(name: str) -> "Menu":
    found: Menu = part(name, "table").MENU
    return found


def part(name: str, module: str) -> Any:
    """A module of a game's folder: `game`, `table` or `study`."""
    folder = name.strip().casefold()
    if folder not in NAMES:
        raise unknown("game", name, NAMES)
    return import_module(f"{__package__}.{folder}.{module}")

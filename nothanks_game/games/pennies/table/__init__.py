"""Matching pennies on the screen."""

from nothanks_game.games.pennies.table.menu import MENU
from nothanks_game.games.pennies.table.table import PenniesTable

__all__ = ["MENU", "TABLE"]

TABLE = PenniesTable

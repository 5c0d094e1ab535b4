"""Set on the screen."""

from nothanks_game.games.set.table.menu import MENU
from nothanks_game.games.set.table.table import SetTable

__all__ = ["MENU", "TABLE"]

TABLE = SetTable

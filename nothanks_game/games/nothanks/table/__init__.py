"""No Thanks! on the screen."""

from nothanks_game.games.nothanks.table.menu import MENU
from nothanks_game.games.nothanks.table.table import NoThanksTable

__all__ = ["MENU", "TABLE"]

TABLE = NoThanksTable

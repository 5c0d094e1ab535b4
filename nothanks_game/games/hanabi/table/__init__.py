"""Hanabi on the screen."""

from nothanks_game.games.hanabi.table.menu import MENU
from nothanks_game.games.hanabi.table.table import HanabiTable

__all__ = ["MENU", "TABLE"]

TABLE = HanabiTable

"""Pecking Order on the screen."""

from nothanks_game.games.pecking.table.menu import MENU
from nothanks_game.games.pecking.table.table import PeckingTable

__all__ = ["MENU", "TABLE"]

TABLE = PeckingTable

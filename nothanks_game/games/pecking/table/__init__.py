"""Pecking Order on the screen."""

from nothanks_game.games.pecking.table.table import PeckingTable

TABLE = PeckingTable

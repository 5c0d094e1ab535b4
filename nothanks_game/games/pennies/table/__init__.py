"""Matching pennies on the screen."""

from nothanks_game.games.pennies.table.table import PenniesTable

TABLE = PenniesTable

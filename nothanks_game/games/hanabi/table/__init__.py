"""Hanabi on the screen."""

from nothanks_game.games.hanabi.table.table import HanabiTable

TABLE = HanabiTable

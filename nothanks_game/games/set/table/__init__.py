"""Set on the screen."""

from nothanks_game.games.set.table.table import SetTable

TABLE = SetTable

"""No Thanks! on the screen."""

from nothanks_game.games.nothanks.table.table import NoThanksTable

TABLE = NoThanksTable

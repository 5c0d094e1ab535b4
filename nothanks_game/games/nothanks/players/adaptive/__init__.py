"""The player that works out how each opponent reasons."""

from nothanks_game.games.nothanks.players.adaptive.wording import reading

__all__ = ["reading"]

"""The review after a game: a person's moves on the table, each with its grade and its reason."""

from nothanks_game.games.nothanks.table.review.scene import ReviewScene

__all__ = ["ReviewScene"]

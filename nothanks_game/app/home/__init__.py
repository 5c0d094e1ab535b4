"""A game's front door: the table to be set, and the ways to everything else."""

from nothanks_game.app.home.scene import HomeScene

__all__ = ["HomeScene"]

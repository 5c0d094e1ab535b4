"""The window's side of a game: which turn is on the screen, and when the next one follows."""

from nothanks_game.ui.tables.playback.playback import Playback

__all__ = ["Playback"]

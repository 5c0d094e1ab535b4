"""The strongest player: a network trained by self-play, and a search on top of it."""

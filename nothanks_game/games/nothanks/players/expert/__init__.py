"""The strongest player: a plan for each card, and a trained value of the ways it can end."""

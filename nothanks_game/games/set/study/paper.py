"""The experiment of Taatgen, van Oploo, Braaksma and Niemantsverdriet, and its figures."""

from collections.abc import Mapping

from nothanks_game.engine.player import Scalar

LEVELS = (1, 2, 3, 4)
CAP = 300
"""A longer search counts as this many seconds."""
AS_IN_THE_PAPER: Mapping[str, Scalar] = {"pace": "paper", "time_limit": CAP, "patience": CAP}

PAPER_MODEL = {"beginner": (41, 64, 93, 114), "expert": (25, 38, 44, 53)}
PAPER_PEOPLE = {"beginner": (29, 69, 88, 86), "expert": (32, 28, 61, 50)}
"""Seconds at each level, read off the paper's Figures 2 and 4 to about ±1."""

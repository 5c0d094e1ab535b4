"""What `replicate` can run for Set."""

from nothanks_game.games.set.study.search_times import run
from nothanks_game.research.study import Study

STUDIES = (Study("set", "Times to find a set, by level and skill (Taatgen et al.)", run),)

"""What `replicate` can run for Set, and what `report` adds for it."""

from nothanks_game.games.set.study import experiment
from nothanks_game.games.set.study.search_times import run
from nothanks_game.research.game_analysis import GameAnalysis
from nothanks_game.research.study import Study

STUDIES = (Study("set", "Times to find a set, by level and skill (Taatgen et al.)", run),)
ANALYSIS = GameAnalysis(experiment.measure, experiment.analyse)

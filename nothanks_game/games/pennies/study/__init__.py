"""The simulations and the experiment of Tian, Li, Kolmanovsky and Girard."""

from nothanks_game.games.pennies.study import experiment
from nothanks_game.games.pennies.study.simulations import run
from nothanks_game.research.game_analysis import GameAnalysis
from nothanks_game.research.study import Study

STUDIES = (Study("pennies", "A level-k learner against fake humans (Tian and others)", run, True),)
ANALYSIS = GameAnalysis(experiment.measure, experiment.analyse)

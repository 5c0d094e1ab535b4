"""The simulations of Tian, Li, Kolmanovsky and Girard, and the predictors scored on people."""

from nothanks_game.games.pennies.study.simulations import run
from nothanks_game.research.study import Study

STUDIES = (Study("pennies", "A level-k learner against fake humans (Tian and others)", run, True),)

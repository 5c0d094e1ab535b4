"""Dupuis (2022), reproduced."""

from nothanks_game.games.hanabi.study import partners, rainbow, theory_of_mind
from nothanks_game.research.study import Study

STUDIES = (
    Study(
        "hanabi-partners",
        "Dupuis (2022), Table 3.2: every pair of rule-based partners, and the adaptive one",
        partners.run,
    ),
    Study(
        "hanabi-tom",
        "Dupuis (2022), chapter 2: seven agents in simplified Hanabi, as published and fair",
        theory_of_mind.run,
    ),
    Study(
        "hanabi-rainbow",
        "Dupuis (2022), chapter 3: RainbowZero and RainbowToM; with --train, their learning curves",
        rainbow.run,
        trains=True,
    ),
)

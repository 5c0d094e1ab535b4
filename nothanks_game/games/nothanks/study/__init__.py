"""What `replicate` can run for No Thanks!."""

from nothanks_game.games.nothanks.study import ladder, opponents, ratings, recovery, thesis
from nothanks_game.research.study import Study

STUDIES = (
    Study("nothanks", "Orders of theory of mind, and token memory (Renkema, 2018)", thesis.run),
    Study("nothanks-ladder", "Each order on the slider against the one below", ladder.run),
    Study(
        "nothanks-opponents",
        "Every opponent against every other, and the learner's curve",
        opponents.run,
    ),
    Study("nothanks-ratings", "The opponents' ratings, which order home's tables", ratings.run),
    Study("nothanks-recovery", "How well fit finds a known order and parameters", recovery.run),
)

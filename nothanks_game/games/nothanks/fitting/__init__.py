"""What `fit` needs to know of No Thanks!."""

from collections.abc import Sequence

from nothanks_game.actr.instances import InstanceSet
from nothanks_game.games.nothanks.fitting import orders, threshold
from nothanks_game.games.nothanks.fitting.taste import as_instances
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.kinds import THRESHOLD
from nothanks_game.research.fitting.choices import Choices
from nothanks_game.research.fitting.comparison import Fit, Fitting
from nothanks_game.research.fitting.entrants import Entrant
from nothanks_game.research.fitting.estimation import Candidate


class NoThanksFitting(Fitting):
    game = GAME
    usual = ("tom0", "tom1", "tom2", "tom3", "sly2", "sly3", THRESHOLD.name)
    orders = orders.NAMES

    def has_formula(self, entrant: Entrant) -> bool:
        return entrant.name == THRESHOLD.name or orders.covers(entrant)

    def formulas(self, choices: Choices, entrants: Sequence[Entrant], seed: int) -> list[Candidate]:
        rules = [entrant for entrant in entrants if entrant.name == THRESHOLD.name]
        models = [entrant for entrant in entrants if entrant.name != THRESHOLD.name]
        return [
            *(orders.formulas(choices, models, seed) if models else ()),
            *(threshold.formula(choices, entrant) for entrant in rules),
        ]

    def instances(self, fit: Fit) -> tuple[InstanceSet, str]:
        return as_instances(Choices(GAME, fit.person), fit.models.best)


FITTING = NoThanksFitting()

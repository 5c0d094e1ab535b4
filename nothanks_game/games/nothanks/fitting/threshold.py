"""The threshold player's chance of taking each card."""

from collections.abc import Mapping
from itertools import product

import numpy as np
from scipy.special import expit

from nothanks_game.actr.chunks import Floats
from nothanks_game.games.nothanks.rules import cost
from nothanks_game.research.fitting.choices import Choices
from nothanks_game.research.fitting.entrants import Entrant
from nothanks_game.research.fitting.estimation import Formula, Range

_RANGES = {
    "share": Range(0, 3),
    "margin": Range(-40, 40),
    "run_weight": Range(0, 2),
    "spread": Range(0.01, 40, from_none=True),
}
_STARTS = [
    dict(zip(_RANGES, values, strict=True))
    for values in product((0.1, 0.25, 0.4, 0.6, 1), (-20, -10, -4, 0, 4), (0, 0.5, 1), (1.5,))
]


def formula(choices: Choices, entrant: Entrant) -> Formula:
    views = choices.views
    cards, pots = np.array([[view.card, view.pot] for view in views], np.float64).T
    saved = cards - [cost(view.card, view.hands[view.seat]) for view in views]

    def chances(rule: Mapping[str, float]) -> Floats:
        surplus = pots - rule["share"] * (cards - rule["run_weight"] * saved) - rule["margin"]
        found: Floats = (
            expit(surplus / rule["spread"]) if rule["spread"] else 1.0 * (surplus > -1e-9)
        )
        return found

    return Formula(entrant, choices, chances, _RANGES, _STARTS)

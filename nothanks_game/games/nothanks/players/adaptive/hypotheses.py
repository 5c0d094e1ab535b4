"""The kinds of opponent that it can tell apart, and what each would do.

Arrays over them are by order, then manner, then demand. Orders above 1 share a row with it: a
player that wants a card expects the others to see that, so thinking deeper changes nothing.
"""

import numpy as np

from nothanks_game.actr.chunks import Floats
from nothanks_game.games.nothanks.players.counting import Ledger
from nothanks_game.games.nothanks.players.demands import PLENTY, stock_demands
from nothanks_game.games.nothanks.rules import cost

ORDERS = ("order 0", "higher, wary", "higher, bold")
MANNERS = ("as the instances", "flat")
"""Whether the demand falls with the tokens held, as the stock instances' does, or not."""
DEMANDS = np.array([0.15, 0.22, 0.28, 0.34, 0.4, 0.47, 0.55, 0.65, 0.8, 1.0, 1.25])
"""In tokens for each point of card."""
STOCK_DEMAND = 0.55

_TRUST = np.array([0.65, 1.0])[:, None, None]
"""The part of its own demand that a wary and a bold player expect of the others."""
_LAPSE = 0.01

PRIOR: Floats = np.einsum(
    "o,m,d->omd", [0.5, 0.25, 0.25], [0.6, 0.4], np.array([1, 2, 3, 4, 4, 4, 6, 3, 2, 2, 1]) / 32
)


def take_chances(ledger: Ledger, seat: int, card: int, pot: int) -> Floats:
    """For each kind of opponent, the chance that it takes the card in a seat that has tokens."""
    demand = _demands(ledger, seat, card)
    wants = _exceeds(pot, demand, 0.15 + 0.04 * np.abs(demand))
    # The others' tokens are half remembered, so what looks safe is vaguer than what is wanted.
    room = np.min(
        [
            _TRUST * _demands(ledger, other, card) - hop
            for hop, other in enumerate(ledger.after(seat), 1)
        ],
        axis=0,
    )
    chances = np.empty(PRIOR.shape)
    chances[0] = wants
    chances[1:] = wants * (0.04 + 0.96 * _exceeds(pot, room, 0.9))
    return _LAPSE + (1 - 2 * _LAPSE) * chances


def stock_demand(card: int, tokens: int) -> float:
    return float(stock_demands()[card, min(tokens, PLENTY)])


def _demands(ledger: Ledger, seat: int, card: int) -> Floats:
    tokens = ledger.tokens[seat]
    if not tokens or cost(card, ledger.hands[seat]) <= 0:
        return np.full(PRIOR.shape[1:], -2.0)
    return np.array(
        [DEMANDS * (stock_demand(card, tokens) / STOCK_DEMAND), np.ceil(DEMANDS * card - 1e-9)]
    )


def _exceeds(pot: int, demand: Floats, softness: Floats | float) -> Floats:
    return 0.5 + 0.5 * np.tanh((pot + 0.5 - demand) / (2 * softness))

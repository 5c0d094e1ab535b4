"""The kinds of opponent that it can tell apart, and what each would do.

Arrays over them are by order, then manner, then demand. A *manner* is how the demand varies: as
the stock instances' does, not at all, or as `felt_cost` does. Orders above 1 share its rows: a
player that wants a card expects the others to see that, so thinking deeper changes nothing.
Snatching has no rows of its own, and passes for a lower demand.
"""

import math

import numpy as np

from nothanks_game.actr.chunks import Floats
from nothanks_game.games.nothanks.players.counting import Ledger
from nothanks_game.games.nothanks.players.demands import PLENTY, stock_demands
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE, cost

ORDERS = ("order 0", "higher, wary", "higher, bold")
DEMANDS = np.array([0.15, 0.22, 0.28, 0.34, 0.4, 0.47, 0.55, 0.65, 0.8, 1.0, 1.25])
"""In tokens for each point of card."""

STOCK_DEMAND = 0.55
KEEN_LATENESS = 1.6
TRUST = np.array([0.65, 1.0])[:, None, None]
"""The part of its own demand that a wary and a bold player expect of the others."""
LAPSE = 0.01

PRIOR: Floats = np.einsum(
    "o,m,d->omd",
    [0.5, 0.25, 0.25],
    [0.4, 0.25, 0.35],
    np.array([1, 2, 3, 4, 4, 4, 6, 3, 2, 2, 1]) / 32,
)


def take_chances(ledger: Ledger, seat: int, card: int, pot: int) -> Floats:
    """For each kind of opponent, the chance that it takes the card in a seat that has tokens."""
    demand = _demands(ledger, seat, card)
    wants = _exceeds(pot, demand, 0.15 + 0.04 * np.abs(demand))
    # The others' tokens are half remembered, so what looks safe is vaguer than what is wanted.
    room = np.min(
        [
            TRUST * _demands(ledger, other, card) - hop
            for hop, other in enumerate(ledger.after(seat), 1)
        ],
        axis=0,
    )
    chances = np.empty(PRIOR.shape)
    chances[0] = wants
    chances[1:] = wants * (0.04 + 0.96 * _exceeds(pot, room, 0.9))
    return LAPSE + (1 - 2 * LAPSE) * chances


def felt_cost(ledger: Ledger, seat: int, card: int, lateness: float) -> float:
    """A card costs less to one who is short of tokens, early on, and if it may yet join a run."""
    hand, left = ledger.hands[seat], ledger.cards_left
    if (points := cost(card, hand)) <= 0:
        return points
    hope = sum(
        0.55 if 2 * neighbour - card in hand else 0.17
        for neighbour in (card - 1, card + 1)
        if neighbour in CARDS and not any(neighbour in held for held in ledger.hands)
    )
    hope *= left / (left + len(CARDS) - DECK_SIZE)
    supply = math.sqrt((min(ledger.tokens[seat], PLENTY) + 1) / 7)
    return points * (1 - hope) * supply * math.exp(lateness * (0.5 - left / (DECK_SIZE - 1)))


def _demands(ledger: Ledger, seat: int, card: int) -> Floats:
    tokens = ledger.tokens[seat]
    if not tokens or cost(card, ledger.hands[seat]) <= 0:
        return np.full(PRIOR.shape[1:], -2.0)
    stock = stock_demands().item(card, min(tokens, PLENTY)) / STOCK_DEMAND
    demands = np.multiply.outer(
        (stock, card, felt_cost(ledger, seat, card, KEEN_LATENESS)), DEMANDS
    )
    whole: Floats = np.ceil(demands - 1e-9)
    return whole


def _exceeds(pot: int, demand: Floats, softness: Floats | float) -> Floats:
    return 0.5 + 0.5 * np.tanh((pot + 0.5 - demand) / (2 * softness))

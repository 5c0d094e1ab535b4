"""The findings of the thesis's section 2.3, each as a difference between win rates."""

from collections.abc import Callable

import numpy as np

from nothanks_game.games.hanabi.study.simplified.agents import Agent

Rates = np.ndarray
"""Win rates by model, starting agent and second agent."""

MARGIN = 0.02
"""A finding holds if its difference is at least this: two deals in a hundred."""

_TOM0, _PLUS, _TOM1, _TOM2, _LOW_MIX, _HIGH_MIX, _OF_MIX = range(len(Agent))
_THINKERS = [_TOM1, _TOM2, _LOW_MIX, _HIGH_MIX, _OF_MIX]


def gain_by_training(rates: Rates) -> np.ndarray:
    """Table 2.3: the largest model's win rates less the smallest's."""
    return np.asarray(rates[-1] - rates[0])


def lead_by_starting(rates: Rates) -> np.ndarray:
    """Table 2.4: how much more a pair wins when the row's agent starts than the column's."""
    return np.asarray(rates - rates.transpose(0, 2, 1))


def either_starts(rates: Rates) -> Rates:
    """Table 2.5."""
    return np.asarray((rates + rates.transpose(0, 2, 1)) / 2)


def _self_play(rates: Rates, agent: int) -> np.ndarray:
    return rates[:, agent, agent]


def _over_tom0(agent: int) -> Callable[[Rates], float]:
    return lambda rates: (_self_play(rates, agent) - _self_play(rates, _TOM0)).mean()


def _as_partner(rates: Rates) -> float:
    """How far ToM(1+2) is ahead of the next best partner for agents with theory of mind."""
    partners = either_starts(rates)[:, _THINKERS].mean(axis=(0, 1))
    return float(partners[_OF_MIX] - np.delete(partners, _OF_MIX).max())


CLAIMS: dict[str, Callable[[Rates], float]] = {
    "ToM0 improves with training": lambda r: r[-1, _TOM0, _TOM0] - r[0, _TOM0, _TOM0],
    "ToM0+ beats ToM0": _over_tom0(_PLUS),
    "ToM1 beats ToM0": _over_tom0(_TOM1),
    "ToM2 beats ToM0": _over_tom0(_TOM2),
    "ToM2 beats ToM0+ with the smallest model": lambda r: r[0, _TOM2, _TOM2] - r[0, _PLUS, _PLUS],
    "ToM2 gets worse with training": lambda r: r[0, _TOM2, _TOM2] - r[-1, _TOM2, _TOM2],
    "ToM(1+2) is the best partner for theory of mind": _as_partner,
    "ToM0 does better when the other starts": lambda r: (r[:, 1:, _TOM0] - r[:, _TOM0, 1:]).mean(),
}
"""Unless a claim names a model it is averaged over the four. ‘Beats’ compares self-play."""


def holds(difference: float) -> bool:
    return round(float(difference), 9) >= MARGIN

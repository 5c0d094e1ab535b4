"""How much more an opponent sees of what is good for it than its picture does.

A strong player follows no rule exactly, and its departures from one are not noise: it snatches
just when that pays. Each level of insight bends the gallery's forecast further toward what a
planner would do, and the levels are weighed by the moves seen, as the pictures are.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Ints, Reals, log_odds, sigmoid
from nothanks_game.games.nothanks.players.expert.beliefs import Beliefs, pass_chances
from nothanks_game.games.nothanks.players.expert.course import Course
from nothanks_game.games.nothanks.rules import DECK_SIZE

_LEVELS = np.array([0, 0.3, 0.6, 0.9, 1.2, 1.5], np.float32)

# At level 1, from a logistic regression on a strong network's moves.
_DISTRUST = 0.25
_PULL = 3.0
_PATIENCE = 0.4
_LARGE_GAIN = 8
"""In points. Beyond it, more gain hardly makes a take likelier."""

_REPLYS_SOFTNESS = 1.5
_CAUTION = 0.35
_EXPECTED_REPLY = 0.18
"""How far toward its best reply a suspect is reckoned to be, and how far it is expected to be."""

# The log-odds of suspicion.
_WARINESS = 2
_EVIDENCE_WEIGHT = 0.75
_UNRULY_WEIGHT = 2
_USUALLY_UNRULY = 0.15

_FIRST_SUSPICION = 0.15
"""Little, so that the first card goes round and shows what the opponents will refuse."""


class Forecasts(NamedTuple):
    """By hop and game, the chance of a take from each point of view."""

    pictured: Reals
    likeliest: Reals
    """With the levels of insight weighed."""
    best_reply: Reals
    passes: Reals
    """The chance of a pass, by level too."""

    def leaning(self, part: float) -> Reals:
        leaning: Reals = self.likeliest + part * (self.best_reply - self.likeliest)
        return leaning

    def foreseen(self, course: Course, suspicion: Reals) -> Reals:
        """The chance of a take to reckon with.

        A plan passes just where its forecast is too hopeful. So the forecast of a suspect leans
        beyond the likeliest one, toward its best reply.
        """
        suspect = np.where(course.forced, np.float32(0), suspicion[course.movers])
        foreseen: Reals = self.pictured + suspect * (self.leaning(_CAUTION) - self.pictured)
        return foreseen


class Insight(NamedTuple):
    levels: Beliefs
    evidence: Reals
    """By seat and game, the log of how much likelier its moves were with insight than without."""

    @classmethod
    def fresh(cls, seats: int, games: int) -> "Insight":
        return cls(Beliefs.fresh(seats, games, len(_LEVELS)), np.zeros((seats, games), np.float32))

    def forecasts(self, course: Course, pictured: Reals, planned: Reals) -> Forecasts:
        """From the gallery's chance of a take, and what taking gains a planner in points."""
        odds = log_odds(pictured)[..., None]
        pull = _PULL * np.tanh(planned / _LARGE_GAIN)[..., None] - _PATIENCE
        passes = pass_chances(course, sigmoid(odds + _LEVELS * (pull - _DISTRUST * odds)), 0)
        likeliest = self.levels.take_chances(course, passes)
        return Forecasts(pictured, likeliest, sigmoid(planned / _REPLYS_SOFTNESS), passes)

    def suspicion(self, course: Course, unruly: Reals) -> Reals:
        """By seat and game, from 1 down to 0 as the seat proves to keep to a sharp rule.

        `unruly` is the gallery's chance that it does not. Opponents tend to be alike, so the whole
        table's evidence counts beside a seat's own.
        """
        if course.left == DECK_SIZE - 1:
            return np.full_like(unruly, _FIRST_SUSPICION)
        evidence = _EVIDENCE_WEIGHT * (self.evidence + self.evidence.sum(axis=0))
        looks = _UNRULY_WEIGHT * np.log((unruly + 0.005) / _USUALLY_UNRULY)
        return sigmoid(_WARINESS + evidence + looks)

    def revised(self, course: Course, forecasts: Forecasts, endings: Ints) -> "Insight":
        """After the card has been taken, with the seats in the next card's order."""
        hops = np.arange(len(course.movers))[:, None]
        chosen = (hops <= endings) & ~course.mine & ~course.forced

        def fit(takes: Reals) -> Reals:
            logs: Reals = np.log(np.where(hops == endings, takes, 1 - takes) + 1e-3)
            return logs

        gains = chosen * (fit(forecasts.leaning(_EXPECTED_REPLY)) - fit(forecasts.pictured))
        evidence = self.evidence.copy()
        np.add.at(evidence, course.movers, gains)
        evidence = evidence[course.seats_from(endings), np.arange(course.games)]
        return Insight(self.levels.revised(course, forecasts.passes, endings), evidence)

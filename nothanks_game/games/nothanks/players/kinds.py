"""The players that can be seated at No Thanks!."""

from dataclasses import replace
from functools import partial

from nothanks_game.engine.baseline import random_kind
from nothanks_game.engine.player import PlayerKind, by_name
from nothanks_game.games.nothanks.players.adaptive.player import Adaptive, AdaptiveParameters
from nothanks_game.games.nothanks.players.expert.player import Expert, ExpertParameters
from nothanks_game.games.nothanks.players.learner.player import Learner, LearnerParameters
from nothanks_game.games.nothanks.players.model import PlayerModel, sly_model
from nothanks_game.games.nothanks.players.parameters import ModelParameters, SlyParameters
from nothanks_game.games.nothanks.players.yardsticks import (
    Heuristic,
    HeuristicParameters,
    Threshold,
    ThresholdParameters,
)
from nothanks_game.games.nothanks.rules import legal_actions


def _thesis(order: int, label: str, motto: str, description: str) -> PlayerKind:
    make = partial(PlayerModel, order)
    kind = PlayerKind(f"tom{order}", label, motto, description, make, ModelParameters)
    return _as_order(order, kind)


def _sly(order: int, label: str, motto: str, description: str) -> PlayerKind:
    make = partial(sly_model, order)
    kind = PlayerKind(f"sly{order}", label, motto, description, make, SlyParameters)
    return _as_order(order, kind)


def _as_order(order: int, kind: PlayerKind) -> PlayerKind:
    fitted = ("reluctance", "wavering", "projects") if order else ("reluctance", "wavering")
    return replace(kind, uses_instances=True, fitted=fitted)


ORDERS = (
    _thesis(0, "Order 0", "Is this card good for me?", "Looks only at its own cards and tokens."),
    _thesis(
        1,
        "Order 1",
        "Will they take it, or can I send it round?",
        "Predicts the others as order 0.",
    ),
    _thesis(
        2,
        "Polite 2",
        "What do they think I will do?",
        "Order 2 as in Renkema’s thesis. It never snatches, so it plays much like order 1.",
    ),
    _thesis(
        3,
        "Polite 3",
        "What do they think that I think they will do?",
        "The thesis’s rule one order deeper. It too plays much like order 1.",
    ),
    _sly(
        1,
        "Sly 1",
        "Who would take it? I’ll snatch it first.",
        "An order 1 that snatches: a control, to tell snatching from depth.",
    ),
    _sly(
        2,
        "Order 2",
        "About to cash in? I’ll snatch it first.",
        "Predicts the others as order 1, and snatches a card that one is about to profit from.",
    ),
    _sly(
        3,
        "Order 3",
        "They would snatch it, so I’ll cash in now.",
        "Predicts the others as snatching order 2s, cashes in before they can, and snatches too.",
    ),
)

LADDER = ("tom0", "tom1", "sly2", "sly3")
"""Orders 0 to 3, each harder than the last."""

ADAPTIVE = PlayerKind(
    "adaptive",
    "Adaptive",
    "What kind of player are you?",
    "Works out each opponent's order and demand, over a series.",
    Adaptive,
    AdaptiveParameters,
    learns=True,
)
LEARNER = PlayerKind(
    "learner",
    "Learner",
    "How did this turn out last time?",
    "Starts from the instances and learns from outcomes, by blending.",
    Learner,
    LearnerParameters,
    learns=True,
    lasting=True,
    uses_instances=True,
)
EXPERT = PlayerKind(
    "expert",
    "Expert",
    "Which move wins most often?",
    "Plans each card with a trained value of positions: strong, and no model of people.",
    Expert,
    ExpertParameters,
)
THRESHOLD = PlayerKind(
    "threshold",
    "Simple",
    "Are there enough tokens on it?",
    "Takes when the pot is at least a share of the card's cost: a yardstick.",
    Threshold,
    ThresholdParameters,
    fitted=("share", "margin", "run_weight", "spread"),
)
HEURISTIC = PlayerKind(
    "heuristic",
    "Shrewd",
    "What are the tokens worth to me now?",
    "Weighs tokens against points and sends cards round when safe: a yardstick.",
    Heuristic,
    HeuristicParameters,
)

KINDS = by_name(
    *ORDERS, ADAPTIVE, LEARNER, EXPERT, THRESHOLD, HEURISTIC, random_kind(legal_actions)
)

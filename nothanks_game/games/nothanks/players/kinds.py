"""The players that can be seated at No Thanks!."""

from functools import partial

from nothanks_game.engine.baseline import random_kind
from nothanks_game.engine.player import PlayerKind, by_name
from nothanks_game.games.nothanks.players.adaptive.player import Adaptive, AdaptiveParameters
from nothanks_game.games.nothanks.players.expert.player import Expert, ExpertParameters
from nothanks_game.games.nothanks.players.learner.player import Learner, LearnerParameters
from nothanks_game.games.nothanks.players.model import PlayerModel
from nothanks_game.games.nothanks.players.parameters import ModelParameters
from nothanks_game.games.nothanks.players.yardsticks import (
    Heuristic,
    HeuristicParameters,
    Threshold,
    ThresholdParameters,
)
from nothanks_game.games.nothanks.rules import legal_actions

_ORDERS = (
    ("Is this card good for me?", "Looks only at its own cards and tokens."),
    ("Will they take it, or can I send it round?", "Predicts the others as order 0."),
    ("What do they think I will do?", "Predicts the others as order 1."),
    ("What do they think that I think they will do?", "Predicts the others as order 2."),
)

ORDERS = tuple(
    PlayerKind(
        f"tom{order}",
        f"Order {order}",
        motto,
        description,
        partial(PlayerModel, order),
        ModelParameters,
        uses_instances=True,
    )
    for order, (motto, description) in enumerate(_ORDERS)
)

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
    "A trained network with a search: strong, and no model of people.",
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

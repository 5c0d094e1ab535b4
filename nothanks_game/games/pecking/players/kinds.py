"""The players that can be seated at Pecking Order."""

from operator import attrgetter

from nothanks_game.engine.baseline import random_kind
from nothanks_game.engine.player import PlayerKind, by_name
from nothanks_game.games.pecking.players import agents

KINDS = by_name(
    random_kind(attrgetter("actions")),
    PlayerKind(
        "levenshtein",
        "Planner",
        "What is the best win still open to me?",
        "Aims at the best end state that agrees with the visible board.",
        agents.Levenshtein,
        agents.LevenshteinParameters,
    ),
    PlayerKind(
        "tom0",
        "Order 0",
        "Where do you usually put your cards?",
        "Learns the other's habits, and plans against the board that they suggest.",
        agents.ZeroOrder,
        agents.ZeroOrderParameters,
        learns=True,
    ),
    PlayerKind(
        "tom1",
        "Order 1",
        "What have you learned about me?",
        "Also predicts the other as order 0, as far as its confidence goes.",
        agents.FirstOrder,
        agents.FirstOrderParameters,
        learns=True,
    ),
)

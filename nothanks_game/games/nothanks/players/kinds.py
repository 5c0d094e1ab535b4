"""The players that can be seated at No Thanks!."""

from functools import partial

from nothanks_game.engine.baseline import random_kind
from nothanks_game.engine.player import PlayerKind, by_name
from nothanks_game.games.nothanks.players.model import PlayerModel
from nothanks_game.games.nothanks.players.parameters import ModelParameters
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

KINDS = by_name(*ORDERS, random_kind(legal_actions))

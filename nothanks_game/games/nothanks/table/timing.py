"""When each part of a move's animation happens, in seconds from its start."""

from nothanks_game.engine.match import Turn
from nothanks_game.games.nothanks.rules import Action, State
from nothanks_game.ui.drawing import theme

TOKEN_FLIGHT = 0.36
TOKEN_SPREAD = 0.16
"""Between the first token's leaving the pot and the last's."""
CARD_FLIGHT = theme.FLIGHT
FLIP = 0.36
FLIP_STARTS = 0.36
OPENING_FLIP_STARTS = 0.2


def duration(turn: Turn[State]) -> float:
    if turn.move.action == Action.PASS:
        return TOKEN_FLIGHT
    return TOKEN_SPREAD + TOKEN_FLIGHT if turn.after.over else FLIP_STARTS + FLIP

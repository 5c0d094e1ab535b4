"""When the parts of a move happen, in seconds into its animation."""

from nothanks_game.engine.match import Turn
from nothanks_game.games.hanabi.rules import PLAYS, QUALITY_OF, State
from nothanks_game.ui.drawing import theme

FLIGHT = theme.FLIGHT
SLIDE_STARTS = 0.25
DRAW_STARTS = 0.45
REJECTED = FLIGHT + 0.4
"""A misplayed card lies on its stack until then, and goes on to the discards."""
SPARKS = 0.45
DEAL_STEP = 0.06
OPENING = 9 * DEAL_STEP + FLIGHT


def misplayed(turn: Turn[State]) -> bool:
    return turn.after.disasters > turn.before.disasters


def scored(turn: Turn[State]) -> bool:
    return turn.move.action in PLAYS and not misplayed(turn)


def duration(turn: Turn[State]) -> float:
    if turn.move.action in QUALITY_OF:
        return FLIGHT + theme.MOVE
    return (REJECTED if misplayed(turn) else DRAW_STARTS) + FLIGHT

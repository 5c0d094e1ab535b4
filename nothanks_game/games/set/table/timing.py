"""When the parts of a turn's animation begin, in seconds."""

from nothanks_game.engine.match import Turn
from nothanks_game.games.set.rules import Outcome, State, outcome
from nothanks_game.ui.drawing import theme

SHAKE = 0.45
STAGGER = 0.07
"""Between one card's leaving the deck and the next's."""
LAID_OUT = 1.1
OPENING = LAID_OUT + theme.QUICK


def clears(turn: Turn[State]) -> bool:
    return turn.before.cleared != turn.after.cleared


def shown_for(turn: Turn[State], people: tuple[int, ...]) -> float:
    """A set stays lit until those who did not find it have had a look."""
    if outcome(turn.before, turn.move.action) is not Outcome.SET:
        return 2.0
    return 0.45 if turn.move.seat in people else 1.3


def dealt_at(turn: Turn[State], people: tuple[int, ...]) -> float:
    return shown_for(turn, people) + theme.MOVE


def duration(turn: Turn[State], people: tuple[int, ...]) -> float:
    if not clears(turn):
        return SHAKE
    dealt = len(turn.before.deck) - len(turn.after.deck)
    return dealt_at(turn, people) + theme.FLIGHT + STAGGER * max(dealt - 1, 0)

"""Which games count toward the player's figures, and why the others do not."""

from collections.abc import Sequence, Set
from enum import Enum

from nothanks_game.engine import records
from nothanks_game.engine.names import HUMAN
from nothanks_game.ui.tables.menu import Menu


class Reason(Enum):
    """Why a game does not count: in a word or two, and as a clause."""

    WATCHED = "Watched", "you only watch"
    SHARED = "Shared", "several people share the screen"
    RETRY = "Retry", "it is a second try at a position"
    DEBUGGER = "Peeked", "their thinking was shown"
    HINT = "Hint", "you had a hint"
    SEEN = "Seen deal", "you had seen this deal"
    OPEN_TOKENS = "Open tokens", "the tokens are open"
    UNMEASURED = "Unrated", "one of the opponents has no rating"
    CHANGED = "Unrated", "the opponents were altered"

    def __init__(self, brief: str, clause: str) -> None:
        self.brief = brief
        self.clause = clause


_BY_FLAG = {
    records.BRANCH: Reason.RETRY,
    records.DEBUGGER: Reason.DEBUGGER,
    records.HINT: Reason.HINT,
    records.SEEN: Reason.SEEN,
    records.OPEN_TOKENS: Reason.OPEN_TOKENS,
}


def why_uncounted(players: Sequence[str], flags: Set[str]) -> Reason | None:
    """What keeps a game out of every figure."""
    if players.count(HUMAN) != 1:
        return Reason.SHARED if HUMAN in players else Reason.WATCHED
    return next((reason for flag, reason in _BY_FLAG.items() if flag in flags), None)


def why_unrated(menu: Menu, players: Sequence[str], changed: Set[str]) -> Reason | None:
    """What keeps a game that otherwise counts out of the rating and the tables' records."""
    opponents = set(players) - {HUMAN}
    if not opponents or not opponents <= menu.ratings.keys():
        return Reason.UNMEASURED
    return Reason.CHANGED if changed - menu.idle_parameters else None


def explained(menu: Menu, reason: Reason) -> str:
    return f"Not {'rated' if menu.ratings else 'counted'}: {reason.clause}."

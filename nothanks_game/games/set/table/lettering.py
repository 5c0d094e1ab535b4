"""What the cards are called on the screen, and so which keys pick them."""

from nothanks_game.games.set.rules import PASS, PLACES
from nothanks_game.ui.platform.keys import printed_on

_BY_COLUMN = "qazwsxedcrfvtgbyhnujm"
"""Three rows of a US keyboard, in the order of the table's places."""
_PAUSE = "p"


def keyboard_letters() -> str:
    """For each place, the key that lies where it does on this keyboard."""
    keys = printed_on(_BY_COLUMN)
    usable = len(set(keys) - {_PAUSE}) == len(PLACES)
    return (keys if usable else _BY_COLUMN).upper()


def spelt(action: str, letters: str) -> str:
    """A call in the letters that are on the cards."""
    return action if action == PASS else "".join(letters[PLACES.index(p)] for p in action)

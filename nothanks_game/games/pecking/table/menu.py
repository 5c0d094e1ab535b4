"""What home, the rules and the history say about Pecking Order."""

from nothanks_game.games.pecking.table import art
from nothanks_game.ui.tables.menu import Menu, Option

_SHARES = {f"{share:g}": share for share in (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)}
_RULES = """
You each have four birds, from 1 to 4, and there are four perches, worth 1 to 4 points. Lay one bird
face down on your side of each perch, taking turns or both at once.

- When a perch has a bird on both sides, the two are turned over.
- The higher bird takes the perch and its points. Equal birds take nothing.
- The most points win. If the points are level, whoever holds perch 1 wins.

Drag a card to a perch, or press the card and then the perch. By keyboard, type the card’s number
and then the perch’s; Q, W, E and R also stand for 1 to 4, and Backspace puts a card back.

Order 0 and Order 1 learn your habits from one rematch to the next. “Learning rate” is how fast, and
“Confidence” is how far Order 1 at first trusts its guess at your thinking.
"""


MENU = Menu(
    tagline="Four birds, four perches. Guess where theirs will land.",
    rules=_RULES,
    draw_emblem=art.draw_emblem,
    ladder=("random", "levenshtein", "tom0", "tom1"),
    options=(
        Option(
            "structure",
            "Lay cards",
            {"In turn": "sequential", "At once": "simultaneous"},
            "sequential",
        ),
        Option("learning_rate", "Learning rate", _SHARES, 0.4),
        Option("confidence", "Confidence", _SHARES, 0.8),
    ),
)

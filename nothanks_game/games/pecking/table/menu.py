"""What home, the rules and the history say about Pecking Order."""

from nothanks_game.games.pecking.table import art
from nothanks_game.games.pecking.table.figures import FIGURES
from nothanks_game.ui.tables.menu import Menu, Option

_SHARES = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)
_SPEEDS = ("Never", "Slowly", "Steadily", "Briskly", "Fast", "At once")
_NERVE = ("Never", "Seldom", "At times", "Often", "Mostly", "Always")
_RULES = """
You each have four birds, from 1 to 4, and there are four perches, worth 1 to 4 points. Lay one bird
face down on your side of each perch, taking turns or both at once.

- When a perch has a bird on both sides, the two are turned over.
- The higher bird takes the perch and its points. Equal birds take nothing.
- The most points win. If the points are level, whoever holds perch 1 wins.

Drag a card to a perch, or press the card and then the perch. By keyboard, type the card’s number
and then the perch’s; Q, W, E and R also stand for 1 to 4, and Backspace puts a card back.

Order 0 and Order 1 learn your habits from one rematch to the next. “Learns you” is how fast,
and “Outguesses” is how readily Order 1 at first acts on its guess at your thinking.
"""


MENU = Menu(
    tagline="Four birds, four perches. Guess where theirs will land.",
    pitch="Bluff for the best perch",
    rules=_RULES,
    figures=FIGURES,
    draw_emblem=art.draw_emblem,
    ladder=("random", "levenshtein", "tom0", "tom1"),
    blurbs={
        "random": "Lays its birds anywhere.",
        "levenshtein": "Aims for the best win that is still open to it.",
        "tom0": "Learns where you like to put your birds, and plans against that.",
        "tom1": "Also guesses what you have learned about it.",
    },
    match_lengths=(1, 2, 4, 6, 10, 20),
    options=(
        Option(
            "structure",
            "Lay cards",
            {"In turn": "sequential", "At once": "simultaneous"},
            "sequential",
        ),
        Option("learning_rate", "Learns you", dict(zip(_SPEEDS, _SHARES, strict=True)), 0.4),
        Option("confidence", "Outguesses", dict(zip(_NERVE, _SHARES, strict=True)), 0.8),
    ),
)

"""What home, the rules and the history say about matching pennies."""

from nothanks_game.games.pennies.rules import ROUNDS
from nothanks_game.games.pennies.table import beach
from nothanks_game.games.pennies.table.figures import FIGURES
from nothanks_game.ui.tables.menu import Menu, Option

_RULES = """
In every round your opponent hides a treasure on the left or on the right, and you dig for it.

- Find it, and you win a coin from your opponent.
- Miss it, and you pay a coin.

Press a side of the beach or its button, or use ← and →, or A and D. Go as fast as you like: every
press counts, in order.

The treasure is always hidden before your choice is known, but your opponent remembers all your
earlier rounds. Whoever has more coins after the last round wins.
"""


MENU = Menu(
    tagline="Dig left or right. Can you keep from being predictable?",
    pitch="Can you be unpredictable?",
    invitation="A short game to start",
    opener="Start digging",
    draw_emblem=beach.draw_emblem,
    rules=_RULES,
    figures=FIGURES,
    ladder=("nash", "shannon", "bayes"),
    extras=("fake-human",),
    blurbs={
        "nash": "Tosses a coin. You cannot outguess it, and it cannot outguess you.",
        "shannon": "Bets that you will do what you did the last two times this happened.",
        "bayes": "Learns how many steps ahead you think, and goes one further.",
        "fake-human": "Has habits, as people do, and new ones in every game.",
    },
    options=(Option("rounds", "Rounds", {str(n): n for n in (30, 60, ROUNDS, 300)}, 30),),
    reference_rates={"bayes": 0.1},
    reference_note="“Others” are 30 people who played 150 rounds.",
)

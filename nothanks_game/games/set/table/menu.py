"""What home, the rules and the history say about Set."""

from nothanks_game.games.set.table import art
from nothanks_game.games.set.table.figures import FIGURES
from nothanks_game.games.set.table.tutorial import Tutorial
from nothanks_game.ui.tables.menu import Menu, Option

_RULES = """
There are no turns: whoever first finds a set takes it and scores a point.

Cards differ in four ways: the number of symbols, their shading, their colour and their shape.
Three cards are a set if, in each of these four ways, they are all the same or all different. If
two agree and the third does not, they are no set.

- Press three cards, or type the keys in their corners, which lie on the keyboard as the cards do on
the table. The third makes the call. Press a card again to let it go.
- A wrong call costs a point. After five on the same cards, you sit out until they change.
- There is always a set on the table: when twelve cards hold none, three more are dealt.
- Hint marks one card of a set, and “Show their thinking” the cards that your opponent is looking
at. A game with either is not counted.
- P pauses the game and hides the cards.

Each colour has its own border and its name on the card.
"""


MENU = Menu(
    tagline="Three cards, all alike or all different. Find them first.",
    pitch="Spot three before the others do",
    shuffled=True,
    rules=_RULES,
    figures=FIGURES,
    tutorial=Tutorial,
    draw_emblem=art.draw_emblem,
    first_seats=("human", "novice"),
    ladder=("novice", "fixed-time", "predict", "strategic"),
    extras=("learner",),
    blurbs={
        "novice": "Takes a long time over every set. A good first opponent.",
        "fixed-time": "Always takes the same time to find a set.",
        "predict": "Picks two cards, works out the third and looks for it.",
        "strategic": "Looks first among cards that have something in common.",
        "learner": "Gets quicker with practice, until it is the quickest of them all.",
    },
    options=(
        Option("skill", "Skill", {"Beginner": "beginner", "Expert": "expert"}, "beginner"),
        Option("sets", "Length", {"5 sets": 5, "11 sets": 11, "All cards": 27}, 27),
    ),
)

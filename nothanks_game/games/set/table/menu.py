"""What home, the rules and the history say about Set."""

from nothanks_game.games.set.table import art
from nothanks_game.ui.tables.menu import Menu, Option

_RULES = """
There are no turns: whoever first finds a set takes it and scores a point.

Cards differ in four ways: the number of symbols, their shading, their colour and their shape.
Three cards are a set if, in each of these four ways, they are all the same or all different. If
two agree and the third does not, they are no set.

- Press three cards, or type their letters. The third makes the call. Press a card again to let
it go.
- A wrong call costs a point. After five on the same cards, you sit out until they change.
- There is always a set on the table: when twelve cards hold none, three more are dealt.
- P pauses the game and hides the cards. F2 marks the cards that your opponent is looking at.

Each colour has its own border and its name on the card.
"""


MENU = Menu(
    tagline="Three cards, all alike or all different. Find them first.",
    pitch="Spot three before the others do",
    shuffled=True,
    rules=_RULES,
    draw_emblem=art.draw_emblem,
    ladder=("fixed-time", "predict", "strategic"),
    blurbs={
        "fixed-time": "Always takes the same time to find a set.",
        "predict": "Picks two cards, works out the third and looks for it.",
        "strategic": "Looks first among cards that have something in common.",
    },
    options=(
        Option("skill", "Skill", {"Beginner": "beginner", "Expert": "expert"}, "beginner"),
        Option("sets", "Length", {"5 sets": 5, "11 sets": 11, "All cards": 27}, 27),
    ),
)

"""What home, the rules and the history say about No Thanks!."""

from nothanks_game.engine.seeds import derive
from nothanks_game.games.nothanks.players.kinds import LADDER
from nothanks_game.games.nothanks.players.ratings import IDLE_PARAMETERS, RATINGS, TABLES
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE, Deal
from nothanks_game.games.nothanks.table import art
from nothanks_game.games.nothanks.table.figures import FIGURES
from nothanks_game.games.nothanks.table.tutorial import Tutorial
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.menu import Daily, Menu, SetTable

_RULES = """
Cards are bad, tokens are good, and the lowest score wins. On your turn, do one of two things:

- Say “No thanks!” and put a token on the card: drag one up, or press ↑. With no tokens you cannot.
- Take the card and its tokens: drag it down, or press ↓. You then go again with the next card.

When 24 cards have been taken, each of yours adds its number to your score and each token takes a
point off. In a run, such as 14, 15, 16, only the lowest card counts.

The cards go from 3 to 35, but nine are left out of every game, unseen. Tokens are hidden: you
see only your own.
"""

_BLURBS = {
    "tom0": "Looks only at its own cards and tokens.",
    "tom1": "Sends a card that it wants round the table, to collect your tokens.",
    "sly2": "Snatches a card just before you can cash in on it.",
    "sly3": "Snatches too, and cashes in early when it sees your snatch coming.",
    "adaptive": "Works out how you play, and gets better with each rematch.",
    "learner": "Learns from every game, and remembers when you come back.",
    "expert": "Plans ahead for every card. Hints and reviews are its advice.",
    "tom2": "Thinks as deep as Order 2, but never snatches.",
    "tom3": "Thinks as deep as Order 3, but never snatches.",
}
_TABLE_WORDS = {
    "tom0": ("Beginners", "They mind their own cards"),
    "tom1": ("Schemers", "They send good cards round"),
    "sly2": ("Snatchers", "They grab what you saved"),
    "sly3": ("Mind readers", "They see your grab coming"),
    "expert": ("Experts", "They plan every card"),
}
_DAILY_SEATS = ("human", "tom0", "tom1", "sly2")


def _daily_deal(seed: int) -> Deal:
    order = sorted(CARDS, key=lambda card: derive(seed, "card", card))
    return Deal(tuple(order[:DECK_SIZE]), len(_DAILY_SEATS), first=0)


def _draw_emblem(canvas: Canvas, box: Box) -> None:
    height = min(box.h, box.w / 1.65)
    canvas.image(art.fan, box.centred(height * 1.65, height))


MENU = Menu(
    tagline="Take the card, or pay to pass it on. Lowest score wins.",
    pitch="Take it, or pay to pass",
    rules=_RULES,
    figures=FIGURES,
    draw_emblem=_draw_emblem,
    most_people=7,
    reference_rates={"tom0": 0.362, "tom1": 0.177, "tom2": 0.148},
    reference_note="“Others” are 30 people who played three of a kind.",
    ladder=LADDER,
    extras=("adaptive", "learner", "expert", "tom2", "tom3"),
    blurbs=_BLURBS,
    tables=tuple(SetTable(*_TABLE_WORDS[opponent], opponent) for opponent in TABLES),
    ratings=RATINGS,
    idle_parameters=IDLE_PARAMETERS,
    first_seats=("human", *[TABLES[0]] * 3),
    match_lengths=(1, 2, 3, 4, 5, 6, 7),
    has_tokens=True,
    shuffled=True,
    daily=Daily(_DAILY_SEATS, _daily_deal),
    tutorial=Tutorial,
)

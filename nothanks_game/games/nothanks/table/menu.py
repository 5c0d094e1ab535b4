"""What home, the rules and the history say about No Thanks!."""

from collections.abc import Callable

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.kinds import LADDER
from nothanks_game.games.nothanks.table import art
from nothanks_game.games.nothanks.table.table import NoThanksTable
from nothanks_game.games.nothanks.table.tutorial import TutorialScene
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.tables.menu import Menu
from nothanks_game.ui.tables.table import Roster

_RULES = """
Cards are bad, tokens are good, and the lowest score wins. On your turn, do one of two things:

- Say “No thanks!” and put a token on the card: drag one up, or press ↑. With no tokens you cannot.
- Take the card and its tokens: drag it down, or press ↓. You then go again with the next card.

When 24 cards have been taken, each of yours adds its number to your score and each token takes a
point off. In a run, such as 14, 15, 16, only the lowest card counts.

The cards go from 3 to 35, but nine are left out of every game, unseen.
"""


def _draw_emblem(canvas: Canvas, box: Box) -> None:
    height = min(box.h, box.w / 1.65)
    canvas.image(art.fan, box.centred(height * 1.65, height))


def _tutorial(play: Callable[[], object]) -> Scene:
    roster = Roster.of(make_lineup(GAME, GAME.default_seats), blind=True)
    return TutorialScene(NoThanksTable(roster), play)


MENU = Menu(
    tagline="Take the card, or pay to pass it on. Lowest score wins.",
    rules=_RULES,
    draw_emblem=_draw_emblem,
    most_people=7,
    reference_rates={"tom0": 0.362, "tom1": 0.177, "tom2": 0.148},
    reference_note="“Study” is 30 people against three of a kind (Renkema, 2018).",
    ladder=LADDER,
    extras=("adaptive", "learner", "expert"),
    more=("tom2", "tom3"),
    first_seats=("human", *LADDER[:3]),
    tutorial=_tutorial,
)

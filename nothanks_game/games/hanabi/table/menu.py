"""What home, the rules and the history say about Hanabi."""

from nothanks_game.games.hanabi.players.kinds import ADAPTIVE, NEURAL, NINE
from nothanks_game.games.hanabi.table import art
from nothanks_game.games.hanabi.table.figures import FIGURES
from nothanks_game.games.hanabi.table.tutorial import Tutorial
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.menu import Menu

_RULES = """
You and your partner build five fireworks, one of each colour, from 1 up to 5. You see your
partner’s cards but not your own. On your turn, do one of three things:

- Give a hint, for one of the eight hint tokens: a colour or a number, which points out every such
card that your partner holds. Press one of their cards, or type R, Y, G, W, B or 1 to 5 and Enter.
- Play a card: drag it to the stacks, or choose it with ← and → and press ↑. If it is not the next
of its colour, that is a disaster. A 5 that fits wins back a hint token.
- Discard a card to win back a hint token: drag it to the discards, or choose it and press ↓.

Under each card is what its holder knows: a cross for what is ruled out, a filled bar for what was
told. Each colour has three 1s, one 5 and two of the rest. A “!” marks a last copy.

When the deck runs out you each get one more turn, and every card on the stacks scores a point. The
third disaster ends the game with nothing.

Most people follow three customs. Discard your oldest card that no hint has touched. Save a 5 or a
last copy that is about to go, by a hint at it. Any other hint means “play the newest card that
this touches”, if that could fit. The Adaptive partner knows these customs. Some others use a signal
instead: a hint that touches your newest card means “play it”.
"""


def _draw_emblem(canvas: Canvas, box: Box) -> None:
    height = min(box.h, box.w / 1.65)
    canvas.image(art.sky, box.centred(height * 1.65, height))


MENU = Menu(
    tagline="Make fireworks together, blind to your own cards.",
    pitch="Build fireworks together",
    shuffled=True,
    rules=_RULES,
    figures=FIGURES,
    tutorial=Tutorial,
    draw_emblem=_draw_emblem,
    ladder=tuple(kind.name for kind in (ADAPTIVE, *NEURAL, *NINE)),
)

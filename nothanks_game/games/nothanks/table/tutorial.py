"""A guided first hand. Everyone starts with few tokens, so that they soon run out."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from nothanks_game.engine.words import say
from nothanks_game.games.nothanks import rules
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.rules import Action, Deal, State
from nothanks_game.games.nothanks.table import art
from nothanks_game.games.nothanks.table.table import NoThanksTable
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables.guide import Guide, Lesson, practice_roster

TAKE, PASS = Action.TAKE, Action.PASS

_OPENING = (33, 26, 31, 35, 4, 5, 7)
_LEFT_OUT = (3, 6, 11, 15, 18, 22, 27, 30, 34)
_AWAITED = 6
_SEATS, _TOKENS = 4, 3
_REVEAL_SECONDS = 1.3

_LESSONS = (
    Lesson(
        "The lowest score wins, and this card would cost you 33 points. Pay a token to pass it "
        "on: press “No thanks!”, drag a token up, or press ↑.",
        (PASS,),
        (PASS, PASS, PASS),
        "Your token stays on the card. Now the others get the same choice.",
    ),
    Lesson(
        "Nobody wanted it. Whoever takes a card gets its tokens, and each takes a point off their "
        "score. But four are not worth 33. Pass again.",
        (PASS,),
        (TAKE, PASS, PASS, PASS),
        "Ada takes the card and its tokens, and turns over the next.",
    ),
    Lesson(
        "Another dear card. Everyone began this short hand with three tokens, and you have one "
        "left. Spend it, and see what happens.",
        (PASS,),
        (PASS, TAKE, PASS, PASS),
        "That was your last token.",
    ),
    Lesson(
        "With no tokens you cannot pass, however bad the card. You have to take the 31: press "
        "“Take it”, drag the card down, or press ↓. Next time, keep a few in hand.",
        (TAKE,),
    ),
    Lesson(
        "Whoever takes a card goes again. Tokens are hidden: you see only your own, so keep count "
        "of the others’. Cleo has paid three times and taken nothing. Pass, and watch her.",
        (PASS,),
        (PASS, PASS, TAKE, PASS),
        "Cleo has run out too, so the 35 is hers.",
    ),
    Lesson("A 4 is cheap, and it brings a token that you badly need. Take it.", (TAKE,)),
    Lesson(
        "This 5 follows your 4, and in a run only the lowest card counts. It is free: take it.",
        (TAKE,),
    ),
    Lesson("Here is a 7. If the 6 turns up, it will join your run too. Take the gamble.", (TAKE,)),
)
_HIDDEN = (
    "But will the 6 come? Nine cards are left out of every game, unseen. Just this once, turn "
    "them over."
)
_REVEALED = (
    "The 6 was never in the game. That is all: in a real game you start with up to 11 tokens, "
    "play goes on until 24 cards are taken, and the lowest score wins."
)


class Tutorial(Guide[State]):
    lessons = _LESSONS

    def __init__(self, play: Callable[[], object]) -> None:
        rest = (card for card in rules.CARDS if card not in (*_OPENING, *_LEFT_OUT))
        state = rules.start(Deal((*_OPENING, *rest), _SEATS, first=0))
        table = NoThanksTable(practice_roster(GAME))
        super().__init__(table, replace(state, tokens=(_TOKENS,) * _SEATS), play)
        self._revealed_at: float | None = None

    def controls_for(self, action: str) -> Sequence[str]:
        return [say("nothanks_take" if action == TAKE else "nothanks_pass")]

    def draw_closing(self, canvas: Canvas, body: Box, button: Box) -> str:
        began = self._revealed_at
        elapsed = 0.0 if began is None else canvas.motion.since(began, _REVEAL_SECONDS)
        for index, (card, slot) in enumerate(zip(_LEFT_OUT, body.columns(9, 10), strict=True)):
            place = slot.centred(slot.w, slot.w / art.ASPECT)
            art.draw_flip(
                canvas, card, place, place, phase(elapsed, 0.1 * index, theme.MOVE), small=False
            )
            if card == _AWAITED and elapsed == _REVEAL_SECONDS:
                canvas.outline(place.inset(-5), theme.ACCENT, 14, 3.5)
        if began is not None:
            self.offer_game(canvas, button)
            return _REVEALED
        canvas.control(Control("The nine cards", body, self._reveal, focusable=False))
        widgets.button(
            canvas, button, "Turn them over", self._reveal, "return", hint="Enter", primary=True
        )
        return _HIDDEN

    def _reveal(self) -> None:
        self._revealed_at = self.stage.motion.now
        self.stage.sounds.play(Cue.FLIP)

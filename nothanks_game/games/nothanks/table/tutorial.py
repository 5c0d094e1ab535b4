"""A guided first hand. It follows a script, by the real rules and at the real table."""

from collections.abc import Callable
from typing import NamedTuple

from nothanks_game.engine.match import Turn
from nothanks_game.engine.records import Move
from nothanks_game.games.nothanks import rules
from nothanks_game.games.nothanks.rules import Action, Deal, State
from nothanks_game.games.nothanks.table import art
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.tables.table import Moment, Table

TAKE, PASS = Action.TAKE, Action.PASS

_OPENING = (33, 4, 5, 7, 26)
_LEFT_OUT = (3, 6, 11, 15, 18, 22, 27, 30, 34)
_AWAITED = 6
_THINKING_SECONDS = 0.45
_REVEAL_SECONDS = 1.3


class Lesson(NamedTuple):
    words: str
    action: Action
    replies: tuple[Action, ...] = ()
    meanwhile: str = ""


LESSONS = (
    Lesson(
        "The lowest score wins, and this card would cost you 33 points. Say “No thanks!”: drag one "
        "of your tokens up, or press ↑.",
        PASS,
        (PASS, PASS, PASS),
        "Passing costs a token, which stays on the card. Now the others get the same choice.",
    ),
    Lesson(
        "Nobody wanted it. Each token that you hold takes a point off your score, but four are not "
        "worth 33. Pass again.",
        PASS,
        (TAKE, PASS, PASS, PASS),
        "Ada takes the card and its tokens. She needs them: with none left, you cannot pass.",
    ),
    Lesson(
        "A 4 with three tokens on it costs you just one point. Take it: drag the card down, "
        "or press ↓.",
        TAKE,
    ),
    Lesson(
        "Whoever takes a card goes again. This 5 follows your 4, and in a run only the lowest card "
        "counts. It is free: take it.",
        TAKE,
    ),
    Lesson("Here is a 7. If the 6 turns up, it will join your run too. Take the gamble.", TAKE),
)
_HIDDEN = (
    "But will the 6 come? Nine cards are left out of every game, unseen. Just this once, turn "
    "them over."
)
_REVEALED = (
    "The 6 was never in the game. That is all: play goes on until 24 cards are taken, and the "
    "lowest score wins."
)


class TutorialScene(Scene):
    def __init__(self, table: Table[State], play: Callable[[], object]) -> None:
        self.table = table
        self._play = play
        rest = (card for card in rules.CARDS if card not in (*_OPENING, *_LEFT_OUT))
        self.state = rules.start(Deal((*_OPENING, *rest), seats=4, first=0))
        self.turns: list[Turn[State]] = []
        self._lesson = 0
        self._replies: list[Action] = []
        self._cues: list[tuple[float, Cue]] = []
        self._revealed_at: float | None = None
        self._nudged = -1e9

    def enter(self) -> None:
        self._moved_at = self.stage.motion.now

    @property
    def _elapsed(self) -> float:
        return self.stage.motion.now - self._moved_at

    @property
    def _duration(self) -> float:
        return self.table.duration(self.turns[-1]) if self.turns else self.table.opening_seconds

    def update(self) -> None:
        for cue in [cue for cue in self._cues if cue[0] <= self._elapsed]:
            self._cues.remove(cue)
            self.stage.sounds.play(cue[1])
        if self._replies and self._elapsed >= self._duration + _THINKING_SECONDS:
            self._move(self._replies.pop(0))

    def _move(self, action: Action) -> None:
        before, self.state = self.state, rules.play(self.state, action)
        self.turns.append(Turn(Move(len(self.turns) + 1, before.seat, action), before, self.state))
        self._moved_at, self._cues = self.stage.motion.now, list(self.table.cues(self.turns[-1]))
        self.stage.motion.redraw()

    def _act(self, seat: int, action: str) -> bool:
        lesson = LESSONS[self._lesson]
        if action != lesson.action:
            self.stage.sounds.play(Cue.REFUSE)
            self._nudged = self.stage.motion.now
            return False
        self._lesson += 1
        self._replies = list(lesson.replies)
        self._move(lesson.action)
        return True

    def draw(self, canvas: Canvas) -> None:
        moving = self._elapsed < self._duration
        if moving or self._replies:
            canvas.motion.redraw()
        waiting, taught = not (moving or self._replies), self._lesson == len(LESSONS)
        coach, table = canvas.box.cut_top(104)
        moment = Moment(
            self.state,
            self.turns,
            self._elapsed if moving and not canvas.motion.reduced else None,
            self.state.seat if self._replies and not moving else None,
            (0,) if waiting and not taught else (),
            self._act,
            self.stage.sounds.play,
            duration=self._duration,
            held=canvas.controls.held,
        )
        self.table.draw(canvas, table, moment)
        if taught and waiting:
            self._draw_hidden(canvas, table)
            words = _HIDDEN if self._revealed_at is None else _REVEALED
        elif waiting or not self._lesson:
            words = LESSONS[self._lesson].words
        else:
            words = LESSONS[self._lesson - 1].meanwhile or LESSONS[self._lesson - 1].words
        step = self._lesson + 1 if waiting else max(self._lesson, 1)
        self._draw_coach(canvas, coach, words, step)

    def _draw_coach(self, canvas: Canvas, strip: Box, words: str, step: int) -> None:
        skip, strip = strip.centred(1300, strip.h).inset(theme.MARGIN, 12).cut_right(110, 6)
        widgets.links(canvas, skip, [("Skip", self.stage.pop, "escape")], "right")
        nudge = canvas.motion.since(self._nudged, theme.FLIGHT) / theme.FLIGHT
        canvas.panel(strip, theme.mix(theme.ACCENT, theme.TEXT, nudge))
        count, text = strip.inset(22, 0).cut_left(64, 10)
        canvas.text(f"{step} of {len(LESSONS) + 1}", count, theme.SMALL_BOLD, theme.INK)
        style = (
            theme.STATUS if canvas.height_of(words, text.w, theme.STATUS) < text.h else theme.LABEL
        )
        canvas.paragraph(
            words, text.centred(text.w, canvas.height_of(words, text.w, style)), style, theme.INK
        )

    def _draw_hidden(self, canvas: Canvas, table: Box) -> None:
        def reveal() -> None:
            self._revealed_at = self.stage.motion.now
            self.stage.sounds.play(Cue.FLIP)

        canvas.controls.block()
        canvas.fill(canvas.box, theme.SCRIM)
        sheet = table.centred(1060, 300)
        widgets.plate(canvas, sheet, 24)
        foot, row = sheet.inset(30).cut_bottom(theme.BUTTON, 30)
        hidden = self._revealed_at is None
        elapsed = (
            canvas.motion.since(self._revealed_at, _REVEAL_SECONDS) if self._revealed_at else 0.0
        )
        for index, (card, slot) in enumerate(zip(_LEFT_OUT, row.columns(9, 10), strict=True)):
            place = slot.centred(slot.w, slot.w / art.ASPECT)
            art.draw_flip(
                canvas, card, place, place, phase(elapsed, 0.1 * index, theme.MOVE), small=False
            )
            if card == _AWAITED and elapsed == _REVEAL_SECONDS:
                canvas.outline(place.inset(-5), theme.ACCENT, 14, 3.5)
        if hidden:
            canvas.control(Control("The nine cards", row, reveal, focusable=False))
        label, press = ("Turn them over", reveal) if hidden else ("Play a real game", self._play)
        widgets.button(
            canvas, foot.centred(300, foot.h), label, press, "return", hint="Enter", primary=True
        )

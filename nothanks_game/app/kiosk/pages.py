"""The kiosk's screens between games: things to read, to answer and to wait for."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from nothanks_game.lab.schedule import Asking
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.widgets import keyboard
from nothanks_game.ui.widgets.dialog import Choice
from nothanks_game.ui.widgets.fields import TextField
from nothanks_game.ui.widgets.prose import Prose

Answer = int | str | None

_GUARD_SECONDS = 0.3
_LONGEST_ANSWER = 5000


class KioskPage(Scene):
    """A sheet with a title, and buttons at its foot. Its clock starts with its first frame."""

    height = 740.0

    def __init__(self, title: str) -> None:
        self.title = title
        self._first_shown: float | None = None

    def shown(self) -> None:
        if self._first_shown is None:
            self._first_shown = self.stage.motion.clock()

    @property
    def seconds(self) -> float:
        return 0.0 if self._first_shown is None else self.stage.event_time - self._first_shown

    def choices(self) -> Sequence[Choice]:
        raise NotImplementedError

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        raise NotImplementedError

    def draw(self, canvas: Canvas) -> None:
        sheet = canvas.box.inset(theme.MARGIN).centred(920, self.height)
        widgets.plate(canvas, sheet, 24)
        title, rest = sheet.inset(44, 30).cut_top(48, 14)
        canvas.text(self.title, title, theme.TITLE)
        foot, body = rest.cut_bottom(theme.BUTTON, 18)
        self.draw_body(canvas, body)
        choices = self.choices()
        row = foot.cut_right(min(270 * len(choices), foot.w))[0]
        for choice, box in zip(choices, row.columns(len(choices), theme.GAP), strict=True):
            press = partial(self._guarded, choice.action) if choice.action else None
            widgets.button(
                canvas, box, choice.label, press, choice.keys, primary="return" in choice.keys
            )

    def _guarded(self, action: Callable[[], object]) -> None:
        if self.seconds >= _GUARD_SECONDS:  # A double tap must not turn two pages.
            action()


class TextPage(KioskPage):
    def __init__(
        self, title: str, text: str, choices: Callable[["TextPage"], Sequence[Choice]]
    ) -> None:
        super().__init__(title)
        self._prose = Prose(text)
        self._choices = choices

    def choices(self) -> Sequence[Choice]:
        return self._choices(self)

    def draw(self, canvas: Canvas) -> None:
        self.height = min(max(self._prose.height(canvas, 832) + 225, 340), 760)
        super().draw(canvas)

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        self._prose.draw(canvas, box)
        if not self._prose.scroller.at_end:
            more = Box(box.x, box.bottom + 18, 200, theme.BUTTON)
            widgets.button(canvas, more, "Read on ↓", partial(self._prose.scroller.by, box.h * 0.8))


class BreakPage(KioskPage):
    height = 340

    def __init__(self, seconds: float, done: Callable[[float], object]) -> None:
        super().__init__("Take a break")
        self._length = seconds
        self._done = done
        self._left = math.ceil(seconds)

    def update(self) -> None:
        rested = self.stage.motion.now - (self._first_shown or self.stage.motion.now)
        if (left := max(math.ceil(self._length - rested), 0)) != self._left:
            self._left = left
            self.stage.motion.redraw()

    def choices(self) -> Sequence[Choice]:
        return [
            Choice("Continue", None if self._left else lambda: self._done(self.seconds), "return")
        ]

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        wait = f"You can go on in {self._left // 60}:{self._left % 60:02}."
        canvas.paragraph(wait if self._left else "Go on whenever you are ready.", box, theme.LEAD)


class QuestionPage(KioskPage):
    def __init__(self, step: Asking, answered: Callable[[Answer, float], object]) -> None:
        questions = step.questionnaire.questions
        count = f"Question {questions.index(step.question) + 1} of {len(questions)}"
        super().__init__(" · ".join(filter(None, (step.questionnaire.title, count))))
        self.question = step.question
        self._answered = answered
        self._rating: int | None = None
        self._field = TextField("Answer", limit=_LONGEST_ANSWER)
        self._keyboard = keyboard.ScreenKeyboard(self._field)

    def enter(self) -> None:
        self.stage.controls.focus = self._field.name

    def choices(self) -> Sequence[Choice]:
        answer: Answer = self._rating or (self._field.text if self._field.text.strip() else None)
        may = answer is not None or not self.question.required
        label = "Skip" if may and answer is None else "Next"
        return [
            Choice(label, (lambda: self._answered(answer, self.seconds)) if may else None, "return")
        ]

    def draw(self, canvas: Canvas) -> None:
        asked = canvas.height_of(self.question.text, 832, theme.LEAD)
        self.height = asked + (380 if self.question.kind == "rating" else 350 + keyboard.HEIGHT)
        super().draw(canvas)

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        question = self.question
        box = box.cut_top(canvas.paragraph(question.text, box, theme.LEAD) + 18)[1]
        if question.kind == "text":
            keys, field = box.cut_bottom(keyboard.HEIGHT, 14)
            self._field.draw(canvas, field, "Type here, or use the keys below")
            self._keyboard.draw(canvas, keys)
            return
        scale, ends = box.cut_top(14)[1].cut_top(72, 8)
        for point, area in enumerate(scale.columns(question.points, 10), 1):
            chosen = point == self._rating
            key = str(point) if point < 10 else ""
            widgets.button(
                canvas,
                area,
                str(point),
                partial(self._rate, point),
                key,
                primary=chosen,
                style=theme.TITLE,
            )
            if chosen:
                canvas.panel(Box(area.cx - 14, area.bottom - 14, 28, 4), theme.INK, 2)
        low, high = ends.columns(2, 40)
        canvas.paragraph(question.low, low, theme.BODY, theme.MUTED)
        canvas.paragraph(question.high, high, theme.BODY, theme.MUTED, "right")

    def _rate(self, point: int) -> None:
        self._rating = point

"""A question's page, and a way of answering for each kind of question."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, Protocol

from nothanks_game.app.kiosk.pages import KioskPage
from nothanks_game.engine.words import say
from nothanks_game.lab.journal import Answer
from nothanks_game.lab.protocol import Question
from nothanks_game.lab.schedule import Asking
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.keys import ERASERS
from nothanks_game.ui.widgets import keyboard
from nothanks_game.ui.widgets.dialog import Choice
from nothanks_game.ui.widgets.fields import TextField

_LONGEST_ANSWER = 5000
_NEARLY_FULL = 200
_LONGEST_RATING = 12


class AnswerInput(Protocol):
    height: float
    next_keys: str
    focus: str | None
    """The control that takes the keys at first."""

    @property
    def draft(self) -> Answer:
        """All that it takes to show this input again."""

    @property
    def answer(self) -> Answer:
        """None while there is none."""

    @property
    def mistyped(self) -> bool:
        """Something has been entered that is no answer, and no skip either."""

    def draw(self, canvas: Canvas, box: Box) -> None: ...


class RatingInput:
    """All that is typed counts as one entry, so no part of 12 or 4.5 is taken for the answer."""

    height = 215.0
    next_keys = "return"
    focus: str | None = None

    def __init__(self, question: Question, draft: Answer) -> None:
        self._question = question
        self._points = {str(point): point for point in range(1, question.points + 1)}
        self._entry = "" if draft is None else str(draft)
        self._typing = self.mistyped
        """Whether a key adds to the entry. What was tapped, it replaces."""

    @property
    def draft(self) -> Answer:
        return self._entry if self.mistyped else self.answer

    @property
    def answer(self) -> Answer:
        return self._points.get(self._entry)

    @property
    def mistyped(self) -> bool:
        return bool(self._entry) and self._entry not in self._points

    def draw(self, canvas: Canvas, box: Box) -> None:
        scale, rest = box.cut_top(14)[1].cut_top(72, 8)
        for point, area in zip(self._points, scale.columns(len(self._points), 10), strict=True):
            chosen, press = point == self._entry, partial(self._choose, point)
            widgets.button(canvas, area, point, press, primary=chosen, style=theme.TITLE)
            if chosen:
                canvas.panel(Box(area.cx - 14, area.bottom - 14, 28, 4), theme.INK, 2)
        foot, ends = rest.cut_bottom(theme.FINGER + 4, 4)
        low, high = ends.columns(2, 40)
        canvas.paragraph(self._question.low, low, theme.BODY, theme.MUTED, "left")
        canvas.paragraph(self._question.high, high, theme.BODY, theme.MUTED, "right")
        clear, advice = foot.cut_right(130, 16)
        if self.mistyped:
            words = say("not_on_scale", entry=self._entry, low=1, high=self._question.points)
            canvas.paragraph(words, advice, theme.LABEL, theme.ACCENT)
        if self.mistyped or (self._entry and not self._question.required):
            widgets.button(canvas, clear, say("clear"), partial(self._choose, ""))
        canvas.controls.spare_key = self._key

    def _key(self, names: Sequence[str]) -> None:
        if names[0] in ERASERS:
            self._choose("")
        elif sign := _sign_of(names):
            self._entry = (self._entry + sign if self._typing else sign)[:_LONGEST_RATING]
            self._typing = True

    def _choose(self, point: str) -> None:
        self._entry, self._typing = point, False


def _sign_of(names: Sequence[str]) -> str:
    """What a key types. A digit's key counts as that digit, as on a French keyboard."""
    bare = [name[1] if len(name) == 3 and name[0] == "[" else name for name in names]
    signs = [name for name in bare if len(name) == 1 and name.isprintable()]
    return next((sign for sign in signs if sign.isdecimal()), signs[-1] if signs else "")


class TextInput:
    height = 160.0 + keyboard.HEIGHT
    next_keys = "ctrl+return"
    focus: str | None = "Answer"
    mistyped = False

    def __init__(self, question: Question, draft: Answer) -> None:
        text = "" if draft is None else str(draft)
        self._field = TextField("Answer", text, _LONGEST_ANSWER, multiline=True)
        self._keyboard = keyboard.ScreenKeyboard(self._field, say("keyboard_letters").split())

    @property
    def draft(self) -> Answer:
        return self._field.text or None

    @property
    def answer(self) -> Answer:
        """Without the Enter that somebody pressed in the hope of going on."""
        return self._field.text.strip("\n") if self._field.text.strip() else None

    def draw(self, canvas: Canvas, box: Box) -> None:
        keys, field = box.cut_bottom(keyboard.HEIGHT, 14)
        if (room := _LONGEST_ANSWER - len(self._field.text)) <= _NEARLY_FULL:
            line, field = field.cut_bottom(22, 4)
            canvas.text(say("room_left", count=room), line, theme.SMALL, theme.ACCENT, "right")
        self._field.draw(canvas, field, say("type_here"))
        self._keyboard.draw(canvas, keys)


_INPUTS: dict[str, Callable[[Question, Answer], AnswerInput]] = {
    "rating": RatingInput,
    "text": TextInput,
}


class QuestionActions(NamedTuple):
    typed: Callable[[Answer], object]
    answered: Callable[[Answer, float], object]
    back: Callable[[], object] | None


class QuestionPage(KioskPage):
    def __init__(self, step: Asking, draft: Answer, actions: QuestionActions) -> None:
        questions = step.questionnaire.questions
        count = say(
            "question_count", number=questions.index(step.question) + 1, total=len(questions)
        )
        super().__init__(" · ".join(filter(None, (step.questionnaire.title, count))))
        self.question = step.question
        self._actions = actions
        self._input = _INPUTS[step.question.kind](step.question, draft)
        self._kept = self._input.draft

    def update(self) -> None:
        if self._input.draft != self._kept:
            self._kept = self._input.draft
            self._actions.typed(self._kept)

    def choices(self) -> Sequence[Choice]:
        answer = self._input.answer
        may = answer is not None or not (self.question.required or self._input.mistyped)
        label = say("skip" if may and answer is None else "next")
        forward = Choice(label, self._give if may else None, self._input.next_keys)
        return (
            [Choice(say("back"), self._actions.back), forward] if self._actions.back else [forward]
        )

    def draw(self, canvas: Canvas) -> None:
        if self.stage.dialog is None and canvas.controls.focus is None:
            canvas.controls.focus = self._input.focus
        asked = canvas.height_of(self.question.text, 832, theme.LEAD)
        self.height = asked + 225 + self._input.height
        super().draw(canvas)

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        asked = canvas.paragraph(self.question.text, box, theme.LEAD)
        self._input.draw(canvas, box.cut_top(asked + 18)[1])

    def _give(self) -> None:
        self._actions.answered(self._input.answer, self.seconds)

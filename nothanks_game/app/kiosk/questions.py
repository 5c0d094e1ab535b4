"""A question's page."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from nothanks_game.app.kiosk.inputs.base import AnswerInput, shown_number
from nothanks_game.app.kiosk.inputs.choice import ChoiceInput
from nothanks_game.app.kiosk.inputs.number import NumberInput
from nothanks_game.app.kiosk.inputs.rating import RatingInput
from nothanks_game.app.kiosk.inputs.text import TextInput
from nothanks_game.app.kiosk.pages import AROUND_BODY, BODY_WIDTH, KioskPage
from nothanks_game.engine.markup import literal
from nothanks_game.engine.words import say, say_list
from nothanks_game.lab.answers import as_text, chosen_in, right_answers
from nothanks_game.lab.journal import Answer
from nothanks_game.lab.protocol import Question
from nothanks_game.lab.schedule import Asking
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.dialog import Choice
from nothanks_game.ui.widgets.prose import Prose

_GAP = 18
_ROOM_FOR_THE_QUESTION = 205
"""At the least. One that is longer scrolls."""

_INPUTS: dict[str, type[AnswerInput]] = {
    "rating": RatingInput,
    "text": TextInput,
    "number": NumberInput,
    "choice": ChoiceInput,
}


def right_answer(check: Question) -> str:
    """In words that Markdown leaves as they are."""
    answer = right_answers(check)[0]
    if isinstance(answer, int | float):
        return shown_number(as_text(answer))
    return literal(say_list(chosen_in(answer)))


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
        self._text = Prose(step.question.text)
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
        asked = self._text.height(canvas, BODY_WIDTH)
        self.height = asked + AROUND_BODY + self._input.height(canvas, BODY_WIDTH)
        super().draw(canvas)

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        room = max(box.h - _GAP - self._input.height(canvas, box.w), _ROOM_FOR_THE_QUESTION)
        text, rest = box.cut_top(min(self._text.height(canvas, box.w), room), _GAP)
        self._text.draw(canvas, text)
        self._input.draw(canvas, rest)
        if not self._text.scroller.at_end:
            self.draw_read_on(canvas, box, self._text.scroller, text.h)
        elif (options := self._input.scroller) and not options.at_end:
            self.draw_read_on(canvas, box, options, rest.h - _GAP)

    def _give(self) -> None:
        self._actions.answered(self._input.answer, self.seconds)

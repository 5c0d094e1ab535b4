"""Choosing one option, or several."""

from nothanks_game.app.kiosk.inputs.base import AnswerInput
from nothanks_game.app.kiosk.inputs.options import OptionList
from nothanks_game.engine.words import say
from nothanks_game.lab.answers import chosen_in
from nothanks_game.lab.journal import Answer
from nothanks_game.lab.protocol import Question
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box

_HINT = 34


class ChoiceInput(AnswerInput):
    def __init__(self, question: Question, draft: Answer) -> None:
        super().__init__(question, draft)
        self._list = OptionList(question.options, self.leftward, question.multiple)
        self._chosen = {n for n, one in enumerate(question.options) if one in chosen_in(draft)}
        self.scroller = self._list.scroller

    @property
    def answer(self) -> Answer:
        chosen = [self.question.options[index] for index in sorted(self._chosen)]
        if not chosen:
            return None
        return chosen if self.question.multiple else chosen[0]

    def height(self, canvas: Canvas, width: float) -> float:
        return _HINT + self._list.height(canvas, width)

    def draw(self, canvas: Canvas, box: Box) -> None:
        hint, options = box.cut_top(_HINT - 10, 10)
        words = say("choose_several" if self.question.multiple else "choose_one")
        canvas.text(words, hint, theme.BODY, theme.MUTED, "right" if self.leftward else "left")
        self._list.draw(canvas, options, self._chosen, self._choose)

    def _choose(self, index: int) -> None:
        """A second tap takes it back, unless it is the one that is needed."""
        if self.question.multiple:
            self._chosen ^= {index}
        elif index in self._chosen and not self.question.required:
            self._chosen = set()
        else:
            self._chosen = {index}

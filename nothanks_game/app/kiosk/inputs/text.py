"""Answering in free text."""

from nothanks_game.app.kiosk.inputs.base import AnswerInput
from nothanks_game.engine.words import say
from nothanks_game.lab.journal import Answer
from nothanks_game.lab.protocol import Question
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets import keyboard
from nothanks_game.ui.widgets.fields import TextField

_LONGEST_ANSWER = 5000
_NEARLY_FULL = 200


class TextInput(AnswerInput):
    next_keys = "ctrl+return"
    focus = "Answer"

    def __init__(self, question: Question, draft: Answer) -> None:
        super().__init__(question, draft)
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

    def height(self, canvas: Canvas, width: float) -> float:
        return 160.0 + keyboard.HEIGHT

    def draw(self, canvas: Canvas, box: Box) -> None:
        keys, field = box.cut_bottom(keyboard.HEIGHT, 14)
        if (room := _LONGEST_ANSWER - len(self._field.text)) <= _NEARLY_FULL:
            line, field = field.cut_bottom(22, 4)
            canvas.text(say("room_left", count=room), line, theme.SMALL, theme.ACCENT, "right")
        self._field.draw(canvas, field, say("type_here"))
        self._keyboard.draw(canvas, keys)

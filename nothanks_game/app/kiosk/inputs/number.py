"""Entering a number, on a keypad or on the keyboard."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from nothanks_game.app.kiosk.inputs.base import AnswerInput, shown_number, sign_of
from nothanks_game.engine.words import say
from nothanks_game.lab.answers import as_text, bounds, plain, suits
from nothanks_game.lab.journal import Answer
from nothanks_game.lab.protocol import Question
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Align, Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.keys import ERASERS

_LONGEST = 17
_NUMBER = re.compile(r"-?(?=\.?[0-9])[0-9]*(?:\.([0-9]*))?")
_KEYS = ("123", "456", "789", "-0.")
_DECIMAL_MARKS = (",", "٫")


class NumberInput(AnswerInput):
    """All that is typed counts, so no part of 2,5 is taken for the whole number that is wanted."""

    def __init__(self, question: Question, draft: Answer) -> None:
        super().__init__(question, draft)
        self._entry = as_text(draft)
        """With a point, whichever mark is shown."""

    @property
    def draft(self) -> Answer:
        return self._entry or None

    @property
    def answer(self) -> Answer:
        found = _NUMBER.fullmatch(self._entry)
        if not found or len(found[1] or "") > self.question.places:  # 1.000 may be a thousand.
            return None
        number = plain(float(self._entry))
        return number if suits(self.question, number) else None

    @property
    def mistyped(self) -> bool:
        return bool(self._entry) and self.answer is None

    def height(self, canvas: Canvas, width: float) -> float:
        return 4 * (theme.BUTTON + 8)

    def draw(self, canvas: Canvas, box: Box) -> None:
        box = box.cut_top(min(self.height(canvas, box.w) - 8, box.h))[0]
        keypad, rest = box.cut_right(330, 40)
        self._draw_keypad(canvas, keypad.mirrored(box, self.leftward))
        field, rest = rest.mirrored(box, self.leftward).cut_top(72, 12)
        canvas.panel(field, theme.SHEET, theme.CONTROL_RADIUS)
        canvas.outline(field, theme.TRACK, theme.CONTROL_RADIUS, 1.5)
        canvas.text(shown_number(self._entry), field.inset(16, 0), theme.DISPLAY, align="centre")
        foot, advice = rest.cut_bottom(keypad.rows(4, 8)[0].h, 4)
        side: Align = "right" if self.leftward else "left"
        ink = theme.ACCENT if self.mistyped else theme.MUTED
        canvas.paragraph("\n".join(self._wanted()), advice, theme.BODY, ink, side)
        delete = foot.cut_right(200)[0].mirrored(foot, self.leftward)
        erase = self._erase if self._entry else None
        widgets.button(
            canvas, delete, say("keyboard_delete"), erase, name="Key delete", focusable=False
        )
        canvas.controls.spare_key = self._key

    def _wanted(self) -> Iterator[str]:
        question = self.question
        yield (
            say("number_decimals", count=question.places)
            if question.places
            else say("number_whole")
        )
        low, high = (shown_number(as_text(bound)) for bound in bounds(question))
        if question.min is not None and question.max is not None:
            yield say("number_between", low=low, high=high)
        elif question.min is not None:
            yield say("number_at_least", low=low)
        elif question.max is not None:
            yield say("number_at_most", high=high)

    def _draw_keypad(self, canvas: Canvas, box: Box) -> None:
        needed = {"-": bounds(self.question)[0] < 0, ".": self.question.places > 0}
        for signs, row in zip(_KEYS, box.rows(4, 8), strict=True):
            for sign, area in zip(signs, row.columns(3, 8), strict=True):
                if needed.get(sign, True):
                    press, name = partial(self._tap, sign), f"Key {sign}"
                    widgets.button(
                        canvas,
                        area,
                        shown_number(sign),
                        press,
                        name=name,
                        focusable=False,
                        style=theme.TITLE,
                    )

    def _tap(self, sign: str) -> None:
        if sign == "-":
            self._entry = self._entry[1:] if self._entry.startswith("-") else f"-{self._entry}"
        elif sign != "." or "." not in self._entry:
            self._type(sign)

    def _key(self, names: Sequence[str]) -> None:
        if names[0] in ERASERS:
            self._erase()
        else:
            self._type(sign_of(names))

    def _type(self, sign: str) -> None:
        self._entry = (self._entry + ("." if sign in _DECIMAL_MARKS else sign))[:_LONGEST]

    def _erase(self) -> None:
        self._entry = self._entry[:-1]

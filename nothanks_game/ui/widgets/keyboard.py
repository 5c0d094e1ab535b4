"""A keyboard on the screen, for typing by touch or by mouse."""

from collections.abc import Sequence
from functools import partial

from nothanks_game.engine.words import say
from nothanks_game.system.screen_keys import LETTERS, SIGNS, shifted
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.buttons import Action, button
from nothanks_game.ui.widgets.fields import TextField

_GAP = 6

HEIGHT = 5 * (theme.FINGER + _GAP) - _GAP


class ScreenKeyboard:
    def __init__(self, field: TextField, letters: Sequence[str] = LETTERS) -> None:
        self._letters = letters
        self._field = field
        self._shifted = False
        self._signs = False

    def draw(self, canvas: Canvas, box: Box) -> None:
        def key(area: Box, label: str, press: Action, lit: bool = False) -> None:
            button(canvas, area, label, press, name=f"Key {label}", primary=lit, focusable=False)

        layout = SIGNS if self._signs else self._letters
        *rows, last = box.rows(len(layout) + 1, _GAP)
        for keys, row in zip(layout, rows, strict=True):
            for sign, area in zip(keys, row.columns(len(keys), _GAP), strict=True):
                typed = shifted(sign) if self._shifted else sign
                key(area, typed, partial(self._type, typed))
        cells = last.columns(5, _GAP)
        key(cells[0], say("keyboard_shift"), self._toggle_shift, self._shifted)
        key(
            cells[1],
            say("keyboard_to_letters" if self._signs else "keyboard_to_signs"),
            self._toggle_signs,
        )
        key(
            cells[2]._replace(w=cells[3].right - cells[2].x),
            say("keyboard_space"),
            partial(self._type, " "),
        )
        key(cells[4], say("keyboard_delete"), partial(self._field.key, "backspace"))

    def _toggle_shift(self) -> None:
        self._shifted = not self._shifted

    def _toggle_signs(self) -> None:
        self._signs = not self._signs

    def _type(self, text: str) -> None:
        self._field.type(text)
        self._shifted = False

"""A model's parameters as a list in which one at a time is changed, by key, finger or typing."""

import math
from collections.abc import Mapping
from functools import partial

from msgspec import inspect

from nothanks_game.engine.parameters import Parameter, show
from nothanks_game.engine.player import Scalar
from nothanks_game.errors import InputError
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.fields import TextField
from nothanks_game.ui.widgets.lists import RowList


def stepped(parameter: Parameter, value: Scalar, direction: int) -> Scalar:
    """One notch up or down: about a tenth to a half of the value, and within its range."""
    match parameter.type:
        case inspect.LiteralType(values=words):
            return str(words[(words.index(value) + direction) % len(words)])
        case inspect.IntType(ge=low, le=high) | inspect.FloatType(ge=low, le=high):
            assert low is not None and high is not None and not isinstance(value, str)
            # Near zero the notch follows the default, or it would shrink without end.
            least = abs(float(parameter.default)) or min(high - low, 1) / 2
            notch = 10.0 ** math.floor(math.log10(max(abs(value), least) / 2))
            if isinstance(parameter.type, inspect.IntType):
                notch = max(notch, 1)
            return parameter.check(min(max(round(value + direction * notch, 12), low), high))
    return not value


class Dials:
    def __init__(
        self, parameters: Mapping[str, Parameter], values: Mapping[str, Scalar], first: str
    ) -> None:
        self.original = {name: values.get(name, p.default) for name, p in parameters.items()}
        self.values = dict(self.original)
        self._parameters = list(parameters.values())
        self._list = RowList("Parameters to change")
        self._list.select(list(parameters).index(first) if first in parameters else 0)
        self._field = TextField("Value", limit=20)
        self._in_field: tuple[Parameter | None, str] = (None, "")
        """Whose value the field holds, and its text when that was last read."""
        self._problem = ""

    @property
    def changes(self) -> dict[str, Scalar]:
        return {name: v for name, v in self.values.items() if v != self.original[name]}

    @property
    def chosen(self) -> Parameter:
        return self._parameters[self._list.selected or 0]

    def reset(self) -> None:
        self.values = dict(self.original)
        self._show()

    def draw(self, canvas: Canvas, box: Box) -> None:
        self._read_field()
        editor, box = box.cut_bottom(theme.FINGER, 6)
        meaning, box = box.cut_bottom(3 * canvas.line_height(theme.TINY), 10)
        rows = len(self._parameters)
        self._list.draw(canvas, box, rows, theme.FINGER, partial(self._draw_row, canvas))
        lines = canvas.wrap(self._problem or self.chosen.description, meaning.w, theme.TINY)
        ink = theme.BAD if self._problem else theme.MUTED
        canvas.paragraph("\n".join(lines[:3]), meaning, theme.TINY, ink)
        lower, rest = editor.cut_left(theme.BUTTON, 8)
        higher, field = rest.cut_right(theme.BUTTON, 8)
        down, up = partial(self._turn, -1), partial(self._turn, 1)
        widgets.button(
            canvas, lower, "", down, "left", name="Lower", icon=icons.MINUS, repeats=True
        )
        self._field.draw(canvas, field)
        widgets.button(
            canvas, higher, "", up, "right", name="Higher", icon=icons.PLUS, repeats=True
        )
        canvas.controls.shortcut("up", partial(self._move, canvas, -1), repeats=True)
        canvas.controls.shortcut("down", partial(self._move, canvas, 1), repeats=True)
        canvas.controls.shortcut("v", partial(self._start_typing, canvas))

    def _draw_row(self, canvas: Canvas, row: Box, index: int) -> None:
        name = self._parameters[index].name
        was, now = self.original[name], self.values[name]
        words = show(now) if now == was else f"{show(was)} → {show(now)}"
        style, ink = (theme.SMALL, theme.MUTED) if now == was else (theme.SMALL_BOLD, theme.ACCENT)
        value, label = row.cut_right(min(canvas.width_of(words, style) + 2, row.w * 0.55), 6)
        canvas.text(name, label, theme.SMALL_BOLD)
        canvas.text(words, value, style, ink, "right")

    def _move(self, canvas: Canvas, direction: int) -> None:
        canvas.controls.focus = None  # Or ← and → would go on moving the field's caret.
        at = (self._list.selected or 0) + direction
        self._list.select(min(max(at, 0), len(self._parameters) - 1))

    def _turn(self, direction: int) -> None:
        name = self.chosen.name
        self.values[name] = stepped(self.chosen, self.values[name], direction)
        self._show()

    def _start_typing(self, canvas: Canvas) -> None:
        canvas.controls.focus = self._field.name
        self._field.select(0, len(self._field.text))

    def _show(self) -> None:
        self._field.set(show(self.values[self.chosen.name]))
        self._in_field, self._problem = (self.chosen, self._field.text), ""

    def _read_field(self) -> None:
        """What is typed counts as soon as it is a value that the parameter allows."""
        whose, text = self._in_field
        if whose is not self.chosen:
            self._show()
        elif self._field.text != text:
            self._in_field, self._problem = (whose, self._field.text), ""
            try:
                self.values[whose.name] = whose.check(self._field.text.replace(",", "."))
            except InputError as error:
                self._problem = str(error)

"""A question or a message over the scene."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from nothanks_game.engine.words import in_use
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.badges import plate
from nothanks_game.ui.widgets.buttons import button

_PADDING = 30
_MAX_LINES = 14


class Choice(NamedTuple):
    label: str
    action: Callable[[], object] | None = None
    """Done after the dialog has closed."""
    keys: str = ""
    """The choice with `return` among its keys is the main one."""


OK = Choice("OK", None, "return escape")
CANCEL = Choice("Cancel", None, "escape")


@dataclass
class Dialog:
    title: str
    text: str = ""
    choices: Sequence[Choice] = (OK,)
    body: Callable[[Canvas, Box], object] | None = None
    """Draws whatever goes between the text and the buttons."""
    body_height: float = 0
    width: float = 600

    def draw(self, canvas: Canvas, close: Callable[[], None]) -> None:
        canvas.controls.block()
        canvas.fill(canvas.box, theme.SCRIM)
        lines = canvas.wrap(self.text, self.width - 2 * _PADDING, theme.BODY) if self.text else ()
        if len(lines) > _MAX_LINES:
            lines = (*lines[: _MAX_LINES - 1], "…")
        text_height = len(lines) * canvas.line_height(theme.BODY) + 12 if lines else 0
        height = 2 * _PADDING + 48 + text_height + self.body_height + 14 + theme.FINGER + 4
        box = canvas.box.centred(self.width, height)
        plate(canvas, box)
        title, rest = box.inset(_PADDING).cut_top(36, 12)
        canvas.text(self.title, title, theme.TITLE, align="start")
        words, rest = rest.cut_top(text_height)
        canvas.paragraph("\n".join(lines), words, theme.BODY, theme.MUTED)
        buttons, rest = rest.cut_bottom(theme.FINGER + 4, 14)
        if self.body:
            self.body(canvas, rest)
        row = buttons.cut_right(min(buttons.w, 200 * len(self.choices)))[0]
        for choice, area in zip(self.choices, row.columns(len(self.choices), 10), strict=True):
            press = partial(_choose, choice, close)
            primary = "return" in choice.keys.split()
            area = area.mirrored(buttons, in_use().right_to_left)
            button(canvas, area, choice.label, press, choice.keys, primary=primary)


def _choose(choice: Choice, close: Callable[[], None]) -> None:
    close()
    if choice.action:
        choice.action()

"""Asking for a line of text, with a keyboard on the screen."""

from collections.abc import Sequence

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets import keyboard
from nothanks_game.ui.widgets.dialog import Choice, Dialog
from nothanks_game.ui.widgets.fields import TextField


def ask_text(
    stage: Stage, title: str, text: str, field: TextField, choices: Sequence[Choice]
) -> None:
    keys = keyboard.ScreenKeyboard(field)

    def body(canvas: Canvas, box: Box) -> None:
        top, rest = box.cut_top(theme.FINGER, 12)
        field.draw(canvas, top)
        keys.draw(canvas, rest)

    stage.ask(Dialog(title, text, choices, body, theme.FINGER + 12 + keyboard.HEIGHT, 720))
    stage.controls.focus = field.name

"""The settings that can be changed without leaving the table."""

from collections.abc import Mapping, Sequence
from functools import partial

from nothanks_game.app.preferences import Preferences
from nothanks_game.app.setting_sliders import SLIDERS, draw_slider
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.sounds import Sounds
from nothanks_game.ui.widgets.dialog import Choice, Dialog

_ROW = 72
_WIDTH = 760


def options_dialog(
    preferences: Preferences, sounds: Sounds, sliders: Sequence[str], extras: Mapping[str, str]
) -> Dialog:
    """`extras` are the table's, by name and label."""
    labels = [*(SLIDERS[setting][0] for setting in sliders), *extras.values()]

    def show(extra: str, on: bool) -> None:
        others = [name for name in preferences.settings.extras_off if name != extra]
        preferences.change(extras_off=others if on else [*others, extra])

    def draw(canvas: Canvas, box: Box) -> None:
        rows = box.rows(len(labels))
        for setting, label, row in zip((*sliders, *extras), labels, rows, strict=True):
            name, area = row.inset(0, 6).cut_left(230, 10)
            canvas.text(label, name, theme.HEADING)
            if setting in extras:
                on = setting not in preferences.settings.extras_off
                widgets.switch(canvas, area.inset(26, 8), label, on, partial(show, setting))
            else:
                draw_slider(canvas, area, preferences, sounds, setting)

    close = Choice("Resume", None, "return escape o")
    return Dialog("Options", "", [close], draw, _ROW * len(labels), _WIDTH)

"""The screen on which the settings are changed."""

from nothanks_game.app import learned
from nothanks_game.app.preferences import Preferences
from nothanks_game.app.setting_sliders import SLIDERS, draw_slider
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.page import PageScene
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog


class SettingsScene(PageScene):
    title = "Settings"
    size = (860.0, 640.0)

    def __init__(self, preferences: Preferences) -> None:
        self.preferences = preferences
        self._has_learned = bool(learned.stored())

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        widgets.plate(canvas, box, 24)
        labels = [label for label, _ in SLIDERS.values()]
        labels += ["Reduced motion", "Fullscreen", "The Learner’s memory"]
        areas = []
        for label, row in zip(labels, box.inset(40, 20).rows(len(labels)), strict=True):
            name, area = row.cut_left(250, 10)
            canvas.text(label, name, theme.HEADING)
            areas.append(area.centred(area.w, 60))
        for setting, area in zip(SLIDERS, areas, strict=False):
            draw_slider(canvas, area, self.preferences, self.stage.sounds, setting)
        motion, screen, memory = (area.inset(26, 8) for area in areas[len(SLIDERS) :])
        preferences = self.preferences
        widgets.switch(
            canvas,
            motion,
            "Reduced motion",
            preferences.settings.reduced_motion,
            lambda on: preferences.change(reduced_motion=on),
        )
        widgets.switch(
            canvas, screen, "Fullscreen", self.stage.window.fullscreen, self._set_fullscreen
        )
        label = "Reset…" if self._has_learned else "Nothing learned yet"
        widgets.button(
            canvas, memory.cut_left(220)[0], label, self._ask_reset if self._has_learned else None
        )

    def _set_fullscreen(self, on: bool) -> None:
        self.stage.window.fullscreen = on
        self.preferences.change(fullscreen=on)

    def _ask_reset(self) -> None:
        def reset() -> None:
            learned.forget()
            self._has_learned = False

        text = "It will forget all that it has learned in your games. This cannot be undone."
        self.stage.ask(Dialog("Reset the Learner?", text, [CANCEL, Choice("Reset", reset)]))

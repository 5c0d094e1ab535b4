"""The settings that are sliders, on their own screen and in a game's options alike."""

from collections.abc import Mapping

from nothanks_game.app.preferences import Preferences
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.sounds import Cue, Sounds

SLIDERS: dict[str, tuple[str, Mapping[str, float]]] = {
    "volume": ("Volume", {"Off": 0.0, "25%": 0.25, "50%": 0.5, "75%": 0.75, "100%": 1.0}),
    "speed": (
        "Game speed",
        {"Slow": 0.7, "Normal": 1.0, "Brisk": 1.5, "Fast": 2.2, "Fastest": 4.0},
    ),
    "text_size": ("Text size", {"Normal": 1.0, "Large": 1.15, "Largest": 1.3}),
}


def draw_slider(
    canvas: Canvas, box: Box, preferences: Preferences, sounds: Sounds, setting: str
) -> None:
    label, stops = SLIDERS[setting]
    values, now = list(stops.values()), getattr(preferences.settings, setting)

    def choose(index: int) -> None:
        changed = values[index] != getattr(preferences.settings, setting)
        preferences.change(**{setting: values[index]})
        if changed and setting == "volume":
            sounds.play(Cue.TOKENS)

    nearest = min(range(len(values)), key=lambda index: abs(values[index] - now))
    widgets.slider(canvas, box, label, list(stops), nearest, choose)

"""The strip under the table: where the debugger is, and the ways to move."""

from collections.abc import Callable
from functools import partial

from nothanks_game.ui import widgets
from nothanks_game.ui.debugger.stepper import Stepper
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box

HEIGHT = 112


def draw(canvas: Canvas, box: Box, stepper: Stepper, ask_goal: Callable[[], object]) -> None:
    widgets.plate(canvas, box)
    upper, buttons = box.inset(14, 0).cut_top(theme.FINGER + 10)
    label, track = upper.inset(4, 5).cut_left(canvas.enlarged(250), 6)
    canvas.text(_whereabouts(stepper), label, theme.LABEL)
    turn, last = stepper.place.turn if stepper.place else 0, len(stepper.playback.turns) - 1
    widgets.scrubber(canvas, track, "Timeline", turn, last, stepper.go_to_turn)
    pause, buttons = buttons.cut_top(theme.FINGER)[0].cut_left(64, 8)
    still = stepper.playback.paused and stepper.goal is None
    icon = icons.PLAY if still else icons.PAUSE
    widgets.button(
        canvas, pause, "", stepper.toggle_pause, "space", name="Pause", icon=icon, primary=True
    )
    moves: tuple[tuple[str, Callable[[], object], str], ...] = (
        ("← Turn", partial(stepper.step_turn, -1), "shift+left"),
        ("← Step", partial(stepper.step, -1), "left"),
        ("Step →", partial(stepper.step, 1), "right"),
        ("Turn →", partial(stepper.step_turn, 1), "shift+right"),
        ("Run until…", ask_goal, "u"),
    )
    for (text, press, key), area in zip(moves, buttons.columns(len(moves), 8), strict=True):
        widgets.button(canvas, area, text, press, key, repeats=key != "u")
    canvas.controls.shortcut("home", stepper.to_start)
    canvas.controls.shortcut("end", stepper.to_end)


def _whereabouts(stepper: Stepper) -> str:
    if stepper.goal and stepper.goal.label:
        return f"Until: {stepper.goal.label}"
    if (place := stepper.place) is None:
        return "Before the first move"
    visible = stepper.visible(place.turn)
    step = sum(index <= place.line for index in visible)
    return f"Turn {place.turn + 1} of {len(stepper.playback.turns)} · step {step} of {len(visible)}"

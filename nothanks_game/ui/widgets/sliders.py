"""Knobs that slide: sliders and switches."""

from collections.abc import Callable, Sequence

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control, Drag
from nothanks_game.ui.drawing.geometry import Box, Point, clamp, lerp
from nothanks_game.ui.drawing.theme import Colour
from nothanks_game.ui.widgets.hover import glow


def slider(
    canvas: Canvas,
    box: Box,
    name: str,
    stops: Sequence[str],
    chosen: int | None,
    choose: Callable[[int], object],
    colour: Colour = theme.ACCENT,
) -> None:
    """A knob on a track with a label under each stop. With `chosen` None there is no knob.

    Stops without labels leave the track in the middle of the box.
    """
    last = len(stops) - 1
    reach, rise = (min(box.w / len(stops) / 2, 44), 13) if any(stops) else (18, 3)
    track = Box(box.x + reach, box.cy - rise, box.w - 2 * reach, 6)
    shares = [index / last for index in range(len(stops))] if last else [0.5]
    knob = canvas.motion.follow(("slider", name), shares[chosen or 0])
    canvas.panel(track, theme.TRACK, 3)
    if chosen is not None:
        canvas.panel(track._replace(w=track.w * knob), colour, 3)
    for index, label in enumerate(stops):
        x = lerp(track.x, track.right, shares[index])
        passed = chosen is not None and index <= chosen
        canvas.disc((x, track.cy), 5.5, colour if passed else theme.TRACK)
        style, ink = (
            (theme.SMALL_BOLD, theme.TEXT) if index == chosen else (theme.SMALL, theme.MUTED)
        )
        under = Box.around((x, track.cy + 25), track.w / max(last, 1) - 10, 20)
        canvas.text(label, under, style, ink, "centre")
    if chosen is not None:
        draw_knob(canvas, (lerp(track.x, track.right, knob), track.cy), name)

    def nudge(key: str) -> bool:
        if key not in ("left", "right"):
            return False
        if chosen is None:
            choose(0)
        elif key == "left":
            choose(max(chosen - 1, 0))
        else:
            choose(min(chosen + 1, last))
        return True

    def nearest(x: float) -> int:
        return round(clamp((x - track.x) / track.w) * last)

    canvas.control(Control(name, box, drag=lambda drag: choose(nearest(drag.at[0])), key=nudge))


def scrubber(
    canvas: Canvas, box: Box, name: str, at: int, last: int, seek: Callable[[int], object]
) -> None:
    """A knob that is dragged to any place from 0 to `last`."""
    last = max(last, 1)
    track = box.centred(box.w - 28, 6)
    share = canvas.motion.follow(("scrubber", name), at / last)
    canvas.panel(track, theme.TRACK, 3)
    canvas.panel(track._replace(w=track.w * share), theme.ACCENT, 3)
    draw_knob(canvas, (lerp(track.x, track.right, share), track.cy), name)

    def scrub(drag: Drag) -> None:
        seek(round(clamp((drag.at[0] - track.x) / track.w) * last))

    canvas.control(Control(name, box, drag=scrub, focusable=False))


def switch(
    canvas: Canvas,
    box: Box,
    name: str,
    on: bool,
    choose: Callable[[bool], object],
    words: tuple[str, str] = ("Off", "On"),
    keys: str = "",
) -> None:
    groove = Box(box.x + 6, box.cy - 16, 58, 32)
    position = canvas.motion.follow(("switch", name), float(on))
    canvas.panel(groove, theme.mix(theme.TRACK, theme.ACCENT_PRESSED, position), 16)
    draw_knob(canvas, (lerp(groove.x + 16, groove.right - 16, position), groove.cy), name)
    width = canvas.text(words[on], box.cut_left(76)[1], theme.LABEL)
    area = box._replace(w=max(width + 84, 130))
    canvas.control(Control(name, area, lambda: choose(not on), tuple(keys.split())))


def draw_knob(canvas: Canvas, centre: Point, name: str) -> None:
    radius = 12 + 2 * glow(canvas, name)
    if canvas.controls.held == name:
        radius -= 1
    canvas.disc((centre[0], centre[1] + 2), radius + 1, theme.faded(theme.SHADOW, 0.3))
    canvas.disc(centre, radius, theme.TEXT)

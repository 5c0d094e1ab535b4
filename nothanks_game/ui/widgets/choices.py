"""Ways to choose: chips, check boxes, tabs and a number with more and fewer."""

from collections.abc import Callable, Sequence
from functools import partial

from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.buttons import Action, button
from nothanks_game.ui.widgets.hover import glow


def chip(canvas: Canvas, box: Box, label: str, on: bool, press: Action, name: str = "") -> None:
    """One of several things that can be chosen. The chosen are filled and bold."""
    name = name or label
    face = box.centred(box.w, 34)
    if on:
        canvas.panel(face, theme.mix(theme.TEXT, theme.FOCUS, glow(canvas, name)), 17)
    else:
        pressed = canvas.controls.is_pressed(name)
        hover = theme.mix(theme.SUNKEN, theme.RAISED_HOVER, glow(canvas, name))
        canvas.panel(face, theme.PANEL if pressed else hover, 17)
    style, ink = (theme.SMALL_BOLD, theme.INK) if on else (theme.SMALL, theme.TEXT)
    canvas.text(label, face.inset(6, 0), style, ink, "centre")
    canvas.control(Control(name, box, press))


def opener(canvas: Canvas, box: Box, label: str, press: Action, name: str) -> None:
    """Says what is chosen, and opens the list of what else could be."""
    face = box.centred(box.w, 34)
    hover = theme.mix(theme.RAISED, theme.RAISED_HOVER, glow(canvas, name))
    canvas.panel(face, theme.PANEL if canvas.controls.is_pressed(name) else hover, 17)
    arrow, words = face.inset(9, 0).cut_right(16, 2)
    canvas.text(label, words, theme.SMALL_BOLD, theme.TEXT, "centre")
    canvas.icon(icons.UNFOLDED, arrow.centred(16, 16), theme.MUTED)
    canvas.control(Control(name, box, press))


def seat_chips(
    canvas: Canvas,
    box: Box,
    names: Sequence[str],
    seats: Sequence[int],
    chosen: int | None,
    choose: Callable[[int], object],
    group: str,
    centred: bool = False,
) -> None:
    widest = max(canvas.width_of(names[seat], theme.SMALL_BOLD) for seat in seats)
    width = min(box.w, max(96, widest + 28) * len(seats))
    row = box.centred(width, box.h) if centred else box.cut_left(width)[0]
    for seat, area in zip(seats, row.columns(len(seats), 5), strict=True):
        chip(canvas, area, names[seat], seat == chosen, partial(choose, seat), f"{group} {seat}")


def checkbox(canvas: Canvas, box: Box, label: str, on: bool, press: Action, name: str) -> None:
    square, words = box.inset(8, 0).cut_left(20, 8)
    square, lit = square.centred(20, 20), glow(canvas, name) > 0.5
    canvas.panel(square, theme.RAISED_HOVER if lit else theme.SUNKEN, 5)
    canvas.outline(square, theme.TRACK, 5)
    if on:
        canvas.icon(icons.CHECK, square.inset(2), theme.TEXT)
    canvas.text(label, words, theme.SMALL, theme.TEXT if lit else theme.MUTED)
    canvas.control(Control(name, box, press))


def tabs(
    canvas: Canvas, box: Box, labels: Sequence[str], chosen: int, choose: Callable[[int], object]
) -> None:
    """The keys 1, 2, 3 and so on choose them."""
    widths = [canvas.width_of(label, theme.LABEL) + 26 for label in labels]
    widths = [width * min(1.0, box.w / sum(widths)) for width in widths]
    for index, label in enumerate(labels):
        area = Box(box.x + sum(widths[:index]), box.y, widths[index], box.h)
        resting = theme.TEXT if glow(canvas, label) > 0.5 else theme.MUTED
        ink = theme.ACCENT if index == chosen else resting
        canvas.text(label, area.inset(8, 0), theme.LABEL, ink, "centre")
        canvas.control(Control(label, area, partial(choose, index), (str(index + 1),)))
    x = canvas.motion.follow(("tab", *labels), sum(widths[:chosen]))
    width = canvas.motion.follow(("tab width", *labels), widths[chosen])
    canvas.panel(Box(box.x + x + 12, box.bottom - 5, width - 24, 3), theme.ACCENT, 1.5)


def number_picker(
    canvas: Canvas,
    box: Box,
    name: str,
    text: str,
    value: int,
    allowed: range,
    choose: Callable[[int], object],
    keys: tuple[str, str] = ("", ""),
) -> None:
    fewer, rest = box.cut_left(theme.FINGER)
    more, middle = rest.cut_right(theme.FINGER)
    down = (lambda: choose(value - 1)) if value - 1 in allowed else None
    up = (lambda: choose(value + 1)) if value + 1 in allowed else None
    button(canvas, fewer, "", down, keys[0], name=f"Fewer {name}", icon=icons.MINUS)
    canvas.text(text, middle.inset(6, 0), theme.LABEL, theme.TEXT, "centre")
    button(canvas, more, "", up, keys[1], name=f"More {name}", icon=icons.PLUS)

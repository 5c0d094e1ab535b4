"""Buttons, sliders and their kin. Each draws itself and registers its control for this frame."""

from collections.abc import Callable, Sequence
from functools import partial

from nothanks_game.ui import icons, theme
from nothanks_game.ui.canvas import Align, Canvas
from nothanks_game.ui.controls import Control
from nothanks_game.ui.geometry import Box, Point, clamp, lerp
from nothanks_game.ui.theme import Colour, Style

Action = Callable[[], object]


def glow(canvas: Canvas, name: str) -> float:
    """From 0 to 1 as the pointer comes to rest on a control."""
    return canvas.motion.follow(("hover", name), float(canvas.controls.hovered == name))


def button(
    canvas: Canvas,
    box: Box,
    label: str,
    press: Action | None,
    keys: str = "",
    *,
    hint: str = "",
    primary: bool = False,
    name: str = "",
    icon: str = "",
    repeats: bool = False,
    focusable: bool = True,
    style: Style | None = None,
) -> None:
    """Without `press` it is disabled. `keys` are separated by spaces; `hint` is a second line."""
    name = name or label
    hover = glow(canvas, name) if press else 0.0
    pressed = press is not None and canvas.controls.is_pressed(name)
    ink: Colour = theme.INK if primary else theme.TEXT
    if press is None:
        fill, ink = theme.mix(theme.SUNKEN, theme.PANEL, 0.4), theme.FAINT
    elif primary:
        fill = (
            theme.ACCENT_PRESSED if pressed else theme.mix(theme.ACCENT, theme.ACCENT_HOVER, hover)
        )
    else:
        fill = theme.SUNKEN if pressed else theme.mix(theme.RAISED, theme.RAISED_HOVER, hover)
    face = box.moved(0, 1.5) if pressed else box
    if press and not pressed:
        canvas.panel(box.moved(0, 2.5), theme.faded(theme.SHADOW, 0.3), theme.CONTROL_RADIUS)
    canvas.panel(face, fill, theme.CONTROL_RADIUS)
    if press and not primary:
        canvas.outline(face, theme.mix(fill, theme.TEXT, 0.12), theme.CONTROL_RADIUS)
    inner = face.inset(8, 0)
    style = style or (theme.HEADING if box.h > theme.FINGER + 4 else theme.LABEL)
    if icon:
        canvas.icon(icon, face.centred(22, 22), ink)
    elif hint:
        upper, lower = inner.centred(inner.w, 46).cut_top(26)
        canvas.text(label, upper, style, ink, "centre")
        canvas.text(hint, lower, theme.TINY, ink if primary or not press else theme.MUTED, "centre")
    else:
        canvas.text(label, inner, style, ink, "centre")
    if press:
        canvas.control(Control(name, box, press, tuple(keys.split()), repeats, focusable=focusable))


def link(
    canvas: Canvas, box: Box, label: str, press: Action, keys: str = "", hint: str = ""
) -> None:
    """A quiet button: only its words show until the pointer comes."""
    hover = glow(canvas, label)
    if hover:
        strength = 0.05 if canvas.controls.is_pressed(label) else round(hover * 0.1, 2)
        canvas.panel(box, theme.faded(theme.TEXT, strength), theme.CONTROL_RADIUS)
    inner = box.inset(12, 0)
    if hint:
        key, inner = inner.cut_right(canvas.width_of(hint, theme.TINY) + 10, 6)
        canvas.outline(key.centred(key.w, 22), theme.TRACK, 6)
        canvas.text(hint, key, theme.TINY, theme.MUTED, "centre")
    canvas.text(label, inner, theme.LABEL, theme.TEXT if hover > 0.5 else theme.MUTED, "centre")
    canvas.control(Control(label, box, press, tuple(keys.split())))


Link = tuple[str, Action, str]
"""Its label, what it does, and its key."""


def links(canvas: Canvas, box: Box, items: Sequence[Link], align: Align = "left") -> None:
    """A row of links, each showing its key."""
    hints = [{"escape": "Esc"}.get(key, key.title()) for _, _, key in items]
    widths = [
        canvas.width_of(label, theme.LABEL)
        + 25
        + (canvas.width_of(hint, theme.TINY) + 16) * bool(hint)
        for (label, _, _), hint in zip(items, hints, strict=True)
    ]
    squeeze = min(1.0, box.w / max(sum(widths), 1))
    x = box.x + (box.w - sum(widths) * squeeze) * {"left": 0, "centre": 0.5, "right": 1}[align]
    for (label, press, key), hint, width in zip(items, hints, widths, strict=True):
        area = Box(x, box.cy - theme.FINGER / 2, width * squeeze, theme.FINGER)
        link(canvas, area, label, press, key, hint)
        x = area.right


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


def seat_chips(
    canvas: Canvas,
    box: Box,
    names: Sequence[str],
    seats: Sequence[int],
    chosen: int | None,
    choose: Callable[[int], object],
    group: str,
) -> None:
    row = box.cut_left(min(box.w, 96 * len(seats)))[0]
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


def slider(
    canvas: Canvas,
    box: Box,
    name: str,
    stops: Sequence[str],
    chosen: int | None,
    choose: Callable[[int], object],
    colour: Colour = theme.ACCENT,
) -> None:
    """A knob on a track with a label under each stop. With `chosen` None there is no knob."""
    last = len(stops) - 1
    reach = min(box.w / len(stops) / 2, 44)
    track = Box(box.x + reach, box.cy - 13, box.w - 2 * reach, 6)
    knob = canvas.motion.follow(("slider", name), (chosen or 0) / last)
    canvas.panel(track, theme.TRACK, 3)
    if chosen is not None:
        canvas.panel(track._replace(w=track.w * knob), colour, 3)
    for index, label in enumerate(stops):
        x = lerp(track.x, track.right, index / last)
        passed = chosen is not None and index <= chosen
        canvas.disc((x, track.cy), 5.5, colour if passed else theme.TRACK)
        style, ink = (
            (theme.SMALL_BOLD, theme.TEXT) if index == chosen else (theme.SMALL, theme.MUTED)
        )
        under = Box.around((x, track.cy + 25), track.w / last - 4, 20)
        canvas.text(label, under, style, ink, "centre")
    if chosen is not None:
        draw_knob(canvas, (lerp(track.x, track.right, knob), track.cy), name)

    def nudge(key: str) -> bool:
        if key in ("left", "right"):
            choose(0 if chosen is None else int(clamp(chosen + (key == "right") * 2 - 1, 0, last)))
        return key in ("left", "right")

    def nearest(x: float) -> int:
        return round(clamp((x - track.x) / track.w) * last)

    canvas.control(Control(name, box, drag=lambda drag: choose(nearest(drag.at[0])), key=nudge))


def draw_knob(canvas: Canvas, centre: Point, name: str) -> None:
    radius = 12 + 2 * glow(canvas, name) - (canvas.controls.held == name)
    canvas.disc((centre[0], centre[1] + 2), radius + 1, theme.faded(theme.SHADOW, 0.3))
    canvas.disc(centre, radius, theme.TEXT)


def stepper(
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


def switch(canvas: Canvas, box: Box, name: str, on: bool, choose: Callable[[bool], object]) -> None:
    groove = Box(box.x + 6, box.cy - 16, 58, 32)
    position = canvas.motion.follow(("switch", name), float(on))
    canvas.panel(groove, theme.mix(theme.TRACK, theme.ACCENT_PRESSED, position), 16)
    draw_knob(canvas, (lerp(groove.x + 16, groove.right - 16, position), groove.cy), name)
    canvas.text("On" if on else "Off", box.cut_left(76)[1], theme.LABEL)
    canvas.control(Control(name, box._replace(w=130), lambda: choose(not on)))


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


def avatar(canvas: Canvas, centre: Point, radius: float, name: str, colour: Colour) -> None:
    """'Player 2' shows its number; any other name, its initial."""
    canvas.disc(centre, radius, colour)
    letter = name[-1] if name[-1].isdigit() else name[0]
    area = Box.around(centre, 2 * radius, radius * 1.2)
    canvas.text(letter, area, Style(radius * 1.1, "Bold"), theme.INK, "centre")


def pill_width(canvas: Canvas, text: str, with_icon: bool) -> float:
    return canvas.width_of(text, theme.SMALL_BOLD) + 24 + 22 * with_icon


def pill(
    canvas: Canvas, centre: Point, text: str, fill: Colour, ink: Colour, icon: str = ""
) -> None:
    box = Box.around(centre, pill_width(canvas, text, bool(icon)), 28)
    canvas.shadow(box, 14, 3)
    canvas.panel(box, fill, 14)
    if icon:
        canvas.icon(icon, Box(box.x + 11, box.cy - 9, 18, 18), ink)
    canvas.text(text, box.cut_left(22 * bool(icon))[1], theme.SMALL_BOLD, ink, "centre")


def plate(canvas: Canvas, box: Box, radius: float = theme.RADIUS) -> None:
    """The dark panel that things sit on."""
    canvas.panel(box, theme.PANEL, radius)
    canvas.outline(box, theme.PANEL_EDGE, radius)

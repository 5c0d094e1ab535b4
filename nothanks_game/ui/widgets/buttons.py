"""Things to press: buttons and links."""

from collections.abc import Callable, Sequence

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Align, Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.theme import Colour, Style
from nothanks_game.ui.widgets.hover import glow

Action = Callable[[], object]
Link = tuple[str, Action, str]
"""Its label, what it does, and its key."""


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


def links(canvas: Canvas, box: Box, items: Sequence[Link], align: Align = "left") -> None:
    """A row of links, each showing its key."""
    hints = ["Esc" if key == "escape" else key.title() for _, _, key in items]
    widths = [_link_width(canvas, item[0], hint) for item, hint in zip(items, hints, strict=True)]
    squeeze = min(1.0, box.w / max(sum(widths), 1))
    share_before = {"left": 0, "centre": 0.5, "right": 1}
    x = box.x + (box.w - sum(widths) * squeeze) * share_before[align]
    for (label, press, key), hint, width in zip(items, hints, widths, strict=True):
        area = Box(x, box.cy - theme.FINGER / 2, width * squeeze, theme.FINGER)
        link(canvas, area, label, press, key, hint)
        x = area.right


def _link_width(canvas: Canvas, label: str, hint: str) -> float:
    for_hint = canvas.width_of(hint, theme.TINY) + 16 if hint else 0
    return canvas.width_of(label, theme.LABEL) + 25 + for_hint

"""Input. Drawing a frame registers its controls, and events go to those of the last frame."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.platform.text_input import Composition

_DRAG_STARTS = 8.0
_NOWHERE = Box(0, 0, 0, 0)
_OFF_SCREEN = (-1.0, -1.0)


class Drag(NamedTuple):
    start: Point
    at: Point
    done: bool
    begins: bool = False

    @property
    def offset(self) -> Point:
        return self.at[0] - self.start[0], self.at[1] - self.start[1]


@dataclass
class Control:
    name: str
    """Unique on its screen; it carries hover, press and focus from frame to frame."""
    box: Box = _NOWHERE
    press: Callable[[], object] | None = None
    keys: tuple[str, ...] = ()
    """Such as `down`, `f3`, `ctrl+c` or `?`. Each does what `press` does."""
    repeats: bool = False
    drag: Callable[[Drag], object] | None = None
    scroll: Callable[[float], object] | None = None
    key: Callable[[str], bool] | None = None
    """Gets keys first while it has the focus, and says whether it used one."""
    typed: Callable[[str], object] | None = None
    caret: Box | None = None
    """Where what is typed will appear."""
    focusable: bool = True
    visible: Box | None = None
    """The part that scrolling leaves in sight."""

    def under(self, point: Point) -> bool:
        return (self.visible or self.box).holds(point)


class Controls:
    def __init__(self) -> None:
        self.all: list[Control] = []
        self.pointer: Point = _OFF_SCREEN
        self.focus: str | None = None
        self.focus_shown = False
        self.focus_moved = False
        self.hovered: str | None = None
        self.held: str | None = None
        self.shifted = False
        """Whether Shift was down when the pointer was last pressed."""
        self.composition = Composition()
        """It belongs to the field that has the focus."""
        self.spare_key: Callable[[tuple[str, ...]], object] | None = None
        """Gets the names of each key press that no control has a use for."""
        self._held_at: Point = _OFF_SCREEN
        self._text_is_spent = False
        """The key that is down was a shortcut, so what it types goes into no field."""

    def add(self, control: Control) -> None:
        self.all.append(control)

    def shortcut(self, keys: str, action: Callable[[], object], repeats: bool = False) -> None:
        """`keys` are separated by spaces."""
        self.add(Control(keys, _NOWHERE, action, tuple(keys.split()), repeats, focusable=False))

    def block(self) -> None:
        """Put everything drawn so far out of reach, as a dialog does."""
        self.all = []
        self.spare_key = None

    def reset(self) -> None:
        self.block()
        self.focus = self.hovered = self.held = None

    def named(self, name: str | None) -> Control | None:
        return next((control for control in self.all if control.name == name), None)

    def field(self) -> Control | None:
        """What has the focus, if it can be typed in."""
        focused = self.named(self.focus)
        return focused if focused and focused.typed else None

    def has_focus(self, name: str) -> bool:
        return self.focus_shown and self.focus == name

    def is_pressed(self, name: str) -> bool:
        return self.held == name and self.hovered == name

    def refresh_hover(self) -> bool:
        """Whether the pointer is now over another control."""
        top = self._top(self.pointer, lambda c: bool(c.press or c.drag or c.typed))
        before, self.hovered = self.hovered, top.name if top else None
        return before != self.hovered

    def pointer_down(self, point: Point, shifted: bool = False) -> None:
        self.shifted = shifted
        self.pointer = self._held_at = point
        self.refresh_hover()
        self.held, self.focus_shown = self.hovered, False
        if control := self.named(self.held):
            if control.focusable:
                self.focus = control.name
            if control.drag and not control.press:
                control.drag(Drag(point, point, False, begins=True))

    def pointer_moved(self, point: Point) -> bool:
        """Whether anything on the screen may have changed."""
        self.pointer = point
        control = self.named(self.held)
        if control and control.press and math.dist(point, self._held_at) > _DRAG_STARTS:
            # A finger that slides off a button is scrolling whatever lies beneath.
            control = self._top(self._held_at, lambda c: c.drag is not None) or control
            self.held = control.name
        if control and control.drag:
            control.drag(Drag(self._held_at, point, False))
        return self.refresh_hover() or control is not None

    def pointer_up(self, point: Point) -> None:
        self.pointer = point
        control, self.held = self.named(self.held), None
        if control is None:
            return
        if control.drag:
            control.drag(Drag(self._held_at, point, True))
        slid = control.drag and math.dist(point, self._held_at) > _DRAG_STARTS
        if control.press and control.under(point) and not slid:
            control.press()

    def pointer_left(self) -> None:
        if self.held is None:
            self.pointer = _OFF_SCREEN

    def wheel(self, notches: float) -> None:
        control = self._top(self.pointer, lambda c: c.scroll is not None)
        if control and control.scroll:
            control.scroll(notches)

    def key_up(self) -> None:
        self._text_is_spent = False

    def text(self, text: str) -> None:
        swallowed, self._text_is_spent = self._text_is_spent, False
        self.composition = Composition()
        if not swallowed and (control := self.named(self.focus)) and control.typed:
            control.typed(text)

    def key(self, names: tuple[str, ...], repeated: bool) -> None:
        """`names` are the ways to call one key press, best first."""
        name, focused = names[0], self.named(self.focus)
        self._text_is_spent = name.startswith("ctrl+") and "altgr+" not in name
        if self.composition.text:  # Enter, Backspace and the arrows are the input method's.
            return
        if focused and (self.focus_shown or focused.typed):
            if focused.key and focused.key(name):
                return
            if focused.press and name in ("return", "space"):
                if focused.repeats or not repeated:
                    focused.press()
                return
        for key, control in product(names, reversed(self.all)):
            if control.press and key in control.keys:
                self._text_is_spent = True
                if control.repeats or not repeated:
                    control.press()
                return
        if name in ("tab", "down", "right", "shift+tab", "up", "left"):
            self._move_focus(1 if name in ("tab", "down", "right") else -1)
        elif self.spare_key and not repeated:
            self.spare_key(names)

    def _move_focus(self, step: int) -> None:
        names = [control.name for control in self.all if control.focusable]
        if names:
            if self.focus in names:
                self.focus = names[(names.index(self.focus) + step) % len(names)]
            else:
                self.focus = names[0] if step > 0 else names[-1]
            self.focus_shown = self.focus_moved = True

    def _top(self, point: Point, suits: Callable[[Control], bool]) -> Control | None:
        return next((c for c in reversed(self.all) if suits(c) and c.under(point)), None)

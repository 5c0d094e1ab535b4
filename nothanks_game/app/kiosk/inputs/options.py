"""A list of options to tap, which scrolls if it is long."""

import math
from collections.abc import Callable, Container, Sequence
from functools import partial

from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Align, Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.hover import glow
from nothanks_game.ui.widgets.scrolling import Scroller

_GAP = 8
_PADDING = 12
_MARK = 56
_NUMBER = 44
_MOST_IN_ONE_COLUMN = 6
_STYLE = theme.LEAD


class OptionList:
    def __init__(
        self,
        options: Sequence[str],
        leftward: bool,
        several: bool = False,
        numbers: Sequence[str] = (),
    ) -> None:
        """With `numbers` they are the points of a scale, which keeps to one column."""
        self.scroller = Scroller("Options", focusable=False)
        self._options = options
        self._leftward = leftward
        self._several = several
        self._numbers = numbers
        self._before_text = _MARK + (_NUMBER if numbers else 0)

    def height(self, canvas: Canvas, width: float) -> float:
        return max(box.bottom for box in self._places(canvas, width))

    def draw(
        self, canvas: Canvas, box: Box, chosen: Container[int], choose: Callable[[int], object]
    ) -> None:
        with self.scroller.area(canvas, box, self.height(canvas, box.w) - 0.5) as whole:
            for index, place in enumerate(self._places(canvas, box.w)):
                area = place.moved(whole.x, whole.y).mirrored(whole, self._leftward)
                name = f"Option {(self._numbers or self._options)[index]}"
                if canvas.in_sight(area):
                    self._draw_option(canvas, area, index, name, index in chosen)
                canvas.control(Control(name, area, partial(choose, index)))

    def _places(self, canvas: Canvas, width: float) -> list[Box]:
        """Many short options go down one column and then another."""
        count, half = len(self._options), (width - _GAP) / 2
        widest = max(canvas.width_of(option, _STYLE) for option in self._options)
        short = widest <= half - self._before_text - _PADDING and not self._numbers
        paired = short and count > _MOST_IN_ONE_COLUMN and "\n" not in "".join(self._options)
        across, rows = (half, math.ceil(count / 2)) if paired else (width, count)
        places: list[Box] = []
        for index, option in enumerate(self._options):
            text = canvas.height_of(option, across - self._before_text - _PADDING, _STYLE)
            top = places[-1].bottom + _GAP if index % rows else 0
            places.append(Box(index // rows * (across + _GAP), top, across, text + 2 * _PADDING))
        return places

    def _draw_option(self, canvas: Canvas, box: Box, index: int, name: str, on: bool) -> None:
        hover, pressed = glow(canvas, name), canvas.controls.is_pressed(name)
        if on:
            fill = (
                theme.ACCENT_PRESSED
                if pressed
                else theme.mix(theme.ACCENT, theme.ACCENT_HOVER, hover)
            )
        else:
            fill = theme.SUNKEN if pressed else theme.mix(theme.RAISED, theme.RAISED_HOVER, hover)
        canvas.panel(box, fill, theme.CONTROL_RADIUS)
        ink = theme.INK if on else theme.TEXT
        mark, rest = box.cut_left(_MARK)
        self._draw_mark(canvas, mark.mirrored(box, self._leftward).centred(24, 24), on)
        side: Align = "right" if self._leftward else "left"
        if self._numbers:
            number, rest = rest.cut_left(_NUMBER)
            canvas.text(
                self._numbers[index], number.mirrored(box, self._leftward), theme.HEADING, ink, side
            )
        words = rest.cut_right(_PADDING)[1].inset(0, _PADDING).mirrored(box, self._leftward)
        canvas.paragraph(self._options[index], words, _STYLE, ink, side)

    def _draw_mark(self, canvas: Canvas, box: Box, on: bool) -> None:
        ink = theme.INK if on else theme.MUTED
        canvas.outline(box, ink, 5 if self._several else box.w / 2, 2)
        if on and self._several:
            canvas.icon(icons.CHECK, box.inset(3), ink)
        elif on:
            canvas.disc(box.centre, 6.5, ink)

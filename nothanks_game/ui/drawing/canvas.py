"""Drawing in design units, as strokes on the window's real pixels."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

from pygame import Surface

from nothanks_game.ui.drawing import fonts, painting, runs, scripts, shapes, theme
from nothanks_game.ui.drawing.controls import Control, Controls
from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.drawing.motion import Motion
from nothanks_game.ui.drawing.painting import Area, Stroke
from nothanks_game.ui.drawing.theme import Colour, Style
from nothanks_game.ui.platform.units import UPRIGHT_SIZE, scale_for

Align = Literal["left", "centre", "right", "start"]
"""`start` is the side on which the text is begun: the right, for Hebrew or Arabic."""
Artwork = Callable[[shapes.Size], Surface]

_SHARE_BEFORE = {"left": 0.0, "centre": 0.5, "right": 1.0}


_Written = tuple[str, float, float, float, int, Box]


class _Still(NamedTuple):
    strokes: list[Stroke]
    written: list[_Written]
    controls: list[Control]
    tweens: dict[Hashable, Any]


class Canvas:
    """One frame. It is at least a design size in units, and wider or taller as the window is."""

    def __init__(
        self,
        size: shapes.Size,
        controls: Controls,
        motion: Motion,
        text_scale: float = 1.0,
        previous: "Canvas | None" = None,
        reflows: bool = False,
    ) -> None:
        """`previous` is the last frame, unless something has been input since."""
        self.controls = controls
        self.motion = motion
        self.text_scale = text_scale
        self.reflows = reflows
        self.scale = scale_for(size, reflows)
        self.box = Box(0, 0, size[0] / self.scale, size[1] / self.scale)
        self.strokes: list[Stroke] = []
        self._written: list[_Written] = []
        self._stills: dict[Hashable, _Still] = {}
        alike = previous and (previous.scale, previous.text_scale) == (self.scale, text_scale)
        self._old_stills = previous._stills if previous and alike else {}
        self._clip = self.box
        self._clip_area: Area = (0, 0, *size)

    @property
    def written(self) -> list[tuple[str, Box]]:
        """Every text drawn and where its letters lie, so that a screen can be checked."""
        return [
            (
                runs.unmarked(text),
                Box.around((x + w / 2, y), w, pixels * fonts.CAP_HEIGHT / self.scale).overlap(clip),
            )
            for text, x, y, w, pixels, clip in self._written
        ]

    @property
    def upright(self) -> bool:
        """Whether it is tall enough for what lies side by side to go one above the other."""
        return round(self.box.h) >= UPRIGHT_SIZE[1]

    def page(self, w: float, h: float) -> Box:
        """A box of at most this size in the middle. In an upright window it has all the height."""
        return self.box.centred(w, self.box.h if self.upright else h)

    def pixels(self, box: Box) -> Area:
        """A box keeps its size in pixels wherever it moves, so its artwork is drawn only once."""
        scale = self.scale
        x, y, w, h = box
        return round(x * scale), round(y * scale), round(w * scale) or 1, round(h * scale) or 1

    def size_of(self, box: Box) -> shapes.Size:
        return self.pixels(box)[2:]

    def control(self, control: Control, radius: float = theme.CONTROL_RADIUS) -> None:
        """Register a control, and ring it if it has the keyboard's focus."""
        control.visible = control.box if self._clip is self.box else control.box.overlap(self._clip)
        self.controls.add(control)
        if self.controls.has_focus(control.name):
            self.outline(control.box.inset(-3), theme.FOCUS, radius + 3, 2.5)

    def still(self, key: Hashable, draw: Callable[[], object]) -> None:
        """Draw a part, or repeat it from the last frame if `key` is the same and it was at rest.

        `key` must hold all that the part depends on, apart from the user's input.
        """
        if still := self._old_stills.get(key):
            self.strokes += still.strokes
            self._written += still.written
            self.controls.all += still.controls
            self.motion.keep(still.tweens)
        else:
            strokes = len(self.strokes)
            written = len(self._written)
            controls = len(self.controls.all)
            with self.motion.watched() as tweens:
                draw()
            if self.motion.moved:
                return
            still = _Still(
                self.strokes[strokes:],
                self._written[written:],
                self.controls.all[controls:],
                tweens,
            )
        self._stills[key] = still

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        outer = self._clip, self._clip_area
        self._clip = box.overlap(self._clip)
        self._clip_area = self.pixels(self._clip)
        try:
            yield
        finally:
            self._clip, self._clip_area = outer

    def in_sight(self, box: Box) -> bool:
        return box.y + box.h > self._clip.y and box.y < self._clip.y + self._clip.h

    def fill(self, box: Box, colour: Colour) -> None:
        self._stroke(painting.fill, self.pixels(box), colour)

    def panel(self, box: Box, colour: Colour, radius: float = theme.RADIUS) -> None:
        self._stroke(painting.panel, self.pixels(box), colour, round(radius * self.scale))

    def outline(self, box: Box, colour: Colour, radius: float, line: float = 1.0) -> None:
        thick = round(line * self.scale) or 1
        self._stroke(painting.outline, self.pixels(box), colour, round(radius * self.scale), thick)

    def shadow(self, box: Box, radius: float, depth: float = 4.0) -> None:
        x, y, w, h = self.pixels(box)
        blur = round(depth * self.scale) or 1
        area = x - blur, y - blur + blur // 2, w + 2 * blur, h + 2 * blur
        self._stroke(painting.shadow, area, round(radius * self.scale), blur)

    def disc(self, centre: Point, radius: float, colour: Colour, line: float = 0) -> None:
        area = self.pixels(Box.around(centre, 2 * radius, 2 * radius))
        self._stroke(painting.disc, area, colour, line * self.scale)

    def line(
        self, points: Sequence[Point], colour: Colour, thickness: float = 2.0, dotted: bool = False
    ) -> None:
        if len(points) < 2:
            return
        scale, thick = self.scale, thickness * self.scale
        xs, ys = [x * scale for x, _ in points], [y * scale for _, y in points]
        left, top = int(min(xs) - thick - 1), int(min(ys) - thick - 1)
        size = int(max(xs) + thick + 2) - left, int(max(ys) + thick + 2) - top
        path = tuple((round(x - left, 1), round(y - top, 1)) for x, y in zip(xs, ys, strict=True))
        drawn = shapes.polyline(path, size, colour, thick, dotted)
        self._stroke(painting.image, (left, top, *size), drawn, 255)

    def image(
        self, artwork: Artwork, box: Box, opacity: float = 1.0, drawn_for: Box | None = None
    ) -> None:
        """Artwork at its exact size. While it changes size, scale it from `drawn_for` instead."""
        area = self.pixels(box)
        source = artwork(self.size_of(drawn_for) if drawn_for else area[2:])
        if area[2] > 0 and area[3] > 0:
            self._stroke(painting.image, area, source, _alpha(opacity))

    def veil(self, felt: Artwork, opacity: float) -> None:
        """Let all that has been drawn sink into the felt."""
        area = self.pixels(self.box)
        self._stroke(painting.veil, area, felt(area[2:]), _alpha(opacity))

    def icon(self, path: str, box: Box, colour: Colour) -> None:
        """A stroked SVG path on a 24-unit square."""
        body = (
            f'<path d="{path}" fill="none" stroke="{theme.css(colour)}" stroke-width="2.4" '
            'stroke-linecap="round" stroke-linejoin="round"/>'
        )
        self.image(lambda size: shapes.svg(body, (24, 24), size), box)

    def text(
        self,
        text: str,
        box: Box,
        style: Style = theme.BODY,
        colour: Colour = theme.TEXT,
        align: Align = "left",
        opacity: float = 1.0,
    ) -> float:
        """One line, centred in the box's height and made to fit it. Returns its width."""
        if not text or not self.in_sight(box):
            return 0.0
        pixels = min(self.type_size(style), max(round(box.h * self.scale * 0.92), 1))
        shown, pixels = fonts.fit(text, pixels, style.weight, round(box.w * self.scale) + 1)
        return self._line(shown, box, pixels, style, colour, align, opacity)

    def paragraph(
        self,
        text: str,
        box: Box,
        style: Style = theme.BODY,
        colour: Colour = theme.TEXT,
        align: Align = "start",
    ) -> float:
        """Wrapped text from the top of the box down. Returns the height that it took."""
        step, lines = self.line_height(style), self.wrap(text, box.w, style)
        for index, line in enumerate(lines):
            row = Box(box.x, box.y + index * step, box.w, step)
            if line and self.in_sight(row):
                self._line(line, row, self.type_size(style), style, colour, align, 1.0)
        return step * len(lines)

    def wrap(self, text: str, width: float, style: Style) -> tuple[str, ...]:
        return fonts.wrap(text, self.type_size(style), style.weight, round(width * self.scale))

    def width_of(self, text: str, style: Style) -> float:
        return fonts.width(text, self.type_size(style), style.weight) / self.scale

    def fits(self, text: str, width: float, style: Style) -> bool:
        """Whether `text` would show all of the line in that width, if only in smaller type."""
        room = round(width * self.scale) + 1
        return fonts.fit(text, self.type_size(style), style.weight, room)[0] == text

    def height_of(self, text: str, width: float, style: Style) -> float:
        return len(self.wrap(text, width, style)) * self.line_height(style)

    def enlarged(self, length: float) -> float:
        """A length that holds text, grown with the text's size."""
        return length * self.text_scale

    def line_height(self, style: Style) -> float:
        return self.type_size(style) / self.scale * theme.LINE_HEIGHT

    def type_size(self, style: Style) -> int:
        """In pixels."""
        enlarged = self.text_scale if style.size < theme.DISPLAY.size else 1.0
        return round(style.size * self.scale * enlarged) or 1

    def _line(
        self,
        text: str,
        box: Box,
        pixels: int,
        style: Style,
        colour: Colour,
        align: Align,
        opacity: float,
    ) -> float:
        scale, weight = self.scale, style.weight
        across = fonts.width(text, pixels, weight)
        if align == "start":
            align = "right" if scripts.starts_right(text) else "left"
        left = box.x + (box.w - across / scale) * _SHARE_BEFORE[align]
        middle = box.y + box.h / 2
        top = fonts.top_for_middle(middle * scale, pixels)
        area = round(left * scale), top, across, fonts.height(pixels)
        self._stroke(painting.text, area, text, pixels, weight, colour, _alpha(opacity))
        self._written.append((text, left, middle, across / scale, pixels, self._clip))
        return across / scale

    def _stroke(self, paint: Callable[..., None], area: Area, *arguments: object) -> None:
        self.strokes.append((paint, area, self._clip_area, arguments))


def _alpha(opacity: float) -> int:
    return 255 if opacity >= 1 else round(255 * max(opacity, 0))

"""A longer text that scrolls: paragraphs, points in a list, and perhaps a picture below."""

from nothanks_game.engine.markup import BULLET, Paragraph, paragraphs
from nothanks_game.ui.drawing import scripts, theme
from nothanks_game.ui.drawing.canvas import Align, Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.pictures import Picture
from nothanks_game.ui.drawing.theme import Style
from nothanks_game.ui.widgets.scrolling import Scroller

_GAP = 14
_INDENT = 26
_DEEPEST_INDENT = 300
_LEAST_ROOM_FOR_A_PICTURE = 320


class Prose:
    def __init__(
        self, text: str, style: Style = theme.LEAD, picture: Picture | None = None
    ) -> None:
        self.scroller = Scroller("Text")
        self._style = style
        self._paragraphs = paragraphs(text)
        self._picture = picture

    def height(self, canvas: Canvas, width: float, room: float = 0) -> float:
        """A picture is made smaller, up to a point, for all to fit a box of the height `room`."""
        text = sum(
            canvas.height_of(one.text, width - self._indent(canvas, one.lists), self._style) + _GAP
            for one in self._paragraphs
        )
        if self._picture is None:
            return max(text - _GAP, 0)
        return text + self._picture.fitted(width, max(room - text, _LEAST_ROOM_FOR_A_PICTURE))[1]

    def draw(self, canvas: Canvas, box: Box) -> None:
        with self.scroller.area(canvas, box, self.height(canvas, box.w, box.h) - 0.5) as rest:
            for paragraph in self._paragraphs:
                rest = rest.cut_top(self._draw_paragraph(canvas, rest, paragraph), _GAP)[1]
            if self._picture and canvas.in_sight(rest):
                canvas.image(self._picture.at, rest.centred(*self._picture.fitted(rest.w, rest.h)))

    def _indent(self, canvas: Canvas, lists: tuple[str, ...]) -> float:
        widths = (max(canvas.width_of(marker, self._style) + 12, _INDENT) for marker in lists)
        return min(sum(widths), _DEEPEST_INDENT)

    def _draw_paragraph(self, canvas: Canvas, box: Box, paragraph: Paragraph) -> float:
        if not paragraph.lists:
            return canvas.paragraph(paragraph.text, box, self._style)
        leftward = scripts.starts_right(paragraph.opening)
        side: Align = "right" if leftward else "left"
        outer = self._indent(canvas, paragraph.lists[:-1])
        line = Box(box.x + outer, box.y, box.w - outer, canvas.line_height(self._style))
        if paragraph.marker == BULLET:
            canvas.disc(line.cut_left(16)[0].mirrored(box, leftward).centre, 3.5, theme.ACCENT)
        elif paragraph.marker:
            marker = scripts.directed(paragraph.marker, leftward)
            canvas.text(marker, line.mirrored(box, leftward), self._style, theme.ACCENT, side)
        words = box.cut_left(self._indent(canvas, paragraph.lists))[1].mirrored(box, leftward)
        return canvas.paragraph(paragraph.text, words, self._style, align=side)

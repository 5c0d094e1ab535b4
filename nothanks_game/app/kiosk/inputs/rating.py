"""Giving a rating."""

from collections.abc import Sequence
from functools import partial

from nothanks_game.app.kiosk.inputs.base import AnswerInput, shown_number, sign_of
from nothanks_game.app.kiosk.inputs.options import OptionList
from nothanks_game.engine.words import say
from nothanks_game.lab.journal import Answer
from nothanks_game.lab.protocol import Question
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.keys import ERASERS

_LONGEST = 12
_GAP = 10
_HEIGHT = 215.0
_FOOT = theme.FINGER + 4
_MOST_LINES_A_LABEL = 3


class RatingInput(AnswerInput):
    """All that is typed counts as one entry, so no part of 12 or 4.5 is taken for the answer."""

    def __init__(self, question: Question, draft: Answer) -> None:
        super().__init__(question, draft)
        self._points = {str(point): point for point in question.scale}
        self._entry = "" if draft is None else str(draft)
        self._typing = self.mistyped
        """Whether a key adds to the entry. What was tapped, it replaces."""
        numbers, labels = [shown_number(point) for point in self._points], [*question.labels]
        if labels:  # A list has no ends to write them at.
            labels[0] = " · ".join(filter(None, (labels[0], question.low)))
            labels[-1] = " · ".join(filter(None, (labels[-1], question.high)))
        self._list = OptionList(labels, self.leftward, numbers=numbers)
        self.scroller = self._list.scroller

    @property
    def draft(self) -> Answer:
        return self._entry if self.mistyped else self.answer

    @property
    def answer(self) -> Answer:
        return self._points.get(self._entry)

    @property
    def mistyped(self) -> bool:
        return bool(self._entry) and self._entry not in self._points

    def height(self, canvas: Canvas, width: float) -> float:
        if self._labels_fit(canvas, width):
            has_ends = self.question.low or self.question.high
            return _HEIGHT + (self._labels_height(canvas, width) if has_ends else 0)
        return self._list.height(canvas, width) + _FOOT + 4

    def draw(self, canvas: Canvas, box: Box) -> None:
        foot, scale = box.cut_bottom(_FOOT, 4)
        if self._labels_fit(canvas, box.w):
            self._draw_scale(canvas, scale.cut_top(14)[1])
        else:
            points = list(self._points)
            chosen = [place for place, point in enumerate(points) if point == self._entry]
            self._list.draw(canvas, scale, chosen, lambda place: self._choose(points[place]))
        clear, advice = (area.mirrored(box, self.leftward) for area in foot.cut_right(130, 16))
        if self.mistyped:
            low, high = (shown_number(str(self.question.scale[end])) for end in (0, -1))
            words = say("not_on_scale", entry=self._entry, low=low, high=high)
            canvas.paragraph(words, advice, theme.LABEL, theme.ACCENT)
        if self.mistyped or (self._entry and not self.question.required):
            widgets.button(canvas, clear, say("clear"), partial(self._choose, ""))
        canvas.controls.spare_key = self._key

    def _column(self, width: float) -> float:
        return (width + _GAP) / self.question.points - _GAP

    def _labels_height(self, canvas: Canvas, width: float) -> float:
        column = self._column(width)
        return max(
            (canvas.height_of(x, column, theme.BODY) for x in self.question.labels), default=0
        )

    def _labels_fit(self, canvas: Canvas, width: float) -> bool:
        """Below their points, without a word being broken. Otherwise the points become a list."""
        words = (word for label in self.question.labels for word in label.split())
        if any(canvas.width_of(word, theme.BODY) > self._column(width) for word in words):
            return False
        return self._labels_height(canvas, width) <= _MOST_LINES_A_LABEL * canvas.line_height(
            theme.BODY
        )

    def _draw_scale(self, canvas: Canvas, box: Box) -> None:
        scale, rest = box.cut_top(72, 8)
        areas = [
            area.mirrored(box, self.leftward) for area in scale.columns(len(self._points), _GAP)
        ]
        for point, area in zip(self._points, areas, strict=True):
            chosen, press = point == self._entry, partial(self._choose, point)
            widgets.button(
                canvas,
                area,
                shown_number(point),
                press,
                name=point,
                primary=chosen,
                style=theme.TITLE,
            )
            if chosen:
                canvas.panel(Box(area.cx - 14, area.bottom - 14, 28, 4), theme.INK, 2)
        for label, area in zip(self.question.labels, areas, strict=False):
            canvas.paragraph(label, area._replace(y=rest.y), theme.BODY, theme.TEXT, "centre")
        left, right = rest.cut_top(self._labels_height(canvas, box.w))[1].columns(2, 40)
        ends = [self.question.low, self.question.high]
        on_left, on_right = reversed(ends) if self.leftward else ends
        canvas.paragraph(on_left, left, theme.BODY, theme.MUTED, "left")
        canvas.paragraph(on_right, right, theme.BODY, theme.MUTED, "right")

    def _key(self, names: Sequence[str]) -> None:
        if names[0] in ERASERS:
            self._choose("")
        elif sign := sign_of(names):
            self._entry = (self._entry + sign if self._typing else sign)[:_LONGEST]
            self._typing = True

    def _choose(self, point: str) -> None:
        self._entry, self._typing = point, False

"""A turn's reasoning as a tree that folds."""

from bisect import bisect
from functools import partial
from itertools import accumulate

from nothanks_game.engine.names import sentence
from nothanks_game.engine.outline import Role, TraceLine
from nothanks_game.ui import widgets
from nothanks_game.ui.debugger.stepper import Place, Stepper
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.theme import Colour, Style
from nothanks_game.ui.widgets.lists import highlight
from nothanks_game.ui.widgets.scrolling import Scroller

_TIME = 50
_INDENT = 15
_FOLD = 18


class TraceTab:
    def __init__(self, stepper: Stepper) -> None:
        self.stepper = stepper
        self._scroller = Scroller("Trace tree")
        self._followed: tuple[Place, float, float] | None = None
        self._measured: tuple[object, object, list[float]] = (None, None, [])

    def draw(self, canvas: Canvas, box: Box) -> None:
        stepper = self.stepper
        if topics := stepper.playback.game.topics:
            filters, box = box.cut_top(theme.FINGER, 2)
            for number, (topic, area) in enumerate(
                zip(topics, filters.columns(len(topics), 6), strict=True)
            ):
                toggle = partial(stepper.filter, topic)
                shown = topic not in stepper.hidden_topics
                widgets.checkbox(canvas, area, sentence(topic), shown, toggle, f"Filter {topic}")
                canvas.controls.shortcut(f"f{6 + number}", toggle)
        if (place := stepper.place) is None:
            note = "No move has been made yet. Step forward, or let the game run."
            canvas.paragraph(note, box.inset(20, 40), theme.BODY, theme.MUTED, "centre")
            return
        rows = stepper.visible(place.turn)
        tops = self._tops(canvas, box, place.turn, rows)
        if (place, tops[-1], box.h) != self._followed and place.line in rows:
            self._followed, at = (place, tops[-1], box.h), rows.index(place.line)
            self._scroller.reveal(tops[max(at - 2, 0)], tops[min(at + 2, len(rows))], box.h)
            self._scroller.jumps = not stepper.playback.paused
        with self._scroller.area(canvas, box, tops[-1]) as content:
            first = max(bisect(tops, box.y - content.y) - 1, 0)
            for at in range(first, min(bisect(tops, box.bottom - content.y), len(rows))):
                area = Box(box.x, content.y + tops[at], box.w, tops[at + 1] - tops[at])
                self._draw_row(canvas, area, Place(place.turn, rows[at]), place)
        if stepper.can_fold(place):
            canvas.controls.shortcut("f", partial(stepper.fold, place))

    def _tops(self, canvas: Canvas, box: Box, turn: int, rows: list[int]) -> list[float]:
        """Where each row starts, and the last ends."""
        sizing = box.w, canvas.scale, canvas.text_scale
        if self._measured[0] is not rows or self._measured[1] != sizing:
            heights = (self._height(canvas, box, Place(turn, line)) for line in rows)
            self._measured = rows, sizing, [0.0, *accumulate(heights)]
        return self._measured[2]

    def _words(self, place: Place) -> str:
        """A folded line ends with the conclusion that it hides."""
        lines = self.stepper.lines_of(place.turn)
        line = lines[place.line]
        if not self.stepper.is_folded(place):
            return line.text
        end = next(
            (i for i in range(place.line + 1, len(lines)) if lines[i].depth <= line.depth), 0
        )
        return f"{line.text} … {lines[end - 1].text}"

    def _text_box(self, canvas: Canvas, row: Box, line: TraceLine) -> Box:
        left = (
            8 + _FOLD + (canvas.enlarged(_TIME) + _INDENT * (line.depth - 1) if line.depth else 0)
        )
        return Box(row.x + left, row.y + 4, row.w - left - 8, row.h - 8)

    def _height(self, canvas: Canvas, box: Box, place: Place) -> float:
        line = self.stepper.lines_of(place.turn)[place.line]
        return (
            canvas.height_of(self._words(place), self._text_box(canvas, box, line).w, _style(line))
            + 8
        )

    def _draw_row(self, canvas: Canvas, row: Box, place: Place, cursor: Place) -> None:
        stepper = self.stepper
        line, name = stepper.lines[place.line], f"Line {place.line}"
        highlight(canvas, row, place == cursor, name)
        canvas.control(Control(name, row, partial(stepper.go, place), focusable=False))
        words, first = self._text_box(canvas, row, line), canvas.line_height(theme.SMALL)
        if line.time is not None:
            canvas.text(
                f"{line.time:.3f}",
                Box(row.x + 10, words.y, canvas.enlarged(_TIME) - 6, first),
                theme.TINY,
                theme.FAINT,
            )
        for depth in range(1, line.depth):
            x = words.x - _INDENT * (line.depth - depth) - _FOLD / 2 - 1
            canvas.fill(Box(x, row.y, 1, row.h + 0.5), theme.PANEL_EDGE)
        sign = Box(words.x - _FOLD - 1, words.y + first / 2 - 8, 16, 16)
        if stepper.can_fold(place):
            canvas.icon(
                icons.FOLDED if stepper.is_folded(place) else icons.UNFOLDED, sign, theme.MUTED
            )
            area = Box(row.x, row.y, words.x - row.x, row.h)
            canvas.control(
                Control(f"Fold {place.line}", area, partial(stepper.fold, place), focusable=False)
            )
        elif line.retrieval and line.retrieval.chunk is None:
            canvas.icon(icons.CROSS, sign.inset(1), theme.BAD)
        elif line.role is Role.MOVE:
            canvas.icon(icons.PLAY, sign.inset(1), theme.TEXT)
        ahead = stepper.playback.paused and place.line > cursor.line
        canvas.paragraph(
            self._words(place), words, _style(line), theme.FAINT if ahead else self._ink(line)
        )

    def _ink(self, line: TraceLine) -> Colour:
        if line.role is Role.HEADING:
            return self.stepper.playback.table.roster.colours[line.seat]
        return {Role.REASON: theme.ACCENT, Role.DOUBT: theme.BAD}.get(line.role, theme.TEXT)


def _style(line: TraceLine) -> Style:
    return theme.SMALL_BOLD if line.role in (Role.HEADING, Role.MOVE, Role.REASON) else theme.SMALL

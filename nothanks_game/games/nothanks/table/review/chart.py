"""The chance to win over a person's moves. Touching it chooses a move."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial

from nothanks_game.engine.names import counted
from nothanks_game.games.nothanks.table.judging import Grade, Verdict
from nothanks_game.games.nothanks.table.review import grades
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control, Drag
from nothanks_game.ui.drawing.geometry import Box, clamp
from nothanks_game.ui.widgets import charts

_BADGE = 10
_NOUNS = {
    Grade.FIND: "good find",
    Grade.SLIP: "slip",
    Grade.MISTAKE: "mistake",
    Grade.BLUNDER: "blunder",
}


def tally(verdicts: Sequence[Verdict]) -> str:
    counts = Counter(verdict.grade for verdict in verdicts)
    found = [counted(counts[grade], noun) for grade, noun in _NOUNS.items() if counts[grade]]
    return " · ".join(found) or "No move cost anything clear"


class Chart:
    """Moves count from 1 on the screen, and `chosen` is an index."""

    def __init__(self, verdicts: Sequence[Verdict], choose: Callable[[int], object]) -> None:
        self._verdicts = verdicts
        self._choose = choose
        self._points = [(number, 100 * v.chance) for number, v in enumerate(verdicts, 1)]
        self._missed = [(n, 100 * (v.chance + v.loss)) for n, v in enumerate(verdicts, 1)]

    def draw(self, canvas: Canvas, box: Box, title: str, chosen: int) -> None:
        widgets.plate(canvas, box)
        inner = box.inset(18, 10).cut_right(6)[1]
        canvas.text(title, inner.cut_top(22)[0], theme.SMALL_BOLD)
        if not self._verdicts:
            return
        canvas.still((self, box), partial(self._draw_curve, canvas, inner))
        x, area = canvas.motion.follow("review cursor", chosen), self._plot.box
        canvas.fill(Box(self._plot.at((x + 1, 0))[0] - 1, area.y, 2, area.h), theme.MUTED)
        canvas.still((self, box, chosen), partial(self._draw_signs, canvas, chosen))
        canvas.control(Control("Chart", box, drag=self._scrub, focusable=False))

    def _draw_curve(self, canvas: Canvas, box: Box) -> None:
        curve = charts.Curve("", self._points, theme.ACCENT)
        across, up = (1, len(self._points)), (0, max(y for _, y in self._missed))
        self._plot = charts.line_chart(canvas, box, [curve], across, "move", up, "%", snug=True)

    def _draw_signs(self, canvas: Canvas, chosen: int) -> None:
        verdicts, at = self._verdicts, self._plot.at
        spots = {i: at(self._points[i]) for i, verdict in enumerate(verdicts) if verdict.grade.sign}
        for index, (x, y) in spots.items():
            if verdicts[index].loss:  # A stalk up to what the better move would win.
                best, colour = at(self._missed[index]), grades.COLOURS[verdicts[index].grade]
                canvas.fill(Box(x - 1, best[1], 2, y - best[1]), colour)
                canvas.disc(best, 3, colour)
        canvas.disc(at(self._points[chosen]), _BADGE + 3 if chosen in spots else 6, theme.TEXT)
        badged: list[int] = []
        for index in sorted(spots, key=lambda i: (i != chosen, -verdicts[i].loss)):
            if all(math.dist(spots[index], spots[other]) >= 2 * _BADGE for other in badged):
                badged.append(index)
            else:  # There is no room for its sign until it is chosen.
                canvas.disc(spots[index], 5, grades.COLOURS[verdicts[index].grade])
        for index in badged:
            grades.draw_badge(canvas, spots[index], _BADGE, verdicts[index].grade)

    def _scrub(self, drag: Drag) -> None:
        area = self._plot.box
        self._choose(round(clamp((drag.at[0] - area.x) / area.w) * (len(self._verdicts) - 1)))

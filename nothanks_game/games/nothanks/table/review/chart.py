"""The chance to win over a person's moves. Touching it chooses a move."""

import math
from collections import Counter
from collections.abc import Callable, Sequence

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


def draw(
    canvas: Canvas,
    box: Box,
    title: str,
    verdicts: Sequence[Verdict],
    chosen: int,
    choose: Callable[[int], object],
) -> None:
    """Moves count from 1 on the screen, and `chosen` is an index."""
    widgets.plate(canvas, box)
    inner = box.inset(18, 10).cut_right(6)[1]
    canvas.text(title, inner.cut_top(22)[0], theme.SMALL_BOLD)
    if not verdicts:
        return
    points = [(number, 100 * verdict.chance) for number, verdict in enumerate(verdicts, 1)]
    curve = charts.Curve("", points, theme.ACCENT)
    missed = [(number, y + 100 * v.loss) for (number, y), v in zip(points, verdicts, strict=True)]
    up = 0, max(y for _, y in missed)
    plot = charts.line_chart(canvas, inner, [curve], (1, len(points)), "move", up, "%", snug=True)
    spots = [plot.at(point) for point in points]
    x = canvas.motion.follow("review cursor", chosen)
    canvas.fill(Box(plot.at((x + 1, 0))[0] - 1, plot.box.y, 2, plot.box.h), theme.MUTED)
    for verdict, spot, best in zip(verdicts, spots, map(plot.at, missed), strict=True):
        if verdict.grade.sign and verdict.loss:  # A stalk up to what the better move would win.
            colour = grades.COLOURS[verdict.grade]
            canvas.fill(Box(spot[0] - 1, best[1], 2, spot[1] - best[1]), colour)
            canvas.disc(best, 3, colour)
    canvas.disc(spots[chosen], _BADGE + 3 if verdicts[chosen].grade.sign else 6, theme.TEXT)
    worst_first = sorted(range(len(verdicts)), key=lambda i: (i != chosen, -verdicts[i].loss))
    badged: list[int] = []
    for index in (i for i in worst_first if verdicts[i].grade.sign):
        if all(math.dist(spots[index], spots[other]) >= 2 * _BADGE for other in badged):
            badged.append(index)
        else:  # There is no room for its sign until it is chosen.
            canvas.disc(spots[index], 5, grades.COLOURS[verdicts[index].grade])
    for index in badged:
        grades.draw_badge(canvas, spots[index], _BADGE, verdicts[index].grade)

    def scrub(drag: Drag) -> None:
        choose(round(clamp((drag.at[0] - plot.box.x) / plot.box.w) * (len(verdicts) - 1)))

    canvas.control(Control("Chart", box, drag=scrub, focusable=False))

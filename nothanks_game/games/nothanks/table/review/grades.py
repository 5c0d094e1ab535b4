"""How a grade looks."""

from nothanks_game.games.nothanks.table.judging import Grade
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.drawing.theme import Colour

COLOURS: dict[Grade, Colour] = {
    Grade.FIND: theme.GOOD,
    Grade.BEST: theme.GOOD,
    Grade.CLOSE: theme.MUTED,
    Grade.FORCED: theme.MUTED,
    Grade.SLIP: theme.SLIP,
    Grade.MISTAKE: theme.MISTAKE,
    Grade.BLUNDER: theme.BLUNDER,
}
_ICONS = {Grade.BEST: icons.CHECK, Grade.CLOSE: icons.EQUALS, Grade.FORCED: icons.MINUS}


def draw_badge(canvas: Canvas, centre: Point, radius: float, grade: Grade) -> None:
    canvas.disc(centre, radius, COLOURS[grade])
    if grade.sign:
        area = Box.around(centre, 2 * radius, 1.35 * radius)
        canvas.text(grade.sign, area, theme.Style(1.2 * radius, "Bold"), theme.INK, "centre")
    else:
        canvas.icon(_ICONS[grade], Box.around(centre, 1.25 * radius, 1.25 * radius), theme.INK)

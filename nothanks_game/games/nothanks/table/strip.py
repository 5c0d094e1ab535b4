"""The cards from 3 to 35 in a row: who has which, and whose run the present card would join."""

from collections.abc import Sequence
from functools import partial

from nothanks_game.games.nothanks.rules import CARDS, Hand, runs
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.table import Roster

_CELLS = 28
_NUMBER = theme.Style(15, "SemiBold")


def draw(canvas: Canvas, box: Box, roster: Roster, hands: Sequence[Hand], card: int) -> None:
    """`card` is the one on offer, or 0 while there is none to be seen."""
    canvas.still(("strip", box, *hands, card), partial(_draw, canvas, box, roster, hands, card))


def _draw(canvas: Canvas, box: Box, roster: Roster, hands: Sequence[Hand], card: int) -> None:
    row, under = box.cut_top(_CELLS, 1)
    cells = dict(zip(CARDS, row.columns(len(CARDS)), strict=True))
    widgets.plate(canvas, row.inset(-1), 8)
    inks = dict.fromkeys(CARDS, theme.FAINT)
    for seat, hand in enumerate(hands):
        for run in runs(hand):
            span = cells[run[0]]._replace(w=cells[run[-1]].right - cells[run[0]].x)
            joined = card in (run[0] - 1, run[-1] + 1)
            colour = roster.colours[seat]
            fill = colour if joined else theme.mix(theme.PANEL, colour, 0.26)
            canvas.panel(span.inset(1.5, 2), fill, 6)
            inks |= dict.fromkeys(run, theme.INK if joined else theme.TEXT)
            _draw_owner(canvas, Box(span.x, under.y, span.w, under.h), roster, seat, joined)
    if card:
        canvas.panel(cells[card].inset(0, -2), theme.PAPER, 6)
        inks[card] = theme.INK
    for number, cell in cells.items():
        canvas.text(str(number), cell.inset(2, 0), _NUMBER, inks[number], "centre")


def _draw_owner(canvas: Canvas, box: Box, roster: Roster, seat: int, joined: bool) -> None:
    name = roster.names[seat]
    style = theme.TINY._replace(weight="Bold") if joined else theme.TINY
    if canvas.width_of(name, style) > box.w:
        name = widgets.initial(name)
    canvas.text(name, box, style, roster.colours[seat], "centre")

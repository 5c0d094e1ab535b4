"""The pictures in the rules."""

from functools import partial

from nothanks_game.games.nothanks.table import art
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.figures import Figure


def _draw_offer(canvas: Canvas, box: Box) -> None:
    card, heap, total = box.columns(3)
    canvas.image(partial(art.face, 26), card.centred(card.h * art.ASPECT, card.h))
    size = box.h * 0.34
    for across, down in ((-0.55, -0.5), (0.55, -0.5), (0, 0.5)):
        art.draw_token(canvas, (heap.cx + across * size, heap.cy + down * size), size)
    canvas.text("= 23", total, theme.NUMBER, theme.TEXT, "centre")


def _draw_run(canvas: Canvas, box: Box) -> None:
    total, row = box.cut_right(box.w * 0.24)
    width = row.w / 3.8
    for card, across in ((30, 2.8), (16, 1.52), (15, 0.76), (14, 0)):
        place = Box.around((row.x + (across + 0.5) * width, row.cy), width, width / art.ASPECT)
        art.draw_small(canvas, card, card in (14, 30), place)
    canvas.text("= 44", total, theme.NUMBER, theme.TEXT, "right")


def _draw_left_out(canvas: Canvas, box: Box) -> None:
    width = box.h * 0.8 * art.ASPECT
    for index in range(9):
        x = box.x + width / 2 + (box.w - width) * index / 8
        place = Box.around((x, box.cy), width, width / art.ASPECT)
        art.draw_shadow(canvas, place, 2.5)
        canvas.image(art.back, place)


FIGURES = (
    Figure("A 26 with three tokens on it costs 23 points.", _draw_offer),
    Figure("In a run, only the lowest card counts.", _draw_run),
    Figure("Nine cards are left out, so a gap may never fill.", _draw_left_out),
)

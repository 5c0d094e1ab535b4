"""The figures beside the list of past games: the rating, and how each opponent has been to play."""

import math

from nothanks_game.app.progress import Progress, Tally
from nothanks_game.engine.names import counted
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.theme import Colour
from nothanks_game.ui.widgets import charts

_MOST_POINTS = 150
_TABLE_ROW = 36
_LEAST_SPAN = 50


def draw_rating(canvas: Canvas, box: Box, progress: Progress) -> None:
    tables = progress.menu.tables
    heading, box = box.cut_top(48)
    if box.w > 1.6 * box.h:
        rows, chart = box.cut_right(box.w * 0.42, 30)
    else:
        rows, chart = box.cut_bottom(len(tables) * _TABLE_ROW, 16)
    if progress.rated_games:
        width = canvas.text(progress.shown_rating, heading, theme.DISPLAY)
        words = "Still settling" if progress.provisional else f"Best {progress.best}"
        canvas.text(words, heading.cut_left(width + 12)[1], theme.SMALL, theme.MUTED, "right")
        _draw_curve(canvas, chart, progress.curve)
    else:
        canvas.text("No rating yet", heading, theme.TITLE)
        words = "Finish a game with no hints and the tokens hidden, and your curve starts here."
        canvas.paragraph(words, chart, theme.BODY, theme.MUTED)
    for table, colour, row in zip(tables, theme.TABLES, rows.rows(len(tables)), strict=False):
        title, rest = row.cut_left(row.w * 0.36, 4)
        record, track = rest.cut_right(row.w * 0.34, 8)
        tally = progress.at_table.get(table.opponent)
        canvas.text(table.title, title, theme.LABEL)
        share = tally.total / tally.games if tally else 0
        charts.bar(canvas, track.centred(track.w, 12), share, colour)
        canvas.text(progress.record_at(table.opponent), record, theme.SMALL, theme.MUTED, "right")


def _draw_curve(canvas: Canvas, box: Box, ratings: list[int]) -> None:
    last = len(ratings) - 1
    shown = [*range(0, last, math.ceil(last / _MOST_POINTS)), last]
    values = [ratings[game] for game in shown]
    curve = charts.Curve("", list(zip(shown, values, strict=True)), theme.ACCENT)
    up = min(values), max(*values, min(values) + _LEAST_SPAN)
    chart = box.cut_left(10)[1].moved(0, -16)._replace(h=box.h + 16)  # It has no legend.
    plot = charts.line_chart(canvas, chart, [curve], (0, last), "Rated games", up)
    canvas.disc(plot.at((last, ratings[last])), 4.5, theme.ACCENT)


def draw_rates(canvas: Canvas, box: Box, progress: Progress) -> None:
    game, menu = progress.game, progress.menu
    title, box = box.cut_top(34, 6)
    canvas.text("Your average score" if game.team else "How often you win", title, theme.TITLE)
    mixed = "A mixed table counts for each kind at it. " if game.seat_counts[-1] > 2 else ""
    note = f"{mixed}Games with help do not count. {menu.reference_note}"
    foot, box = box.cut_bottom(canvas.height_of(note, box.w, theme.TINY), 8)
    canvas.paragraph(note, foot, theme.TINY, theme.FAINT)
    kinds = [k for k in menu.opponents if k in progress.against or k in menu.reference_rates]
    lines = 2 if menu.reference_rates else 1
    height = min(box.h / max(len(kinds), 1), 36 + 28 * lines)
    for index, kind in enumerate(kinds):
        tally = progress.against.get(kind, Tally())
        label, bars = Box(box.x, box.y + index * height, box.w, height - 8).cut_top(
            min(28, height * (0.36 if lines == 2 else 0.44))
        )
        canvas.text(game.players[kind].label, label, theme.LABEL)
        canvas.text(counted(tally.games, "game"), label, theme.TINY, theme.FAINT, "right")
        mine, *theirs = bars.rows(lines)
        rate = tally.total / tally.games if tally.games else None
        _draw_rate(canvas, mine, progress, "You", rate, theme.ACCENT)
        if kind in menu.reference_rates:
            rate = menu.reference_rates[kind]
            _draw_rate(canvas, theirs[0], progress, "Others", rate, theme.MUTED)


def _draw_rate(
    canvas: Canvas, row: Box, progress: Progress, who: str, rate: float | None, colour: Colour
) -> None:
    name, rest = row.cut_left(60)
    figure, track = rest.cut_right(48, 4)
    canvas.text(who, name, theme.TINY, theme.MUTED)
    charts.bar(
        canvas, track.centred(track.w, 12), (rate or 0) / progress.game.perfect_score, colour
    )
    words = "–" if rate is None else format(rate, ".1f" if progress.game.team else ".0%")
    canvas.text(words, figure, theme.SMALL_BOLD, theme.TEXT, "right")

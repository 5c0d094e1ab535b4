"""The reckoning: each seat's sets and wrong calls, and how long every table took."""

from collections.abc import Sequence
from statistics import fmean

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import signed
from nothanks_game.engine.standings import Standing, standings
from nothanks_game.engine.words import say, say_decimal
from nothanks_game.games.set.rules import Outcome, State, outcome, scores
from nothanks_game.games.set.table import panels, timing
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import ease_out
from nothanks_game.ui.tables import score_rows, seats
from nothanks_game.ui.tables.table import Roster

SECONDS = theme.COUNT_UP + theme.FLIGHT
_ROW = 84


def draw(
    canvas: Canvas, box: Box, roster: Roster, turns: Sequence[Turn[State]], elapsed: float
) -> None:
    count, grown = len(roster.names), ease_out(elapsed / theme.COUNT_UP)
    page = box if canvas.upright else box.centred(box.w, count * (_ROW + 8) + 340)
    board, chart = page.cut_top(count * (_ROW + 8) - 8, 16)
    places = standings(scores(turns[-1].after), lowest_wins=False)
    ranking = sorted(range(count), key=lambda seat: places[seat].place)
    for seat, row in zip(ranking, board.rows(count, 8), strict=True):
        _draw_row(canvas, row, roster, seat, turns, places[seat], grown)
    _draw_times(canvas, chart, roster, [turn for turn in turns if timing.clears(turn)], grown)


def _taker(turn: Turn[State]) -> int | None:
    return turn.move.seat if outcome(turn.before, turn.move.action) is Outcome.SET else None


def _draw_row(
    canvas: Canvas,
    row: Box,
    roster: Roster,
    seat: int,
    turns: Sequence[Turn[State]],
    standing: Standing,
    grown: float,
) -> None:
    ranked = grown == 1 and len(roster.names) > 1
    winner = ranked and standing.place == 1
    ink = theme.ACCENT if winner else theme.TEXT
    rest = score_rows.draw_place(canvas, row, seat, standing.place if ranked else None)
    identity, rest = rest.cut_left(210, 8)
    seats.draw_identity(canvas, identity, roster, seat, roster.labels[seat])
    total, rest = rest.cut_right(100, 6)
    counts, pace = rest.cut_left(rest.w * 0.4, 8)
    canvas.text(panels.tally(turns[-1].after, seat), counts, theme.LEAD)
    if times := [turn.move.seconds or 0.0 for turn in turns if _taker(turn) == seat]:
        words = say("set_pace", mean=say_decimal(fmean(times)), least=say_decimal(min(times)))
        canvas.text(words, pace, theme.BODY, theme.MUTED)
    canvas.text(signed(standing.score * grown), total, theme.DISPLAY, ink, "right")


def _draw_times(
    canvas: Canvas, box: Box, roster: Roster, tables: Sequence[Turn[State]], grown: float
) -> None:
    widgets.plate(canvas, box)
    title, room = box.inset(22, 14).cut_top(26, 6)
    canvas.text(say("set_chart"), title, theme.LABEL, theme.MUTED)
    longest = max(turn.move.seconds or 0.0 for turn in tables) or 1.0
    columns = room.centred(76 * len(tables), room.h).columns(len(tables), 6)
    for turn, column in zip(tables, columns, strict=True):
        seat, seconds = _taker(turn), turn.move.seconds or 0.0
        under, upright = column.cut_bottom(28, 6)
        colour = theme.TRACK if seat is None else roster.colours[seat]
        height = max((upright.h - 20) * seconds / longest * grown, 3)
        bar = Box(upright.x, upright.bottom - height, upright.w, height)
        canvas.panel(bar, colour, 4)
        figure = Box(bar.x - 2, bar.y - 20, bar.w + 4, 18)
        canvas.text(f"{seconds:.0f}", figure, theme.TINY, theme.TEXT, "centre")
        if seat is None:
            canvas.icon(icons.MINUS, under.centred(18, 18), theme.MUTED)
        else:
            seats.draw_face(canvas, Box.around(under.centre, 26, 26), roster, seat)

"""The seats on home: each opponent's way of playing, and the names of people sharing a screen."""

import math
from functools import partial

from nothanks_game.app.home import dialogs, tiles
from nothanks_game.app.home.seating import SeatingPlan
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.tables.menu import Option
from nothanks_game.ui.tables.table import seat_colours

_OPTION = 70
_CHIP = 96
_MOST_IN_LINE = 5
"""More opponents than this do not fit on a slider and beside it, so they are offered in a grid."""
_GRID_COLUMNS = 5
_ROOMY = 150
"""The height from which a seat has its choices spread out, and described."""
_TALLEST_LINE = 96
_WIDE = 500


class SeatRows:
    def __init__(self, stage: Stage, plan: SeatingPlan) -> None:
        self._stage = stage
        self._plan = plan
        self._menu = plan.menu
        self._names = plan.names

    def draw(self, canvas: Canvas, box: Box) -> None:
        plan, options = self._plan, self._menu.options
        sliders, box = box.cut_bottom(len(options) * _OPTION)
        seats = range(plan.people if plan.people == 1 else 0, plan.count)
        if not seats:
            alone = "You play alone, at your own pace."
            canvas.text(alone, box, theme.LEAD, theme.MUTED, "centre")
        elif box.h / len(seats) >= _ROOMY and not self._menu.tables and plan.people < 2:
            for seat, row in zip(seats, box.rows(len(seats)), strict=True):
                canvas.still(("seat", row), partial(self._draw_spread, canvas, row, seat))
        else:
            for seat, row in zip(seats, _lines(box, len(seats)), strict=False):
                canvas.still(("seat", row), partial(self._draw_line, canvas, row, seat))
        for option, row in zip(options, sliders.rows(len(options)), strict=True):
            if option in plan.options_in_force:
                canvas.still(("option", row), partial(self._draw_option, canvas, row, option))

    def _draw_option(self, canvas: Canvas, row: Box, option: Option) -> None:
        label, track = row.inset(0, 6).cut_left(140)
        values, options = list(option.stops.values()), self._plan.options

        def choose(index: int) -> None:
            options[option.parameter] = values[index]

        canvas.text(option.label, label.moved(0, -10), theme.LABEL)
        chosen = values.index(options[option.parameter])
        widgets.slider(canvas, track, option.label, list(option.stops), chosen, choose)

    def _draw_face(self, canvas: Canvas, box: Box, seat: int) -> None:
        plan = self._plan
        colour = seat_colours(plan.count, range(plan.people))[seat]
        widgets.portrait(canvas, box, self._names[seat], colour)

    def _draw_line(self, canvas: Canvas, row: Box, seat: int) -> None:
        plan, wide = self._plan, row.w > _WIDE
        name = self._names[seat]
        face, rest = row.cut_left(min(row.h - 8, 64 if wide else 38), 12 if wide else 7)
        self._draw_face(canvas, face, seat)
        end, rest = rest.cut_right(140 if wide else 106, 4)
        end = end.centred(end.w, theme.FINGER)
        if seat < plan.people:
            canvas.text(name, rest, theme.LABEL)
            rename = partial(dialogs.ask_name, self._stage, plan, seat)
            widgets.chip(canvas, end, "Name…", False, rename, f"Name player {seat + 1}")
            return
        kind = plan.game.players[plan.seats[seat]]
        label, track = rest.cut_left(70 if wide else 46)
        canvas.text(name, label, theme.HEADING if wide else theme.LABEL)
        if wide and track.w > 2 * _WIDE / 3:
            motto, track = track.cut_right(track.w * 0.46, 6)
            motto = motto.cut_right(8)[1]
            style = theme.Style(theme.TINY.size / canvas.text_scale**0.5)
            height = canvas.height_of(f"“{kind.motto}”", motto.w, style)
            canvas.paragraph(f"“{kind.motto}”", motto.centred(motto.w, height), style, theme.MUTED)
        if 1 < len(self._menu.ladder) <= _MOST_IN_LINE:
            self._draw_slider(canvas, track.centred(track.w, theme.FINGER), seat, labelled=False)
        offer = partial(dialogs.ask_opponent, self._stage, plan, seat)
        widgets.opener(canvas, end, kind.label, offer, f"{name}: choose")

    def _draw_spread(self, canvas: Canvas, row: Box, seat: int) -> None:
        plan, players = self._plan, self._menu.opponents
        kind = plan.game.players[plan.seats[seat]]
        in_line = len(self._menu.ladder) > 1 and len(players) <= _MOST_IN_LINE
        lines = math.ceil(len(players) / _GRID_COLUMNS)
        needed = 60 if in_line else lines * (theme.FINGER + 8)
        row = row.centred(row.w, needed + (180 if in_line else 230))
        head, rest = row.cut_top(min(row.h * 0.36, 104), 10)
        face, words = head.cut_left(head.h, 14)
        self._draw_face(canvas, face, seat)
        upper, lower = words.centred(words.w, 54).cut_top(30)
        role = "partner" if plan.game.team else "opponent"
        title = f"{self._names[seat]}, your {role}" if plan.people else self._names[seat]
        canvas.text(title, upper, theme.TITLE if head.h > 80 else theme.HEADING)
        canvas.text(f"“{kind.motto}”", lower, theme.SMALL, theme.MUTED)
        choice, about = rest.cut_top(needed, 6)
        if in_line:
            players = self._menu.extras
            chips, track = choice.cut_right(_CHIP * len(players))
            self._draw_slider(canvas, track, seat, labelled=True)
            cells = chips.columns(len(players), 5)
        else:
            across = math.ceil(len(players) / lines) if lines > 1 else _GRID_COLUMNS
            cells = [c for line in choice.rows(lines) for c in line.columns(across, 5)]
        for player, cell in zip(players, cells, strict=False):
            label, choose = plan.game.players[player].label, partial(plan.choose, seat, player)
            area, name = cell.centred(cell.w, theme.FINGER), f"{self._names[seat]}: {label}"
            widgets.chip(canvas, area, label, player == kind.name, choose, name)
        text = self._menu.about(kind)
        for style in (theme.BODY, theme.TINY):
            if canvas.height_of(text, about.w, style) <= about.h:
                canvas.paragraph(text, about, style, theme.MUTED)
                break

    def _draw_slider(self, canvas: Canvas, box: Box, seat: int, labelled: bool) -> None:
        plan, ladder = self._plan, self._menu.ladder
        chosen = plan.seats[seat]
        labels = [plan.game.players[player].label if labelled else "" for player in ladder]
        step = ladder.index(chosen) if chosen in ladder else None
        colour = tiles.table_colour(self._menu, chosen) if self._menu.tables else theme.SEATS[0]

        def choose(index: int) -> None:
            plan.choose(seat, ladder[index])

        widgets.slider(canvas, box, self._names[seat], labels, step, choose, colour)


def _lines(box: Box, count: int) -> list[Box]:
    """In one column if they have room, or else down one and then down a second."""
    columns = 1 if box.h / count >= theme.FINGER + 2 else 2
    rows = math.ceil(count / columns)
    box = box.centred(box.w, rows * _TALLEST_LINE)
    return [row for column in box.columns(columns, 18) for row in column.rows(rows)]

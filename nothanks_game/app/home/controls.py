"""The choices that hold for the whole table: how many play, for how long, and with what shown."""

import math
from collections.abc import Callable

from nothanks_game.app.home.seating import SeatingPlan
from nothanks_game.engine.names import counted
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box


def control_rows(plan: SeatingPlan) -> int:
    return math.ceil(len(_parts(plan)) / 2)


def draw_controls(canvas: Canvas, box: Box, plan: SeatingPlan) -> None:
    """Two to a row, in an order that no choice changes."""
    parts, rows = _parts(plan), box.rows(control_rows(plan), 8)
    cells = [cell for row in rows for cell in row.columns(min(len(parts), 2), 24)]
    for draw, cell in zip(parts, cells, strict=False):
        draw(canvas, cell.centred(360, theme.FINGER), plan)


def _parts(plan: SeatingPlan) -> list[Callable[[Canvas, Box, SeatingPlan], None]]:
    wanted = {
        _draw_players: len(plan.game.seat_counts) > 1,
        _draw_people: True,
        _draw_rounds: len(plan.menu.match_lengths) > 1,
        _draw_tokens: plan.menu.has_tokens,
    }
    return [draw for draw in wanted if wanted[draw]]


def _draw_players(canvas: Canvas, box: Box, plan: SeatingPlan) -> None:
    words, allowed = counted(plan.count, "player"), plan.game.seat_counts
    keys = "-", "+ ="
    widgets.number_picker(canvas, box, "players", words, plan.count, allowed, plan.set_count, keys)


def _draw_people(canvas: Canvas, box: Box, plan: SeatingPlan) -> None:
    words = {0: "You watch", 1: "You play"}.get(plan.people, f"{plan.people} of you play")
    allowed, keys = range(min(plan.count, plan.menu.most_people) + 1), ("[", "]")
    widgets.number_picker(canvas, box, "people", words, plan.people, allowed, plan.set_people, keys)


def _draw_rounds(canvas: Canvas, box: Box, plan: SeatingPlan) -> None:
    lengths = plan.menu.match_lengths
    words = "One game" if plan.rounds == 1 else f"{plan.rounds} rounds"

    def choose(index: int) -> None:
        plan.rounds = lengths[index]

    chosen, allowed = lengths.index(plan.rounds), range(len(lengths))
    widgets.number_picker(canvas, box, "rounds", words, chosen, allowed, choose, (",", "."))


def _draw_tokens(canvas: Canvas, box: Box, plan: SeatingPlan) -> None:
    def choose(on: bool) -> None:
        plan.open_tokens = on

    words = "Tokens hidden", "Tokens open"
    widgets.switch(canvas, box.moved(-6, 0), "Open tokens", plan.open_tokens, choose, words, "o")

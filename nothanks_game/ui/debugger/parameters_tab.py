"""The parameters in force for a model."""

from collections.abc import Callable

from nothanks_game.engine.parameters import parameters_of, show
from nothanks_game.engine.thread import GameSetup
from nothanks_game.ui.debugger import captions
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.lists import RowList


class ParametersTab:
    def __init__(self, setup: GameSetup, vary: Callable[[int, str], object]) -> None:
        """`vary` is given a model and the name of a parameter that has been chosen."""
        self.setup = setup
        self._vary = vary
        self._list = RowList("Parameter list")

    def rows(self, model: int) -> list[tuple[str, str, str]]:
        """Name, value and meaning."""
        lineup, header = self.setup.lineup, self.setup.record.header
        kind, seat = lineup.kind(model), lineup.seats[model]
        rows = [("player", seat.player, "Its name in --seats and in a protocol")]
        if kind and kind.uses_instances:
            rows += self._instance_rows(model)
        known = {
            **parameters_of(lineup.game.rule_parameters),
            **(parameters_of(kind.parameters) if kind else {}),
        }
        for name, value in {**seat.parameters, **header.rules}.items():
            parameter = known.get(name)
            changed = (
                f" (default {show(parameter.default)})"
                if parameter and parameter.default != value
                else ""
            )
            rows.append((name, show(value) + changed, parameter.description if parameter else ""))
        return [*rows, ("seed", str(header.seed), "Fixes the deal and every seat’s noise")]

    def _instance_rows(self, model: int) -> list[tuple[str, str, str]]:
        lineup = self.setup.lineup
        own, stock = lineup.seats[model].instances, lineup.game.stock_instances()
        fingerprint = own or self.setup.record.header.instances or ""
        origin = "This seat’s own set" if own else "A user’s own set"
        if stock and stock.fingerprint == fingerprint:
            origin = "The built-in set"
        rows = [("instances", fingerprint, f"{origin}, by its fingerprint")]
        if (instances := lineup.instances_of(model)) and instances.fingerprint == fingerprint:
            rows += instances.particulars()
        return rows

    def draw(self, canvas: Canvas, box: Box, model: int) -> None:
        rows, kind = self.rows(model), self.setup.lineup.kind(model)
        about = kind.description if kind else "A user’s own class."
        box = box.cut_top(canvas.paragraph(about, box.inset(10, 6), theme.TINY, theme.MUTED) + 10)[
            1
        ]

        def draw_row(row: Box, index: int) -> None:
            name, value, meaning = rows[index]
            upper, lower = captions.split(canvas, row)
            width = min(canvas.width_of(value, theme.SMALL_BOLD) + 2, upper.w * 0.6)
            right, left = upper.cut_right(width, 8)
            canvas.text(name, left, theme.SMALL_BOLD)
            canvas.text(value, right, theme.SMALL_BOLD, theme.ACCENT, "right")
            captions.draw(canvas, meaning, lower, theme.FAINT)

        def choose(index: int) -> None:
            if rows[index][0] in self.setup.lineup.seats[model].parameters:
                self._vary(model, rows[index][0])

        self._list.draw(canvas, box, len(rows), captions.row_height(canvas), draw_row, choose)

"""A game's rules and their pictures, over whatever is on the screen."""

from collections.abc import Callable, Sequence

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.menu import Menu
from nothanks_game.ui.widgets.dialog import Choice, Dialog
from nothanks_game.ui.widgets.figures import draw_figures
from nothanks_game.ui.widgets.prose import Prose

CLOSE = Choice("Close", None, "return escape f1")

_WIDTH = 780
_MARGINS = 60
_GAP = 28
_COLUMN, _FIGURE_HEIGHT = 380, 196
_ROW = 230
_TALLEST, _TALLEST_UPRIGHT = 600, 980


class RulesDialog(Dialog):
    """The pictures stand beside the text, or above it in an upright window."""

    def __init__(self, title: str, menu: Menu, choices: Sequence[Choice] = (CLOSE,)) -> None:
        super().__init__(f"How to play {title}", "", choices, self._draw_body)
        self._large, self._small = Prose(menu.rules, theme.LEAD), Prose(menu.rules, theme.BODY)
        self._prose = self._small
        self._figures = menu.figures

    def draw(self, canvas: Canvas, close: Callable[[], None]) -> None:
        above = _ROW + _GAP if self._figures and canvas.upright else 0
        beside = _COLUMN + _GAP if self._figures and not above else 0
        self.width = min(canvas.box.w - 2 * theme.GAP, 960) if above else _WIDTH + beside
        width = self.width - _MARGINS - beside
        room = _TALLEST_UPRIGHT - above if canvas.upright else _TALLEST
        self._prose = self._large if self._large.height(canvas, width) < room else self._small
        figures = len(self._figures) * _FIGURE_HEIGHT if beside else 0
        self.body_height = above + min(max(self._prose.height(canvas, width) + 4, figures), room)
        super().draw(canvas, close)

    def _draw_body(self, canvas: Canvas, box: Box) -> None:
        if self._figures:
            room, box = box.cut_top(_ROW, _GAP) if canvas.upright else box.cut_left(_COLUMN, _GAP)
            draw_figures(canvas, room, self._figures)
        self._prose.draw(canvas, box)

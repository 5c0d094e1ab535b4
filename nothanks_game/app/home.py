"""The front door: the game's name, and the table to be set."""

from typing import TYPE_CHECKING

from nothanks_game.app.seating import SeatingPanel
from nothanks_game.engine.lineup import make_lineup
from nothanks_game.games import catalog
from nothanks_game.ui import theme, widgets
from nothanks_game.ui.canvas import Canvas
from nothanks_game.ui.geometry import Box
from nothanks_game.ui.stage import Scene

if TYPE_CHECKING:
    from nothanks_game.app.shell import Shell


class HomeScene(Scene):
    def __init__(self, shell: "Shell", game: str = catalog.DEFAULT) -> None:
        self.shell = shell
        self.game = catalog.game(game)
        self.table = shell.table_type(game)
        self.seating = SeatingPanel(self.game, self.table, shell.settings.seats.get(game, ()))

    def deal(self) -> None:
        seats = self.seating.seats
        self.shell.change(seats=self.shell.settings.seats | {self.game.name: seats})
        self.shell.deal(make_lineup(self.game, seats))

    def draw(self, canvas: Canvas) -> None:
        page = canvas.box.centred(1360, 860).inset(36, 22)
        panel, front = page.cut_right(630, 36)
        self._draw_front(canvas, front)
        crowded = self.seating.count - self.seating.people > 3
        margin = canvas.motion.follow("panel margin", 0 if crowded else 34, theme.MOVE)
        panel = panel.inset(0, margin)
        widgets.plate(canvas, panel, 24)
        buttons, rest = panel.inset(28, 20).cut_bottom(theme.BUTTON, 8)
        self.seating.draw(canvas, rest)
        widgets.button(canvas, buttons, "Deal", self.deal, "return", hint="Enter", primary=True)

    def _draw_front(self, canvas: Canvas, box: Box) -> None:
        title, rest = box.inset(0, 70).cut_top(100)
        canvas.text(self.game.title, title, theme.HERO, theme.TEXT, "centre")
        tagline, rest = rest.cut_top(34, 36)
        canvas.text(self.table.tagline, tagline, theme.LEAD, theme.MUTED, "centre")
        self.table.draw_emblem(canvas, rest.cut_top(320)[0])

"""A scene that is visited and left again: a title, a way back, and a body."""

from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.units import UPRIGHT_SIZE
from nothanks_game.ui.scenes.stage import Scene


class PageScene(Scene):
    title = ""
    size = (1300.0, 900.0)
    """The most that it takes, but for the height of an upright window."""

    @property
    def reflows(self) -> bool:
        return self.size[0] <= UPRIGHT_SIZE[0]

    def draw(self, canvas: Canvas) -> None:
        page = canvas.page(*self.size).overlap(canvas.box.inset(32, 22))
        heading, body = page.cut_top(56, 14)
        back, title = heading.cut_left(130)
        widgets.links(canvas, back.moved(-12, 0), [("Back", self.stage.pop, "escape")])
        canvas.text(self.title, title.cut_right(130)[1], theme.DISPLAY, theme.TEXT, "centre")
        self.draw_body(canvas, body)

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        raise NotImplementedError

"""What is on the screen after a crash: its cause, that nothing is lost, and where the log is."""

from functools import partial
from pathlib import Path

from nothanks_game.system.crash import where_logged
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.platform.file_browser import open_folder
from nothanks_game.ui.scenes.stage import Scene


class CrashScene(Scene):
    def __init__(self, cause: str, log: Path | None) -> None:
        self.cause = cause
        self.log = log

    def draw(self, canvas: Canvas) -> None:
        sheet = canvas.box.centred(820, 420)
        widgets.plate(canvas, sheet, 24)
        title, rest = sheet.inset(40, 30).cut_top(44, 10)
        canvas.text("Sorry, something went wrong", title, theme.TITLE)
        foot, body = rest.cut_bottom(theme.BUTTON, 10)
        cause, body = body.cut_top(2 * canvas.line_height(theme.BODY), 12)
        canvas.paragraph("\n".join(canvas.wrap(self.cause, cause.w, theme.BODY)[:2]), cause)
        where = where_logged(self.log)
        words = f"Every move so far is saved: start the program again to continue.\n\n{where}"
        canvas.paragraph(words, body, theme.BODY, theme.MUTED)
        show, close = foot.cut_right(500)[0].columns(2, theme.GAP)
        if self.log and not self.stage.locked:
            widgets.button(
                canvas, show, "Open the log folder", partial(open_folder, self.log.parent)
            )
        widgets.button(canvas, close, "Quit", self.stage.quit, "return", primary=True)

"""A game played or watched for its own sake."""

import sys
from typing import TYPE_CHECKING

from nothanks_game.engine import messages as m
from nothanks_game.engine.thread import Sitting
from nothanks_game.errors import InputError
from nothanks_game.ui import theme, widgets
from nothanks_game.ui.canvas import Canvas
from nothanks_game.ui.dialog import Choice, Dialog
from nothanks_game.ui.results_scene import ResultsScene
from nothanks_game.ui.table import Company
from nothanks_game.ui.table_scene import TableScene

if TYPE_CHECKING:
    from nothanks_game.app.shell import Shell


class PlayScene(TableScene):
    def __init__(self, shell: "Shell", sitting: Sitting, first: int) -> None:
        table = shell.table_type(sitting.lineup.game.name)(Company.of(sitting.lineup))
        super().__init__(sitting, table, shell.speed)
        self.shell = shell
        self._first = first
        self._unsaved = ""

    def reported(self, report: m.Report) -> None:
        match report:
            case m.SaveFailed(reason):
                self._unsaved = f"This game is not being saved: {reason}"
                print(f"nothanks: {self._unsaved} ({self.sitting.save_to}).", file=sys.stderr)
            case m.SaveRecovered():
                self._unsaved = ""
            case m.Failed(InputError() as error):
                print(f"nothanks: {error}", file=sys.stderr)
                self.shell.status = 2
                choices = [
                    Choice("Menu", self.shell.home),
                    Choice("Quit", self.stage.quit, "return"),
                ]
                self.stage.ask(Dialog("The game cannot go on", str(error), choices))
            case _:
                super().reported(report)

    def finished(self) -> None:
        choices = [
            Choice("Menu", self.shell.home, "escape"),
            Choice("Rematch", self.rematch, "return r n"),
        ]
        caption = "Not saved" if self._unsaved else ""
        self.stage.push(ResultsScene(self.table, self.playback.turns, choices, caption))

    def rematch(self) -> None:
        """The same company, with what it has learned, and the next seat to start."""
        lineup, ended = self.sitting.lineup, self.playback.ended
        knowledge = ended.knowledge if ended else self.sitting.record.header.knowledge
        self.shell.deal(lineup, None, (self._first + 1) % len(lineup.seats), knowledge)

    def draw(self, canvas: Canvas) -> None:
        bar, table = canvas.box.cut_top(theme.BAR)
        self.draw_table(canvas, table)
        bar = bar.inset(8, 0)
        widgets.links(
            canvas, bar, [("Menu", self.shell.home, "escape"), ("New game", self.rematch, "n")]
        )
        canvas.text(self._unsaved, bar.inset(330, 0), theme.SMALL, theme.BAD, "centre")

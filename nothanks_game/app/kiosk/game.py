"""A game in the kiosk: the table alone, and the chance to flag a bad move."""

from dataclasses import replace
from typing import TYPE_CHECKING

from nothanks_game.engine import messages as m
from nothanks_game.engine.records import FLAG, Mark
from nothanks_game.engine.thread import GameSetup
from nothanks_game.errors import InputError
from nothanks_game.lab.dataset import flagged_turns
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.tables.table import Moment, Roster
from nothanks_game.ui.tables.table_scene import TableScene

if TYPE_CHECKING:
    from nothanks_game.app.kiosk.session import Session


class KioskGame(TableScene):
    def __init__(self, session: "Session", setup: GameSetup, caption: str) -> None:
        table = session.shell.table_type(setup.lineup.game.name)
        super().__init__(setup, table(Roster.of(setup.lineup, blind=True)), session.speed)
        self.session = session
        self.caption = caption
        self._feedback = session.run.experiment.protocol.feedback
        self._flagged = flagged_turns(setup.record)
        """Only what is on the disk is shown."""
        self._asked = set(self._flagged)

    def reported(self, report: m.Report) -> None:
        match report:
            case Mark(turn=turn, value=on):
                self._flagged = self._flagged | {turn} if on else self._flagged - {turn}
            case m.SaveFailed(why):
                self.session.pause(why, self.playback.retry)
            case m.Failed(InputError() as error):
                self.session.halt(error)
            case _:
                super().reported(report)

    def finished(self) -> None:
        self.session.show_results(self)

    def flag(self, turn: int) -> None:
        self._asked ^= {turn}
        self.playback.mark(FLAG, turn, turn in self._asked)

    def moment(self) -> Moment:
        moment = super().moment()
        may_flag = self._feedback and moment.may_act
        return replace(moment, flagged=self._flagged, flag=self.flag if may_flag else None)

    def draw(self, canvas: Canvas) -> None:
        bar, table = canvas.box.cut_top(theme.BAR)
        self.draw_table(canvas, table)
        bar = bar.inset(theme.MARGIN + 4, 0)
        canvas.text(self.caption, bar.cut_left(260)[0], theme.LABEL, theme.MUTED)
        shown = self.playback.turns[: self.playback.position]
        others_moved = any(turn.move.seat not in self.table.roster.people for turn in shown)
        if self._feedback and self.playback.may_act and others_moved:
            other = "your partner" if self.playback.game.team else "an opponent"
            prompt = f"Did {other} just make a bad move? Tap them to say so."
            canvas.text(prompt, bar.inset(270, 0), theme.LABEL, theme.MUTED, "centre")

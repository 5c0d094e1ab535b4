"""A game in the kiosk: the table alone, and the chance to flag a bad move."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Protocol

from nothanks_game.app.kiosk.marking import GameMarker
from nothanks_game.engine import messages as m
from nothanks_game.engine.records import FLAG, Mark
from nothanks_game.engine.thread import GameSetup
from nothanks_game.engine.words import say
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab.salvage import flagged_turns
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.tables.table import Moment, Roster
from nothanks_game.ui.tables.table_scene import TableScene


class GameHost(Protocol):
    """What a kiosk game asks of whoever put it on the stage."""

    def show_results(self, game: "KioskGame") -> None:
        """The last move has been shown."""

    def moved(self, turn: int) -> None:
        """That turn has been stored."""

    def pause(self, why: str, retry: Callable[[], object]) -> None:
        """Something could not be written."""

    def halt(self, error: InputError) -> None:
        """The game cannot go on."""


class KioskGame(TableScene):
    def __init__(
        self,
        host: GameHost,
        setup: GameSetup,
        caption: str,
        speed: float,
        feedback: bool,
        opponents: Sequence[str],
        marker: GameMarker,
    ) -> None:
        table = catalog.table(setup.lineup.game.name)
        super().__init__(
            setup, table(Roster.of(setup.lineup, blind=True, opponents=opponents)), speed
        )
        self.host = host
        self.caption = caption
        self._feedback = feedback
        self._marker = marker
        self._flagged = flagged_turns(setup.record.marks)
        """Only what is on the disk is shown."""
        self._asked = set(self._flagged)

    def reported(self, report: m.Report) -> None:
        match report:
            case Mark(turn=turn, value=on):
                self._flagged = self._flagged | {turn} if on else self._flagged - {turn}
            case m.Moved(made):
                self._marker.moved(made.move)
                self.host.moved(made.move.turn)
                super().reported(report)
            case m.SaveFailed(why):
                self.host.pause(why, self.playback.retry)
            case m.Failed(InputError() as error):
                self.host.halt(error)
            case _:
                super().reported(report)

    def act(self, seat: int, action: str) -> bool:
        if accepted := super().act(seat, action):
            self._marker.acted(self.playback.position + 1, action, self.stage.event_time)
        return accepted

    def shown(self) -> None:
        super().shown()
        if self.playback.began:
            offered = self._could_act and self.stage.dialog is None
            awaiting = offered or self.playback.thinking is not None
            self._marker.frame_shown(self.stage.flipped, self.playback.position, awaiting)

    def finished(self) -> None:
        self._marker.finished(self.stage.motion.now)
        self.host.show_results(self)

    @property
    def coming_turn(self) -> int:
        return max(len(self.playback.turns), len(self.setup.record.moves)) + 1

    def flag(self, turn: int) -> None:
        self._asked ^= {turn}
        self.playback.mark(FLAG, turn, turn in self._asked)

    def moment(self) -> Moment:
        moment = super().moment()
        may_flag = self._feedback and moment.may_act
        return replace(moment, flagged=self._flagged, flag=self.flag if may_flag else None)

    @property
    def reflows(self) -> bool:
        return True

    def draw(self, canvas: Canvas) -> None:
        bar, table = canvas.box.cut_top(theme.BAR * (2 if canvas.upright else 1))
        self.draw_table(canvas, table)
        bar = bar.inset(theme.MARGIN + 4, 0)
        bar, middle = bar.rows(2) if canvas.upright else (bar, bar.inset(270, 0))
        canvas.text(self.caption, bar.cut_left(260)[0], theme.LABEL, theme.MUTED)
        shown = self.playback.turns[: self.playback.position]
        others_moved = any(turn.move.seat not in self.table.roster.people for turn in shown)
        if self._feedback and self.playback.may_act and others_moved:
            prompt = say("flag_partner" if self.playback.game.team else "flag_opponent")
            canvas.text(prompt, middle, theme.LABEL, theme.MUTED, "centre")

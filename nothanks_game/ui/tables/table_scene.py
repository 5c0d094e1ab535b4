"""A game on the stage: its table, kept in step with the engine."""

from nothanks_game.engine import messages as m
from nothanks_game.engine.thread import EngineThread, GameSetup
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.tables.playback import Playback
from nothanks_game.ui.tables.table import Moment, Table


class TableScene(Scene):
    """Subclasses draw what surrounds the table, and say what happens when the game ends."""

    def __init__(
        self, setup: GameSetup, table: Table, speed: float = 1.0, haste: float = 1.0
    ) -> None:
        self.setup = setup
        self.table = table
        self._speed = speed
        self._haste = haste
        self._drawn: object = None
        self._could_act = False
        self._was_finished = False

    def enter(self) -> None:
        stage, thread = self.stage, EngineThread(self.setup)
        self.playback = Playback(
            self.setup,
            thread,
            self.table,
            lambda: stage.motion.now,
            stage.sounds.play,
            self._speed,
            self._haste,
        )

    def leave(self) -> None:
        self.playback.stop()

    def update(self) -> None:
        self.advance()
        if self.playback.began and self.stage.motion.wants_frame:
            self.table.update(self.moment())

    def advance(self) -> None:
        """Move the game on, and ask for a frame if that changes what is to be seen."""
        playback = self.playback
        playback.cover(self.stage.dialog is not None)
        for report in playback.update():
            self.stage.motion.redraw()
            self.reported(report)
        if self._drawn != self._outline():
            self.stage.motion.redraw()
        was_finished, self._was_finished = self._was_finished, playback.finished
        if playback.finished and not was_finished:
            self.finished()

    def shown(self) -> None:
        self.playback.frame_shown(self._could_act and self.stage.dialog is None, self.stage.flipped)

    def reported(self, report: m.Report) -> None:
        if isinstance(report, m.Failed):
            raise report.error

    def finished(self) -> None:
        """The last move has been shown."""

    def act(self, seat: int, action: str) -> bool:
        return self.playback.act(seat, action, self.stage.event_time)

    def moment(self) -> Moment:
        playback, stage = self.playback, self.stage
        return Moment(
            playback.state,
            playback.turns[: playback.position],
            None if stage.motion.reduced else playback.animation.elapsed,
            playback.thinking,
            playback.may_act,
            self.act,
            stage.sounds.play,
            playback.halted,
            deliberation=playback.deliberation,
            thought_for=playback.thought_for,
            duration=playback.animation.duration,
            held=stage.controls.held,
        )

    def draw_table(self, canvas: Canvas, box: Box) -> None:
        self._drawn = self._outline()
        if self.playback.began:
            moment = self.moment()
            self._could_act = bool(moment.may_act)
            self.table.draw(canvas, box, moment)
            if moment.elapsed is not None:
                canvas.motion.redraw()

    def _outline(self) -> object:
        """Changes whenever a still frame would."""
        playback = self.playback
        still = not playback.animation.running
        return playback.position, playback.thinking, playback.may_act, still, playback.halted

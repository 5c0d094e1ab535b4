"""A session for the experimenter to look at: nothing is locked, sent or kept."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from nothanks_game.app.kiosk.session import Session
from nothanks_game.app.preferences import Preferences
from nothanks_game.games import catalog
from nothanks_game.lab import runs
from nothanks_game.lab.allotment import Allotment
from nothanks_game.lab.experiment import Experiment
from nothanks_game.lab.journal import EntryKind
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.register import Admission
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Stage

_ID = "preview"
_BAR_WIDTH = 330


class Preview(Session):
    """It runs in a temporary folder, which also goes if the window is closed."""

    def __init__(
        self,
        stage: Stage,
        preferences: Preferences,
        experiment: Experiment,
        own: Allotment,
        speed: float,
        leave: Callable[[], object],
    ) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="nothanks-", ignore_cleanup_errors=True)
        folder = runs.run_folder(Path(self._scratch.name), _ID)
        admission = Admission(_ID, folder, row=own.row, test=True, group=own.group)
        run = LiveRun(experiment, admission, catalog.game, speed)
        super().__init__(stage, preferences, run, speed, leave)

    def _take_over(self) -> None:
        self.stage.overlay = self._draw_bar

    def _hand_back(self) -> None:
        self.stage.overlay = None

    def _end(self) -> None:
        try:
            super()._end()
        finally:
            self._scratch.cleanup()

    def _skip(self) -> None:
        self._interruptions.close_code()
        if self._over:
            self._end()
        else:
            self.run.log(EntryKind.DONE)
            self.advance()

    def _draw_bar(self, canvas: Canvas) -> None:
        bar = Box(canvas.box.right - _BAR_WIDTH - 6, 3, _BAR_WIDTH, theme.FINGER)
        canvas.panel(bar, theme.SHEET, theme.CONTROL_RADIUS)
        canvas.outline(bar, theme.ACCENT, theme.CONTROL_RADIUS)
        ways = [("Skip step", self._skip, "ctrl+n"), ("End preview", self._end, "escape")]
        widgets.links(canvas, bar, ways, "centre")

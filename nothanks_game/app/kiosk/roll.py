"""The list of what a data folder holds, on the experimenter's screen."""

from collections.abc import Callable
from pathlib import Path

from nothanks_game.app.kiosk.folder_reader import FolderReader
from nothanks_game.app.kiosk.inspection import Inspection
from nothanks_game.app.kiosk.run_sheet import Listed, draw_listed, is_same, row_height
from nothanks_game.lab.register import Register
from nothanks_game.lab.runs import StoredRun
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import Motion
from nothanks_game.ui.widgets.lists import RowList


class Roll:
    def __init__(self) -> None:
        self.register: Register | None = None
        """None until the folder has been read."""
        self.reader = FolderReader()
        self.inspection = Inspection()
        self._marked = self.inspection.damaged
        self._listed: list[Listed] = []
        self._rows = RowList("Runs")

    @property
    def chosen(self) -> Listed | None:
        return None if self._rows.selected is None else self._listed[self._rows.selected]

    def choose(self, item: Listed | None) -> None:
        self._rows.select(None if item is None else self._place_of(item))

    def as_it_is_now(self, item: Listed) -> Listed | None:
        place = self._place_of(item)
        return None if place is None else self._listed[place]

    def clear(self) -> None:
        self.register, self._listed = None, []
        self.choose(None)

    def read(self, root: Path, then: Callable[[Register], object]) -> None:
        def arrived(register: Register) -> None:
            chosen = self.chosen
            self.register = register
            self._listed = [*register.unreadable, *register.runs, *register.withdrawals]
            self.choose(chosen)
            self.inspection.stop()
            then(register)

        self.reader.read(root, arrived)

    def inspect(self, motion: Motion) -> None:
        """Look for damage in the runs, a little at a time."""
        if self.register:
            self.inspection.update(self.register.runs, motion.now)
        if self._marked != self.inspection.damaged:
            self._marked = self.inspection.damaged
            motion.redraw()

    def draw(self, canvas: Canvas, box: Box, picked: Callable[[StoredRun], object]) -> None:
        if self.reader.busy:
            line, box = box.cut_bottom(30)
            canvas.text("Reading the data folder…", line, theme.BODY, theme.MUTED, "centre")
        elif self.register and not self._listed:
            canvas.text("Nobody has taken part yet.", box, theme.BODY, theme.MUTED, "centre")

        def draw_row(row: Box, index: int) -> None:
            item = self._listed[index]
            damaged = isinstance(item, StoredRun) and item.folder in self._marked
            draw_listed(canvas, row, item, damaged)

        def pick(index: int) -> None:
            if isinstance(item := self._listed[index], StoredRun):
                picked(item)

        self._rows.draw(canvas, box, len(self._listed), row_height(self._listed), draw_row, pick)

    def _place_of(self, item: Listed) -> int | None:
        if item in self._listed:  # Another copy of the same run may come before it.
            return self._listed.index(item)
        return next((n for n, fresh in enumerate(self._listed) if is_same(fresh, item)), None)

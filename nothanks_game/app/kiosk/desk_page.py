"""How the experimenter's screen looks. What its controls do is the desk's business."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from nothanks_game.app.kiosk.roll import Roll
from nothanks_game.app.kiosk.run_sheet import Listed
from nothanks_game.app.kiosk.shelf import ProtocolShelf
from nothanks_game.lab import last_used
from nothanks_game.lab.register import Register
from nothanks_game.lab.runs import Completion, StoredRun
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.file_browser import open_folder
from nothanks_game.ui.widgets import Action
from nothanks_game.ui.widgets.fields import TextField

_OnRegister = Callable[[Register], object]


@dataclass(frozen=True, kw_only=True)
class DeskPage:
    shelf: ProtocolShelf
    roll: Roll
    participant: TextField
    speed: float

    quit: Action
    choose_protocol: Callable[[Path], object]
    find_protocol: Action
    new_protocol: Action
    check: Action
    preview: Action
    pilot: Action
    type_id: Action
    start: Action
    start_test: Action
    pick_run: Callable[[StoredRun], object]
    show_details: Callable[[Listed], object]
    offer_next: _OnRegister
    find_runs: Action
    export: _OnRegister
    report: _OnRegister
    find_folder: Action

    def draw(self, canvas: Canvas, folder: Path) -> None:
        heading, page = canvas.box.centred(1300, 900).inset(32, 24).cut_top(56, 12)
        canvas.text("Run an experiment", heading, theme.DISPLAY)
        widgets.links(canvas, heading.cut_right(300)[0], [("Quit", self.quit, "ctrl+q")], "right")
        left, right = page.cut_left(page.w * 0.37, 20)
        widgets.plate(canvas, left)
        self._draw_protocols(canvas, left.inset(24, 18))
        widgets.plate(canvas, right)
        title, rest = right.inset(24, 18).cut_top(34, 8)
        canvas.text("Participant", title, theme.TITLE)
        if self.speed != 1:
            words = f"Speed {self.speed:g}: every run is a test"
            canvas.text(words, title.cut_right(380)[0], theme.LABEL, theme.ACCENT, "right")
        entry, rest = rest.cut_top(50, 16)
        self._draw_entry(canvas, entry)
        where, rest = rest.cut_bottom(theme.FINGER, 10)
        self._draw_runs(canvas, rest)
        self._draw_folder(canvas, where, folder)

    def _draw_protocols(self, canvas: Canvas, box: Box) -> None:
        title, box = box.cut_top(34, 8)
        canvas.text("Protocol", title, theme.TITLE)
        corner = title.cut_right(220)[0].moved(12, -2)
        widgets.links(canvas, corner, [("Open a file", self.find_protocol, "ctrl+o")], "right")
        files, box = box.cut_bottom(theme.FINGER, 10)
        trials, box = box.cut_bottom(theme.FINGER, 8)
        self.shelf.draw(canvas, box, self.choose_protocol)
        check, preview, pilots = trials.columns(3, 10)
        widgets.button(canvas, check, "Check", self.check, "ctrl+k")
        widgets.button(canvas, preview, "Preview", self.preview, "ctrl+p")
        widgets.button(canvas, pilots, "Pilots", self.pilot)
        new, folder = files.columns(2, 10)
        widgets.button(canvas, new, "New protocol", self.new_protocol)
        show = partial(open_folder, last_used.protocols_folder())
        widgets.button(canvas, folder, "Protocols folder", show)

    def _draw_entry(self, canvas: Canvas, box: Box) -> None:
        trial, box = box.cut_right(130, 10)
        go, box = box.cut_right(160, 10)
        keys, field = box.cut_right(50, 10)
        self.participant.draw(canvas, field, "ID")
        widgets.button(canvas, keys, "", self.type_id, name="Keyboard", icon=icons.KEYBOARD)
        typed = self.participant.text.strip()
        known = self.roll.register.run_of(typed) if self.roll.register else None
        label = "Resume" if known and known.completion is Completion.INTERRUPTED else "Start"
        widgets.button(canvas, go, label, self.start if typed else None, "return", primary=True)
        widgets.button(canvas, trial, "Test run", self.start_test)

    def _draw_runs(self, canvas: Canvas, box: Box) -> None:
        foot, box = box.cut_bottom(theme.FINGER, 8)
        self.roll.draw(canvas, box, self.pick_run)
        details, fresh, add, merge, report = foot.columns(5, 10)
        chosen = self.roll.chosen
        show = None if chosen is None else partial(self.show_details, chosen)
        widgets.button(canvas, details, "Details", show)
        widgets.button(canvas, fresh, "Next free ID", self._once_read(self.offer_next))
        widgets.button(canvas, add, "Add runs", self.find_runs)
        widgets.button(canvas, merge, "Export", self._once_read(self.export), "ctrl+e")
        widgets.button(canvas, report, "Report", self._once_read(self.report), "ctrl+r")

    def _once_read(self, action: _OnRegister) -> Action | None:
        """For a button that is off while the folder is being read."""
        if self.roll.register is None or self.roll.reader.busy:
            return None
        return partial(action, self.roll.register)

    def _draw_folder(self, canvas: Canvas, box: Box, root: Path) -> None:
        *_, change, show = box.columns(5, 10)
        upper, lower = box._replace(w=change.x - box.x - 10).rows(2)
        canvas.text("Data folder", upper, theme.SMALL_BOLD, theme.MUTED)
        canvas.text(_ending(canvas, root, lower.w), lower, theme.SMALL, theme.FAINT)
        widgets.button(canvas, change, "Change", self.find_folder)
        widgets.button(canvas, show, "Show", partial(open_folder, root))


def _ending(canvas: Canvas, path: Path, width: float) -> str:
    """As much of it as fits, since paths differ at their ends."""
    shorter = (str(Path("…", *path.parts[cut:])) for cut in range(2, len(path.parts)))
    fitting = (t for t in (str(path), *shorter) if canvas.width_of(t, theme.SMALL) <= width)
    return next(fitting, path.name)

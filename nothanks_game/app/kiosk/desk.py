"""The experimenter's screen: try a protocol out, run participants, and work on their data."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from nothanks_game.app.kiosk.chooser import Chooser, Wanted
from nothanks_game.app.kiosk.chores import Chores
from nothanks_game.app.kiosk.dialogs import Account
from nothanks_game.app.kiosk.folder_reader import FolderReader
from nothanks_game.app.kiosk.inspection import Inspection
from nothanks_game.app.kiosk.preview import Preview
from nothanks_game.app.kiosk.run_sheet import Listed, RunSheet, draw_listed, is_same, row_height
from nothanks_game.app.kiosk.session import Session
from nothanks_game.app.kiosk.shelf import ProtocolShelf
from nothanks_game.app.kiosk.starting import StartDialog
from nothanks_game.app.kiosk.trying import PilotDialog, PreviewDialog, check_result
from nothanks_game.app.preferences import Preferences
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab import last_used, markers, runs
from nothanks_game.lab.allotment import Allotment, allotments
from nothanks_game.lab.experiment import Experiment, Overrides, shipped
from nothanks_game.lab.finding import is_crowded
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.own_copies import own_experiment
from nothanks_game.lab.recovery import broken_game
from nothanks_game.lab.register import Admission, Register, check_disk
from nothanks_game.lab.runs import Completion, StoredRun, Withdrawal
from nothanks_game.system.folders import asset
from nothanks_game.system.storage import free_path, replace_file
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.file_browser import open_folder
from nothanks_game.ui.platform.places import places
from nothanks_game.ui.scenes.asking import ask_text
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog
from nothanks_game.ui.widgets.fields import TextField
from nothanks_game.ui.widgets.lists import RowList

_PROTOCOL = Wanted("Open a protocol", "", "Open", (".toml",), folders=False)
_DATA_FOLDER = Wanted(
    "Where this protocol's data goes",
    "Runs that are in the present folder stay there. “Add runs” copies them over.",
    "Use this folder",
)
_OTHERS_RUNS = Wanted(
    "Add other machines' runs",
    "Open a folder or choose a zip. Every run in it, at any depth, is copied into the data folder.",
    "Add its runs",
    (".zip",),
)


class DeskScene(Scene):
    quits_by_key = False  # Its own Quit has the key, and waits until a dialog is answered.

    def __init__(
        self,
        preferences: Preferences,
        protocol: Path,
        overrides: Overrides,
        out: Path | None = None,
        speed: float = 1.0,
        out_for_all: bool = True,
    ) -> None:
        """Without `out_for_all`, the other protocols keep their usual folders."""
        self.preferences = preferences
        self.shelf = ProtocolShelf(protocol, overrides)
        self.participant = TextField("Participant ID", limit=runs.MAX_ID_LENGTH)
        self._outs = {protocol: out}
        self._other_out = out if out_for_all else None
        self._speed = speed
        self._offered = ""
        self._register: Register | None = None
        """None until the folder has been read."""
        self._listed: list[Listed] = []
        self._inspection = Inspection()
        self._marked = self._inspection.damaged
        self._run_list = RowList("Runs")

    @property
    def root(self) -> Path:
        return self._out or last_used.runs_folder(self.shelf.path)

    @property
    def _out(self) -> Path | None:
        return self._outs.get(self.shelf.path, self._other_out)

    def enter(self) -> None:
        self._chores = Chores(self.stage, self._refresh)
        self._reader = FolderReader()
        self.stage.on_drop = self._dropped
        self._take_up(self.shelf.path)

    def leave(self) -> None:
        self._inspection.stop()
        self._chores.abandon()

    def choose(self, path: Path) -> None:
        """Also reads everything again, so that edits made meanwhile count."""
        self._take_up(path)
        if experiment := self._checked_experiment():
            self._remember()
            if experiment.warnings:
                self.stage.ask(Account("It runs, but…", str(path), experiment.warnings))

    def _take_up(self, path: Path) -> None:
        self.shelf.choose(path)
        with suppress(InputError, OSError):  # Check and Start say what is wrong with the font.
            self.stage.speak(font=self.shelf.font_file)
        self._refresh()

    def _read_folder(self, then: Callable[[Register], object]) -> None:
        def arrived(register: Register) -> None:
            earlier, chosen = self._listed, self._run_list.selected
            self._register = register
            self._listed = [*register.unreadable, *register.runs, *register.withdrawals]
            self._run_list.select(None if chosen is None else self._place_of(earlier[chosen]))
            self._inspection.stop()
            self.stage.motion.redraw()
            then(register)

        self._reader.read(self.root, arrived)

    def _place_of(self, item: Listed) -> int | None:
        return next((n for n, fresh in enumerate(self._listed) if is_same(fresh, item)), None)

    def _refresh(self) -> None:
        """Nothing of the old list stays to be acted on, since it may be another folder's."""
        self._folder = self.root  # Kept for drawing, since finding it reads a file.
        self._register, self._listed, self._offered = None, [], ""
        self._run_list.select(None)
        self.participant.set("")
        self._read_folder(self._propose)

    def _propose(self, register: Register) -> None:
        waiting = register.interrupted()
        self._run_list.select(self._listed.index(waiting) if waiting else None)
        self._offered = waiting.manifest.participant if waiting else register.next_id()
        if not self.participant.text:  # Or one has been typed meanwhile.
            self._offer(self._offered)
        if register.problems:
            self.stage.toast(register.problems[0])

    def _offer(self, participant: str) -> None:
        self.participant.set(participant, selected=True)
        if self.stage.dialog is None:
            self.stage.controls.focus = self.participant.name

    def _remember(self) -> None:
        last_used.remember(self.shelf.path, self._out, self.shelf.overrides)

    def _checked_experiment(self) -> Experiment | None:
        """The chosen protocol, unless it has mistakes, which are then shown."""
        experiment = self.shelf.experiment()
        if isinstance(experiment, Experiment):
            return experiment
        heading, *mistakes = re.split(r"\n  (?! )", str(experiment))
        points = [mistake.replace("\n    ", "\n") for mistake in mistakes]
        self.stage.ask(Account("That did not work", heading, points))
        return None

    def confirm(self, test: bool = False) -> None:
        typed = self.participant.text.strip()

        def prepare(register: Register) -> None:
            needs_own = test and typed in ("", self._offered)  # It must not use up a person's ID.
            self._prepare(register.free_id("test") if needs_own else typed, test, None, register)

        self._read_folder(prepare)

    def start(
        self, participant: str, test: bool = False, row: int | None = None, group: str | None = None
    ) -> None:
        """At once, unless there is something to ask."""
        self._read_folder(partial(self._prepare, participant, test, row, asked=False, group=group))

    def _prepare(
        self,
        participant: str,
        test: bool,
        row: int | None,
        register: Register,
        asked: bool = True,
        is_new: bool = False,
        group: str | None = None,
    ) -> None:
        participant = runs.checked_id(participant)
        if not is_new and (other := register.lookalike(participant)):
            as_new = partial(self._prepare, participant, test, row, is_new=True, group=group)
            as_other = partial(self._prepare, other, test, None)
            choices = [
                CANCEL,
                Choice("Somebody new", partial(self._read_folder, as_new)),
                Choice(f"I meant {other}", partial(self._read_folder, as_other)),
            ]
            text = f"There is already a participant {other}. Is {participant} somebody else?"
            self.stage.ask(Dialog(f"{participant} or {other}?", text, choices, width=700))
            return
        resumed = register.resumption(participant)
        stored = resumed.resumes if resumed else None
        if stored:
            experiment = own_experiment(stored, self.shelf.overrides.custom, catalog.game)
        elif checked := self._checked_experiment():
            experiment = checked
        else:
            return

        def admit() -> None:
            admission = register.admit(experiment, participant, None, test, row, group)
            self._ask_or_begin(register, experiment, admission, stored, asked)

        # Before there is a run to use up the ID and its place in a group.
        self._chores.try_files(experiment, admit)

    def _ask_or_begin(
        self,
        register: Register,
        experiment: Experiment,
        admission: Admission,
        stored: StoredRun | None,
        asked: bool,
    ) -> None:
        check_disk(self.root, experiment.protocol.length)
        spoils = stored and not admission.test and self._speed != 1
        must_ask = bool(asked or spoils or (stored and broken_game(stored, experiment)))
        outlet = markers.outlet_for(experiment.protocol)
        if must_ask or outlet:
            begin = partial(self._begin, experiment)
            self.stage.ask(
                StartDialog(
                    register, experiment, admission, self._speed, begin, outlet, not must_ask
                )
            )
        else:
            self._begin(experiment, admission)

    def _begin(self, experiment: Experiment, admission: Admission) -> None:
        run = LiveRun(experiment, admission, catalog.game, self._speed)
        self._remember()
        back = partial(self.stage.show, self)
        outlet = markers.outlet_for(experiment.protocol)
        Session(self.stage, self.preferences, run, self._speed, back, outlet).start()

    def new_protocol(self) -> None:
        path = free_path(last_used.protocols_folder() / "my-study.toml")
        replace_file(path, asset("new-protocol.toml").read_bytes())
        self.choose(path)
        show = Choice("Open its folder", partial(open_folder, path.parent), "return")
        text = (
            f"Edit {path} in any text editor. It is read again whenever you choose it or start it."
        )
        self.stage.ask(Dialog("A new protocol", text, [Choice("Close", None, "escape"), show]))

    def update(self) -> None:
        if self._chores.busy:
            self._inspection.stop()
            self._chores.update()
            return
        self._reader.update()
        if self._register and self.stage.scene is self:
            self._inspection.update(self._register.runs, self.stage.motion.now)
        if self._marked != self._inspection.damaged:
            self._marked = self._inspection.damaged
            self.stage.motion.redraw()
        if isinstance(self.stage.dialog, StartDialog):
            self.stage.dialog.update(self.stage)

    def _dropped(self, path: Path) -> None:
        if self.stage.scene is self and not self._chores.busy:
            self.choose(path)

    def _find_protocol(self) -> None:
        own = self.shelf.path not in shipped().values()
        start = self.shelf.path.parent if own else Path.home()
        self.stage.ask(Chooser(self.stage, _PROTOCOL, start, self.choose))

    def _check(self) -> None:
        if experiment := self._checked_experiment():
            markers.check_library(experiment.protocol)
            self._chores.try_files(experiment, lambda: self.stage.ask(check_result(experiment)))

    def _preview(self) -> None:
        if experiment := self._checked_experiment():
            options, back = allotments(experiment.protocol), partial(self.stage.show, self)

            def start(own: Allotment) -> None:
                Preview(self.stage, self.preferences, experiment, own, self._speed, back).start()

            def ask() -> None:
                if len(options) > 1:
                    self.stage.ask(PreviewDialog(experiment, start))
                else:
                    start(options[0])

            self._chores.try_files(experiment, ask)

    def _pilot(self) -> None:
        if experiment := self._checked_experiment():
            start = partial(self._chores.pilot, experiment, self.root)
            self.stage.ask(PilotDialog(experiment, start))

    def _find_folder(self) -> None:
        usual = Choice("The usual folder", partial(self._use_folder, None))
        self.stage.ask(Chooser(self.stage, _DATA_FOLDER, self.root, self._use_folder, [usual]))

    def _use_folder(self, folder: Path | None) -> None:
        if folder and (folder in places() or is_crowded(folder)):
            folder /= runs.experiment_folder(self.shelf.path.stem).name
            self.stage.toast(f"That folder holds other things, so the data goes to {folder}.")
        if folder:
            check_disk(folder, 0)
        last_used.choose_folder(self.shelf.path, folder)
        self._outs[self.shelf.path] = folder
        self._remember()
        self._refresh()

    def _find_runs(self) -> None:
        add = partial(self._chores.add, self.root)
        self.stage.ask(Chooser(self.stage, _OTHERS_RUNS, Path.home(), add))

    def _export(self, register: Register) -> None:
        self._chores.export(register, self.shelf.path.stem)

    def _report(self, register: Register) -> None:
        self._chores.report(register, self.shelf.path.stem)

    def _once_read(self, action: Callable[[Register], object]) -> Callable[[], object] | None:
        """For a button that is off while the folder is being read."""
        if self._register is None or self._reader.busy:
            return None
        return partial(action, self._register)

    def _show_details(self, listed: Listed, register: Register) -> None:
        """Of the run as it is now, whatever has happened since the list was made."""
        place = self._place_of(listed)
        if place is None:
            raise InputError(f"That run is no longer in {self.root}.")
        item = self._listed[place]
        if isinstance(item, StoredRun):
            RunSheet(self.stage, item, register, self._chores, self._refresh).show()
        elif isinstance(item, Withdrawal):
            self.stage.ask(Dialog(item.participant, f"Withdrew on {item.date}. No data is kept."))
        else:
            self.stage.ask(Dialog("This run cannot be read", f"{item.why}\n{item.place}"))

    def _type_id(self) -> None:
        field = TextField("Typed ID", self.participant.text, runs.MAX_ID_LENGTH)
        use = Choice("Use this ID", lambda: self._offer(field.text), "return")
        ask_text(self.stage, "The participant's ID", "", field, [CANCEL, use])

    def draw(self, canvas: Canvas) -> None:
        if self.stage.dialog is None and canvas.controls.focus is None:  # A dialog has closed.
            self._offer(self.participant.text)
        heading, page = canvas.box.centred(1300, 900).inset(32, 24).cut_top(56, 12)
        canvas.text("Run an experiment", heading, theme.DISPLAY)
        widgets.links(
            canvas, heading.cut_right(300)[0], [("Quit", self.stage.quit, "ctrl+q")], "right"
        )
        left, right = page.cut_left(page.w * 0.37, 20)
        widgets.plate(canvas, left)
        self._draw_protocols(canvas, left.inset(24, 18))
        widgets.plate(canvas, right)
        title, rest = right.inset(24, 18).cut_top(34, 8)
        canvas.text("Participant", title, theme.TITLE)
        if self._speed != 1:
            words = f"Speed {self._speed:g}: every run is a test"
            canvas.text(words, title.cut_right(380)[0], theme.LABEL, theme.ACCENT, "right")
        entry, rest = rest.cut_top(50, 16)
        self._draw_entry(canvas, entry)
        self._draw_runs(canvas, rest)

    def _draw_protocols(self, canvas: Canvas, box: Box) -> None:
        title, box = box.cut_top(34, 8)
        canvas.text("Protocol", title, theme.TITLE)
        corner = title.cut_right(220)[0].moved(12, -2)
        widgets.links(canvas, corner, [("Open a file", self._find_protocol, "ctrl+o")], "right")
        files, box = box.cut_bottom(theme.FINGER, 10)
        trials, box = box.cut_bottom(theme.FINGER, 8)
        self.shelf.draw(canvas, box, self.choose)
        check, preview, pilots = trials.columns(3, 10)
        widgets.button(canvas, check, "Check", self._check, "ctrl+k")
        widgets.button(canvas, preview, "Preview", self._preview, "ctrl+p")
        widgets.button(canvas, pilots, "Pilots", self._pilot)
        new, folder = files.columns(2, 10)
        widgets.button(canvas, new, "New protocol", self.new_protocol)
        show = partial(open_folder, last_used.protocols_folder())
        widgets.button(canvas, folder, "Protocols folder", show)

    def _draw_entry(self, canvas: Canvas, box: Box) -> None:
        trial, box = box.cut_right(130, 10)
        go, box = box.cut_right(160, 10)
        keys, field = box.cut_right(50, 10)
        self.participant.draw(canvas, field, "ID")
        widgets.button(canvas, keys, "", self._type_id, name="Keyboard", icon=icons.KEYBOARD)
        typed = self.participant.text.strip()
        known = self._register.run_of(typed) if self._register else None
        label = "Resume" if known and known.completion is Completion.INTERRUPTED else "Start"
        widgets.button(canvas, go, label, self.confirm if typed else None, "return", primary=True)
        widgets.button(canvas, trial, "Test run", partial(self.confirm, test=True))

    def _draw_runs(self, canvas: Canvas, box: Box) -> None:
        where, box = box.cut_bottom(theme.FINGER, 10)
        foot, box = box.cut_bottom(theme.FINGER, 8)
        if self._reader.busy:
            line, box = box.cut_bottom(30)
            canvas.text("Reading the data folder…", line, theme.BODY, theme.MUTED, "centre")
        elif self._register and not self._listed:
            canvas.text("Nobody has taken part yet.", box, theme.BODY, theme.MUTED, "centre")

        def draw_row(row: Box, index: int) -> None:
            item = self._listed[index]
            damaged = isinstance(item, StoredRun) and item.folder in self._marked
            draw_listed(canvas, row, item, damaged)

        def offer(index: int) -> None:
            if isinstance(item := self._listed[index], StoredRun):
                self._offered = item.manifest.participant
                self.participant.set(self._offered, selected=True)

        height = row_height(self._listed)
        self._run_list.draw(canvas, box, len(self._listed), height, draw_row, offer)
        details, fresh, add, merge, report = foot.columns(5, 10)
        chosen = self._run_list.selected
        show = None if chosen is None else partial(self._show_details, self._listed[chosen])
        widgets.button(canvas, details, "Details", show and partial(self._read_folder, show))
        widgets.button(canvas, fresh, "Next free ID", self._once_read(self._offer_next))
        widgets.button(canvas, add, "Add runs", self._find_runs)
        widgets.button(canvas, merge, "Export", self._once_read(self._export), "ctrl+e")
        widgets.button(canvas, report, "Report", self._once_read(self._report), "ctrl+r")
        self._draw_folder(canvas, where)

    def _draw_folder(self, canvas: Canvas, box: Box) -> None:
        root = self._folder
        *_, change, show = box.columns(5, 10)
        upper, lower = box._replace(w=change.x - box.x - 10).rows(2)
        canvas.text("Data folder", upper, theme.SMALL_BOLD, theme.MUTED)
        canvas.text(_ending(canvas, root, lower.w), lower, theme.SMALL, theme.FAINT)
        widgets.button(canvas, change, "Change", self._find_folder)
        widgets.button(canvas, show, "Show", partial(open_folder, root))

    def _offer_next(self, register: Register) -> None:
        self._offered = register.next_id()
        self._offer(self._offered)


def _ending(canvas: Canvas, path: Path, width: float) -> str:
    """As much of it as fits, since paths differ at their ends."""
    shorter = (str(Path("…", *path.parts[cut:])) for cut in range(2, len(path.parts)))
    fitting = (t for t in (str(path), *shorter) if canvas.width_of(t, theme.SMALL) <= width)
    return next(fitting, path.name)

"""The experimenter's screen: try a protocol out, run participants, and work on their data."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path

from nothanks_game.app.kiosk.chooser import Chooser, Wanted
from nothanks_game.app.kiosk.chores import Chores
from nothanks_game.app.kiosk.desk_page import DeskPage
from nothanks_game.app.kiosk.dialogs import Account
from nothanks_game.app.kiosk.folder_reader import FolderReader
from nothanks_game.app.kiosk.preview import Preview
from nothanks_game.app.kiosk.reception import Reception
from nothanks_game.app.kiosk.roll import Roll
from nothanks_game.app.kiosk.run_sheet import Listed, RunSheet
from nothanks_game.app.kiosk.shelf import ProtocolShelf
from nothanks_game.app.kiosk.starting import StartDialog
from nothanks_game.app.kiosk.trying import PilotDialog, PreviewDialog, check_result
from nothanks_game.app.preferences import Preferences
from nothanks_game.errors import InputError
from nothanks_game.lab import last_used, markers, runs
from nothanks_game.lab.allotment import Allotment, allotments
from nothanks_game.lab.experiment import Overrides, shipped
from nothanks_game.lab.finding import is_crowded
from nothanks_game.lab.register import Register, check_disk
from nothanks_game.lab.runs import StoredRun, Withdrawal
from nothanks_game.system.folders import asset
from nothanks_game.system.storage import free_path, replace_file
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.platform.file_browser import open_folder
from nothanks_game.ui.platform.places import places
from nothanks_game.ui.scenes.asking import ask_text
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog
from nothanks_game.ui.widgets.fields import TextField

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
        self._roll = Roll()

    @property
    def root(self) -> Path:
        return self._out or last_used.runs_folder(self.shelf.path)

    @property
    def _out(self) -> Path | None:
        return self._outs.get(self.shelf.path, self._other_out)

    def enter(self) -> None:
        self._chores = Chores(self.stage, self._refresh)
        self._roll.reader = FolderReader()  # What was asked before a session is of no use now.
        self._reception = Reception(
            stage=self.stage,
            preferences=self.preferences,
            shelf=self.shelf,
            chores=self._chores,
            speed=self._speed,
            read_folder=self._read_folder,
            began=self._remember,
            back=partial(self.stage.show, self),
        )
        self._page = self._wired_page()
        self.stage.on_drop = self._dropped
        self._take_up(self.shelf.path)

    def _wired_page(self) -> DeskPage:
        return DeskPage(
            shelf=self.shelf,
            roll=self._roll,
            participant=self.participant,
            speed=self._speed,
            quit=self.stage.quit,
            choose_protocol=self.choose,
            find_protocol=self._find_protocol,
            new_protocol=self.new_protocol,
            check=self._check,
            preview=self._preview,
            pilot=self._pilot,
            type_id=self._type_id,
            start=self.confirm,
            start_test=partial(self.confirm, test=True),
            pick_run=self._pick,
            show_details=lambda item: self._read_folder(partial(self._show_details, item)),
            offer_next=self._offer_next,
            find_runs=self._find_runs,
            export=lambda register: self._chores.export(register, self.shelf.path.stem),
            report=lambda register: self._chores.report(register, self.shelf.path.stem),
            find_folder=self._find_folder,
        )

    def leave(self) -> None:
        self._roll.inspection.stop()
        self._chores.abandon()

    def choose(self, path: Path) -> None:
        """Also reads everything again, so that edits made meanwhile count."""
        self._take_up(path)
        if experiment := self.shelf.checked(self.stage):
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
            self.stage.motion.redraw()
            then(register)

        self._roll.read(self.root, arrived)

    def _refresh(self) -> None:
        """Nothing of the old list stays to be acted on, since it may be another folder's."""
        self._folder = self.root  # Kept for drawing, since finding it reads a file.
        self._offered = ""
        self._roll.clear()
        self.participant.set("")
        self._read_folder(self._propose)

    def _propose(self, register: Register) -> None:
        waiting = register.interrupted()
        self._roll.choose(waiting)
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

    def confirm(self, test: bool = False) -> None:
        typed = self.participant.text.strip()

        def prepare(register: Register) -> None:
            needs_own = test and typed in ("", self._offered)  # It must not use up a person's ID.
            participant = register.free_id("test") if needs_own else typed
            self._reception.admit(participant, test, None, register)

        self._read_folder(prepare)

    def start(
        self, participant: str, test: bool = False, row: int | None = None, group: str | None = None
    ) -> None:
        """At once, unless there is something to ask."""
        self._read_folder(
            partial(self._reception.admit, participant, test, row, asked=False, group=group)
        )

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
            self._roll.inspection.stop()
            self._chores.update()
            return
        self._roll.reader.update()
        if self.stage.scene is self:
            self._roll.inspect(self.stage.motion)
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
        if experiment := self.shelf.checked(self.stage):
            markers.check_library(experiment.protocol)
            self._chores.try_files(experiment, lambda: self.stage.ask(check_result(experiment)))

    def _preview(self) -> None:
        if experiment := self.shelf.checked(self.stage):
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
        if experiment := self.shelf.checked(self.stage):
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

    def _show_details(self, listed: Listed, register: Register) -> None:
        """Of the run as it is now, whatever has happened since the list was made."""
        item = self._roll.as_it_is_now(listed)
        if item is None:
            raise InputError(f"That run is no longer in {self.root}.")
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

    def _pick(self, run: StoredRun) -> None:
        self._offered = run.manifest.participant
        self.participant.set(self._offered, selected=True)

    def _offer_next(self, register: Register) -> None:
        self._offered = register.next_id()
        self._offer(self._offered)

    def draw(self, canvas: Canvas) -> None:
        if self.stage.dialog is None and canvas.controls.focus is None:  # A dialog has closed.
            self._offer(self.participant.text)
        self._page.draw(canvas, self._folder)

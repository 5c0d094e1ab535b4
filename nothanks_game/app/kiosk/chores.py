"""What the experimenter asks for that takes long. Each thing is a `Job`, one at a time."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from nothanks_game.app.kiosk.dialogs import Account
from nothanks_game.app.kiosk.illustrations import Illustrations, picture_names, try_font
from nothanks_game.app.kiosk.jobs import Job
from nothanks_game.engine.names import counted
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab import runs
from nothanks_game.lab.dataset import gather
from nothanks_game.lab.experiment import Experiment
from nothanks_game.lab.export import Exported, export, exports_folder
from nothanks_game.lab.merging import Added, add_runs
from nothanks_game.lab.pilot import Pilot, pilot_ids
from nothanks_game.lab.register import Register
from nothanks_game.system import extras
from nothanks_game.system.storage import free_path, replace_file
from nothanks_game.system.workers import Progress, local_workers
from nothanks_game.ui.platform.file_browser import open_folder, open_page
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import OK, Choice

T = TypeVar("T")

_FEW_RUNS = 8
"""Starting worker processes for no more than these would take longer than it saves."""


class Chores:
    def __init__(self, stage: Stage, changed: Callable[[], object]) -> None:
        """`changed` is called after work that may have added runs, however it ended."""
        self._stage = stage
        self._changed = changed
        self._job: Job[Any] | None = None
        self._adds_runs = False

    @property
    def busy(self) -> bool:
        return self._job is not None

    def begin(
        self,
        title: str,
        work: Callable[[Progress], T],
        then: Callable[[T], object],
        adds_runs: bool = False,
    ) -> None:
        self._job, self._adds_runs = Job(self._stage, title, work, then), adds_runs

    def update(self) -> None:
        if self._job and self._job.done:
            job, self._job = self._job, None
            if self._adds_runs:
                self._changed()
            job.finish()
        elif self._job:
            self._job.update()

    def abandon(self) -> None:
        if self._job:
            self._job.abandon()
            self._job = None

    def try_files(self, experiment: Experiment, then: Callable[[], object]) -> None:
        """`then` is called if the protocol's font and pictures can be shown."""
        try_font(experiment)
        if picture_names(experiment):
            self.begin("Trying the pictures", partial(Illustrations, experiment), lambda _: then())
        else:
            then()

    def export(self, register: Register, name: str) -> None:
        out, jobs = _new_result(register, name, ""), _processes(register)

        def work(progress: Progress) -> Exported:
            with local_workers(jobs) as workers:
                return export([register.root], out, catalog.game, workers, progress)

        def tell(done: Exported) -> None:
            text = (
                f"{counted(done.runs, 'run')} ({done.tally}) and {counted(done.turns, 'turn')} "
                f"are in {out}."
            )
            choices = [Choice("Open the folder", partial(open_folder, out)), OK]
            self._stage.ask(Account("Exported", text, done.notes, choices))

        self.begin("Exporting", work, tell)

    def report(self, register: Register, name: str) -> None:
        out = _new_result(register, name, ".html")

        def tell(notes: list[str]) -> None:
            choices = [
                Choice("Open the folder", partial(open_folder, out.parent)),
                Choice("Open it again", partial(open_page, out)),
                OK,
            ]
            text = f"It opens in your web browser, and is kept as {out}."
            self._stage.ask(Account("The report is ready", text, notes, choices))
            open_page(out)

        work = partial(_write_report, register.root, out, _processes(register))
        self.begin("Making the report", work, tell)

    def pilot(self, experiment: Experiment, root: Path, player: str, count: int) -> None:
        def tell(names: list[str]) -> None:
            who = names[0] if len(names) == 1 else f"{names[0]} to {names[-1]}"
            text = f"Simulated {who} with {player}. Export and Report now show what you will get."
            self._stage.ask(Account(f"{counted(len(names), 'pilot')} done", text, ()))

        work = partial(_run_pilots, experiment, root, player, count)
        self.begin("Running pilots", work, tell, adds_runs=True)

    def add(self, root: Path, source: Path) -> None:
        def tell(added: Added) -> None:
            text = f"{counted(added.known, 'run')} here already. " if added.known else ""
            if added.folder:
                text += f"What is new is in {added.folder}. To undo this, delete that folder."
            title = f"{counted(added.runs, 'run')} added" if added.folder else "Nothing is new"
            self._stage.ask(Account(title, text, added.notes))

        self.begin("Adding runs", partial(add_runs, source, root), tell, adds_runs=True)


def _new_result(register: Register, name: str, suffix: str) -> Path:
    if not register.root.exists():
        raise InputError("Nobody has taken part yet. Run a participant or some pilots first.")
    stem = f"{runs.safe_name(name)}-{datetime.now():%Y%m%d-%H%M%S}"
    return free_path(exports_folder() / f"{stem}{suffix}")


def _processes(register: Register) -> int | None:
    return 1 if len(register.runs) <= _FEW_RUNS else None


def _write_report(root: Path, out: Path, jobs: int | None, progress: Progress) -> list[str]:
    progress("Loading the statistics", 0, 0)
    extras.require("research", "The report")
    from nothanks_game.research.report import report

    notes: list[str] = []
    with gather([root], catalog.game, progress) as dataset, local_workers(jobs) as workers:
        findings = report(dataset, workers, notes.append, progress, catalog.analysis)
    progress("Drawing the figures", 0, 0)
    page = findings.html().encode()
    progress("Writing", 0, 0)
    replace_file(out, page)
    return notes


def _run_pilots(
    experiment: Experiment, root: Path, player: str, count: int, progress: Progress
) -> list[str]:
    """One after another, so that Stop is heard after any game."""
    register, pilot = Register(root), Pilot(experiment, catalog.game)
    names = list(pilot_ids(register, count, player))
    admissions = [register.admit(experiment, name, player) for name in names]
    games = [experiment.protocol.length_for(admission.group) for admission in admissions]

    def tell(index: int, played: int) -> None:
        progress(
            f"Games, with pilot {index + 1} of {count}", sum(games[:index]) + played, sum(games)
        )

    for index, admission in enumerate(admissions):
        pilot.run(admission, partial(tell, index))
    return names

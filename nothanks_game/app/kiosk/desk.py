"""The experimenter's screen: choose a protocol, start or resume a participant, export."""

from concurrent.futures import Future
from datetime import datetime
from functools import partial
from pathlib import Path

from nothanks_game.app.kiosk.session import EXIT_CHORD, Session
from nothanks_game.app.preferences import Preferences
from nothanks_game.engine.names import counted
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab import runs
from nothanks_game.lab.experiment import Experiment, Overrides, load_experiment, shipped
from nothanks_game.lab.export import Exported, export
from nothanks_game.lab.live_run import LiveRun, check_disk, check_startable
from nothanks_game.lab.runs import Status, StoredRun
from nothanks_game.system.background import in_background
from nothanks_game.system.folders import asset, data_folder
from nothanks_game.system.storage import free_path, replace_file
from nothanks_game.system.workers import Workers
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.platform.file_browser import open_folder
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.widgets.dialog import CANCEL, OK, Choice, Dialog
from nothanks_game.ui.widgets.fields import TextField
from nothanks_game.ui.widgets.lists import RowList

_SIGNS = {
    Status.FINISHED: (icons.CHECK, theme.GOOD),
    Status.INTERRUPTED: (icons.PAUSE, theme.ACCENT),
    Status.DECLINED: (icons.CROSS, theme.MUTED),
}


class DeskScene(Scene):
    def __init__(
        self,
        preferences: Preferences,
        protocol: Path,
        overrides: Overrides,
        out: Path | None = None,
        speed: float = 1.0,
    ) -> None:
        self.preferences = preferences
        self.path = protocol
        self.participant = TextField("Participant ID", limit=runs.MAX_ID_LENGTH)
        self._given = {protocol: overrides}
        """Protocols from the command line or dropped on the window."""
        self._custom = overrides.custom
        self._out = out
        self._speed = speed
        self._experiments: dict[Path, Experiment | InputError] = {}
        self._runs: list[StoredRun] = []
        self._protocol_list = RowList("Protocols")
        self._run_list = RowList("Runs")
        self._export: tuple[Future[Exported], Path] | None = None

    @property
    def root(self) -> Path:
        return self._out or runs.experiment_folder(self.path.stem)

    def enter(self) -> None:
        self.stage.on_drop = self.choose
        self.choose(self.path)

    def choose(self, path: Path) -> None:
        """Also reads everything again, so that edits made meanwhile count."""
        self.path = path
        own = sorted((data_folder() / "protocols").glob("*.toml"))
        if path not in (*shipped().values(), *own):
            self._given.setdefault(path, Overrides(custom=self._custom))
        self._experiments = {
            p: self._load(p) for p in dict.fromkeys([*shipped().values(), *own, *self._given])
        }
        self._protocol_list.select(list(self._experiments).index(path))
        self._runs, problems = runs.find_runs(self.root)
        self._run_list.selected = None
        self.participant.set(runs.next_free_id(self.root, self._runs), selected=True)
        self.stage.controls.focus = self.participant.name
        if problems:
            self.stage.toast(problems[0])

    def _load(self, path: Path) -> Experiment | InputError:
        try:
            return load_experiment(
                path, catalog.game, self._given.get(path) or Overrides(custom=self._custom)
            )
        except InputError as error:
            return error

    def _experiment(self) -> Experiment:
        experiment = self._experiments[self.path] = self._load(self.path)
        if isinstance(experiment, InputError):
            raise experiment
        return experiment

    def confirm(self) -> None:
        experiment, participant = self._experiment(), runs.checked_id(self.participant.text)
        resuming = check_startable(self.root, participant, None)
        check_disk(self.root, experiment.protocol.length)
        protocol = (
            runs.read_run(runs.run_folder(self.root, participant)).protocol()
            if resuming
            else experiment.protocol
        )
        verb, chord = "Resume" if resuming else "Start", EXIT_CHORD.title()
        text = (
            f"{protocol.title}, {counted(protocol.length, 'game')}. The screen will lock. "
            f"To leave, press {chord} and enter the exit code, {protocol.exit_code}."
        )
        go = Choice(verb, partial(self.start, participant), "return")
        self.stage.ask(
            Dialog(f"{verb} {participant}?", " ".join((text, *experiment.warnings)), [CANCEL, go])
        )

    def start(self, participant: str) -> None:
        run = LiveRun(self.root, self._experiment(), participant, catalog.game, speed=self._speed)
        Session(
            self.stage, self.preferences, run, self._speed, partial(self.stage.show, self)
        ).start()

    def new_protocol(self) -> None:
        path = free_path(data_folder() / "protocols" / "my-study.toml")
        replace_file(path, asset("new-protocol.toml").read_bytes())
        self.choose(path)
        show = Choice("Open its folder", partial(open_folder, path.parent), "return")
        text = (
            f"Edit {path} in any text editor. It is read again whenever you choose it or start it."
        )
        self.stage.ask(Dialog("A new protocol", text, [Choice("Close", None, "escape"), show]))

    def export(self) -> None:
        out = free_path(
            data_folder()
            / "exports"
            / f"{runs.safe_name(self.path.stem)}-{datetime.now():%Y%m%d-%H%M%S}"
        )
        self._export = (
            in_background(partial(export, [self.root], out, catalog.game, Workers())),
            out,
        )

    def update(self) -> None:
        if self._export and self._export[0].done():
            job, out = self._export
            self._export = None
            done = job.result()
            text = " ".join(
                (
                    f"{counted(done.runs, 'run')} and {counted(done.turns, 'turn')} are in {out}.",
                    *done.notes,
                )
            )
            self.stage.ask(
                Dialog("Exported", text, [Choice("Open the folder", partial(open_folder, out)), OK])
            )

    def draw(self, canvas: Canvas) -> None:
        heading, page = canvas.box.centred(1300, 900).inset(32, 24).cut_top(56, 12)
        canvas.text("Run an experiment", heading, theme.DISPLAY)
        widgets.links(
            canvas, heading.cut_right(300)[0], [("Quit", self.stage.quit, "ctrl+q")], "right"
        )
        left, right = page.cut_left(page.w * 0.42, 20)
        for box, draw in ((left, self._draw_protocols), (right, self._draw_participants)):
            widgets.plate(canvas, box)
            draw(canvas, box.inset(24, 18))

    def _draw_protocols(self, canvas: Canvas, box: Box) -> None:
        title, box = box.cut_top(34, 8)
        canvas.text("Protocol", title, theme.TITLE)
        foot, box = box.cut_bottom(theme.FINGER, 8)
        hint, box = box.cut_bottom(24, 8)
        paths = list(self._experiments)

        def draw_row(row: Box, index: int) -> None:
            experiment = self._experiments[paths[index]]
            upper, lower = row.inset(4, 7).rows(2)
            if isinstance(experiment, InputError):
                canvas.text(paths[index].name, upper, theme.LABEL)
                canvas.text("Has mistakes: choose it to see them", lower, theme.SMALL, theme.BAD)
            else:
                canvas.text(experiment.protocol.title, upper, theme.LABEL)
                facts = (
                    f"{experiment.game.title} · {counted(experiment.protocol.length, 'game')} · "
                    f"{paths[index].name}"
                )
                canvas.text(facts, lower, theme.SMALL, theme.MUTED)

        def choose(index: int) -> None:
            self.choose(paths[index])
            self._experiment()

        self._protocol_list.draw(canvas, box, len(paths), 60, draw_row, choose)
        canvas.text("Or drop a protocol file on this window.", hint, theme.SMALL, theme.FAINT)
        new, folder = foot.columns(2, 10)
        widgets.button(canvas, new, "New protocol", self.new_protocol)
        widgets.button(
            canvas, folder, "Protocols folder", partial(open_folder, data_folder() / "protocols")
        )

    def _draw_participants(self, canvas: Canvas, box: Box) -> None:
        title, box = box.cut_top(34, 8)
        canvas.text("Participant", title, theme.TITLE)
        entry, box = box.cut_top(50, 16)
        go, field = entry.cut_right(180, 10)
        self.participant.draw(canvas, field, "ID")
        typed = self.participant.text.strip()
        known = any(
            r.manifest.participant == typed and r.status is Status.INTERRUPTED for r in self._runs
        )
        widgets.button(
            canvas,
            go,
            "Resume" if known else "Start",
            self.confirm if typed else None,
            "return",
            primary=True,
        )
        foot, box = box.cut_bottom(theme.FINGER, 8)
        where, box = box.cut_bottom(24, 8)
        canvas.text(str(self.root), where, theme.SMALL, theme.FAINT)
        if not self._runs:
            canvas.text("Nobody has taken part yet.", box, theme.BODY, theme.MUTED, "centre")

        def offer(index: int) -> None:
            self.participant.set(self._runs[index].manifest.participant, selected=True)

        self._run_list.draw(
            canvas, box, len(self._runs), theme.FINGER, partial(self._draw_run, canvas), offer
        )
        merge, folder = foot.columns(2, 10)
        label = "Exporting…" if self._export else "Export"
        widgets.button(
            canvas, merge, label, self.export if self._runs and not self._export else None, "ctrl+e"
        )
        widgets.button(canvas, folder, "Open the data folder", partial(open_folder, self.root))

    def _draw_run(self, canvas: Canvas, row: Box, index: int) -> None:
        run = self._runs[index]
        manifest, status = run.manifest, run.status
        name, state, games, date = row.columns(4, 6)
        canvas.text(manifest.participant, name, theme.LABEL)
        sign, ink = _SIGNS[status]
        canvas.icon(sign, Box(state.x, state.cy - 9, 18, 18), ink)
        canvas.text(status.capitalize(), state.cut_left(26)[1], theme.SMALL, ink)
        progress = (
            f"{run.games_done} of {manifest.games}{', simulated' if manifest.pilot else ' games'}"
        )
        canvas.text(progress, games, theme.SMALL, theme.MUTED)
        canvas.text(
            manifest.started[:16].replace("T", " "), date, theme.SMALL, theme.MUTED, "right"
        )

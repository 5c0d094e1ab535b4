"""The protocols on the experimenter's screen, each read afresh whenever one is chosen."""

import re
from collections.abc import Callable
from pathlib import Path

from nothanks_game.app.kiosk.dialogs import Account
from nothanks_game.engine.names import counted
from nothanks_game.errors import InputError
from nothanks_game.games import catalog
from nothanks_game.lab.experiment import Experiment, Overrides, load_experiment, shipped
from nothanks_game.lab.last_used import own_protocols
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.lists import RowList


class ProtocolShelf:
    def __init__(self, path: Path, overrides: Overrides) -> None:
        self.path = path
        self._given = {path: overrides}
        """Protocols from the command line or dropped on the window."""
        self._plain = Overrides(custom=overrides.custom)
        self._experiments: dict[Path, Experiment | InputError] = {}
        self._list = RowList("Protocols")

    @property
    def overrides(self) -> Overrides:
        return self._given.get(self.path, self._plain)

    @property
    def font_file(self) -> Path | None:
        chosen = self._experiments[self.path]
        return chosen.font_file if isinstance(chosen, Experiment) else None

    def choose(self, path: Path) -> None:
        self.path = path
        known = [*shipped().values(), *own_protocols()]
        if path not in known:
            self._given.setdefault(path, self._plain)
        self._experiments = {p: self._load(p) for p in dict.fromkeys([*known, *self._given])}
        self._list.select(list(self._experiments).index(path))

    def experiment(self) -> Experiment | InputError:
        """The chosen one as its file is now, or its mistakes."""
        self._experiments[self.path] = self._load(self.path)
        return self._experiments[self.path]

    def checked(self, stage: Stage) -> Experiment | None:
        """The chosen one, unless it has mistakes, which are then shown."""
        experiment = self.experiment()
        if isinstance(experiment, Experiment):
            return experiment
        heading, *mistakes = re.split(r"\n  (?! )", str(experiment))
        points = [mistake.replace("\n    ", "\n") for mistake in mistakes]
        stage.ask(Account("That did not work", heading, points))
        return None

    def _load(self, path: Path) -> Experiment | InputError:
        try:
            return load_experiment(path, catalog.game, self._given.get(path, self._plain))
        except InputError as error:
            return error

    def draw(self, canvas: Canvas, box: Box, choose: Callable[[Path], object]) -> None:
        hint, box = box.cut_bottom(24, 4)
        paths = list(self._experiments)
        self._list.draw(
            canvas,
            box,
            len(paths),
            60,
            lambda row, index: self._draw_row(canvas, row, paths[index]),
            lambda index: choose(paths[index]),
        )
        canvas.text("Or drop a protocol file on this window.", hint, theme.SMALL, theme.FAINT)

    def _draw_row(self, canvas: Canvas, row: Box, path: Path) -> None:
        experiment = self._experiments[path]
        upper, lower = row.inset(4, 7).rows(2)
        if isinstance(experiment, InputError):
            canvas.text(path.name, upper, theme.LABEL)
            canvas.text("Has mistakes: choose it to see them", lower, theme.SMALL, theme.BAD)
        else:
            canvas.text(experiment.protocol.title, upper, theme.LABEL)
            games = counted(experiment.protocol.length, "game")
            facts = f"{experiment.game.title} · {games} · {path.name}"
            canvas.text(facts, lower, theme.SMALL, theme.MUTED)

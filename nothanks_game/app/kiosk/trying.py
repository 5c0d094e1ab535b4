"""The dialogs for trying a protocol out: its check, and the terms of a preview or of pilots."""

from collections.abc import Callable, Sequence
from functools import partial

from nothanks_game.app.kiosk.dialogs import WIDE, Account
from nothanks_game.engine.markup import isolated
from nothanks_game.engine.names import counted
from nothanks_game.lab.allotment import Allotment, allotments
from nothanks_game.lab.experiment import Experiment
from nothanks_game.lab.schedule import block_names, schedule
from nothanks_game.lab.synopsis import settings_in_words, size_in_words, step_in_words
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog
from nothanks_game.ui.widgets.lists import RowList, cells

_ROWS_IN_SIGHT = 6
_PILOT_COUNTS = (1, 2, 4, 10, 20, 50, 100)
_SAMPLE_ID = "P001"


def check_result(experiment: Experiment) -> Account:
    """What `lab check` prints, with a schedule for every group."""
    protocol = experiment.protocol
    points = [f"Warning: {warning}" for warning in experiment.warnings]
    for group in protocol.every_group:
        steps = schedule(protocol, _SAMPLE_ID, experiment.game.default_seats, None, group)
        whose = f"{_SAMPLE_ID} in the group ‘{isolated(group)}’" if group else _SAMPLE_ID
        points.append(f"The schedule of {whose}, {size_in_words(protocol, group)}:")
        for step in steps:
            kind, what, block, _ = step_in_words(experiment, step)
            place = f" · block {isolated(block)}" if block else ""
            points.append(f"{kind}: {isolated(what)}{place}")
    warned = f", but {counted(len(experiment.warnings), 'warning')}" if experiment.warnings else ""
    text = f"{isolated(protocol.title)}. {settings_in_words(protocol)}"
    return Account(f"No mistakes{warned}", text, points)


class _ListDialog(Dialog):
    """One row of a list is chosen, and then the main button pressed."""

    def __init__(
        self, title: str, text: str, rows: Sequence[tuple[str, str]], go: Choice, extra: float = 0
    ) -> None:
        height = theme.FINGER * min(len(rows), _ROWS_IN_SIGHT) + 1 + extra
        super().__init__(title, text, [CANCEL, go], self.draw_body, height, WIDE)
        self._rows = rows
        self._list = RowList("Options")
        self._list.select(0)

    @property
    def chosen(self) -> int:
        return self._list.selected or 0

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        def draw_row(row: Box, index: int) -> None:
            name, detail = cells(row, (0.3, 0.7))
            ink = theme.ACCENT if index == self.chosen else theme.TEXT
            canvas.text(self._rows[index][0], name, theme.LABEL, ink)
            canvas.text(self._rows[index][1], detail, theme.SMALL, theme.MUTED)

        self._list.draw(canvas, box, len(self._rows), theme.FINGER, draw_row)


class PreviewDialog(_ListDialog):
    def __init__(self, experiment: Experiment, start: Callable[[Allotment], object]) -> None:
        protocol, options = experiment.protocol, allotments(experiment.protocol)
        rows = [(o.name, " → ".join(block_names(protocol, o.row, o.group))) for o in options]
        text = "You see what a participant sees, and can skip any step. Nothing is kept."
        go = Choice("Preview", lambda: start(options[self.chosen]), "return")
        super().__init__("Preview as whom?", text, rows, go)


class PilotDialog(_ListDialog):
    def __init__(self, experiment: Experiment, start: Callable[[str, int], object]) -> None:
        rows = [(name, kind.motto) for name, kind in experiment.game.players.items()]
        rows += [(name, "Your own class") for name in experiment.overrides.custom]
        text = (
            "A model plays in the participant's chair, and answers questions at random. Its runs "
            "go into the data folder, marked as simulated, and are not pooled with people's."
        )
        go = Choice("Run pilots", lambda: start(rows[self.chosen][0], self._count), "return")
        super().__init__("Which model, and how many?", text, rows, go, theme.FINGER + 12)
        self._count = 4

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        foot, box = box.cut_bottom(theme.FINGER, 12)
        super().draw_body(canvas, box)
        label, rest = foot.cut_left(80)
        canvas.text("Pilots", label.inset(10, 0), theme.LABEL)
        areas = rest.cut_left(70 * len(_PILOT_COUNTS))[0].columns(len(_PILOT_COUNTS), 8)
        for count, area in zip(_PILOT_COUNTS, areas, strict=True):
            choose, name = partial(self._set_count, count), counted(count, "pilot")
            widgets.chip(canvas, area, str(count), count == self._count, choose, name)

    def _set_count(self, count: int) -> None:
        self._count = count

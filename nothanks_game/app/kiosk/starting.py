"""What the experimenter is told and asked before a run starts or resumes."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from nothanks_game.app.kiosk.dialogs import WIDE
from nothanks_game.app.kiosk.interruptions import EXIT_CHORD, EXIT_TAPS
from nothanks_game.engine.markup import isolated
from nothanks_game.engine.names import counted
from nothanks_game.lab.allotment import ahead, allotments
from nothanks_game.lab.experiment import Experiment
from nothanks_game.lab.markers import STREAM, Outlet
from nothanks_game.lab.recovery import broken_game
from nothanks_game.lab.register import Admission, Register
from nothanks_game.lab.schedule import block_names, row_by_number
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog
from nothanks_game.ui.widgets.lists import RowList, cells

_ROWS_IN_SIGHT = 6
_WARNINGS_SHOWN = 2
_HEADING = 32
_WARNING = 40


class StartDialog(Dialog):
    def __init__(
        self,
        register: Register,
        experiment: Experiment,
        admission: Admission,
        speed: float,
        start: Callable[[Admission], object],
        outlet: Outlet | None = None,
        eager: bool = False,
    ) -> None:
        """An `eager` one is only there for the recorder, and starts once that has connected."""
        self._outlet = outlet
        self._eager = eager
        self._listened_to = False
        self._admission = admission
        self._protocol = protocol = experiment.protocol
        broken = admission.resumes and broken_game(admission.resumes, experiment)
        verb = "Resume" if admission.resumes else "Start"
        games = protocol.length_for(admission.group)
        points = [
            f"{isolated(protocol.title)}, {counted(games, 'game')}. The screen will lock. To "
            f"leave, press {EXIT_CHORD.title()} or tap the top left corner {EXIT_TAPS} times, "
            f"and enter the exit code, {protocol.exit_code}.",
            *_cautions(register, experiment, admission, speed),
        ]
        if outlet:
            then = " The run starts as soon as a recorder has connected." if eager else ""
            points.append(f"Markers go out as the LSL stream {STREAM}.{then}")
        if broken:
            points.append(f"{broken.account} The run will be marked as damaged.")
        go = Choice("Carry on" if broken else verb, lambda: start(self._admission), "return")
        points += experiment.warnings[:_WARNINGS_SHOWN]
        if more := len(experiment.warnings[_WARNINGS_SHOWN:]):
            points.append(f"Tap the protocol to see {counted(more, 'more warning')}.")
        text = "\n".join(points)
        super().__init__(f"{verb} {admission.participant}?", text, [CANCEL, go], width=WIDE)
        self._go = go
        self._options = allotments(protocol)
        self._has_rows = len(self._options) > 1 and not admission.resumes
        self.body = self._draw_body
        if self._has_rows:
            self._tally = register.tally(experiment)
            self._proposed = admission.allotment
            self._rows = RowList("Rows")
            self._rows.select(self._options.index(admission.allotment))
            rows = theme.FINGER * min(len(self._options), _ROWS_IN_SIGHT)
            uneven = any(ahead(protocol, self._tally, option) for option in self._options)
            self._may_warn = uneven and not admission.test
            self.body_height = _HEADING + rows + 1  # Or rounding brings up a scroll bar.
            self.body_height += _WARNING if self._may_warn else 0
        self.body_height += _WARNING if outlet else 0

    def update(self, stage: Stage) -> None:
        if self._outlet and self._outlet.has_listener != self._listened_to:
            self._listened_to = not self._listened_to
            stage.motion.redraw()
            if self._eager and self._go.action:
                stage.ask(None)
                self._go.action()

    def _draw_body(self, canvas: Canvas, box: Box) -> None:
        if self._outlet:
            line, box = box.cut_top(_WARNING)
            if self._listened_to:
                _draw_notice(canvas, line, "A recorder has connected.", icons.CHECK, theme.GOOD)
            else:
                words = "No recorder has connected. Markers are lost until one does."
                _draw_notice(canvas, line, words, icons.ALERT, theme.BAD)
        if self._has_rows:
            self._draw_rows(canvas, box)

    def _draw_rows(self, canvas: Canvas, box: Box) -> None:
        heading, box = box.cut_top(_HEADING)
        canvas.text(self._why_this_row(), heading, theme.LABEL)
        if self._may_warn:
            warning, box = box.cut_bottom(_WARNING)
            self._draw_warning(canvas, warning.cut_top(10)[1])
        draw_row = partial(self._draw_row, canvas)
        self._rows.draw(canvas, box, len(self._options), theme.FINGER, draw_row, self._choose)

    def _draw_warning(self, canvas: Canvas, box: Box) -> None:
        if uneven := ahead(self._protocol, self._tally, self._admission.allotment):
            _draw_notice(canvas, box, uneven, icons.ALERT, theme.BAD)

    def _choose(self, index: int) -> None:
        group, row = self._options[index]
        self._admission = replace(self._admission, group=group, row=row)

    def _why_this_row(self) -> str:
        own = self._admission.allotment
        if own.row and own.row == row_by_number(self._protocol, self._admission.participant):
            why = "by the number in the ID"
        elif own == self._proposed and self._admission.test and own.group:
            why = "next among the tests"
        elif own == self._proposed and not ahead(self._protocol, self._tally, own):
            why = "the least used"
        else:
            why = "as you chose"
        what = f"Group: {own.name}" if own.group else f"Order of blocks: row {own.row}"
        return f"{what}, {why}. Tap another to change it."

    def _draw_row(self, canvas: Canvas, row: Box, index: int) -> None:
        option = self._options[index]
        widths = (0.34, 0.52, 0.14) if option.group else (0.11, 0.75, 0.14)
        name, order, count = cells(row, widths)
        ink = theme.ACCENT if option == self._admission.allotment else theme.TEXT
        canvas.text(option.name, name, theme.LABEL, ink)
        blocks = block_names(self._protocol, option.row, option.group) if option.row else []
        canvas.text(" → ".join(blocks), order, theme.SMALL, theme.MUTED)
        canvas.text(counted(self._tally[option], "run"), count, theme.SMALL, ink, "right")


def _draw_notice(canvas: Canvas, box: Box, words: str, sign: str, ink: theme.Colour) -> None:
    canvas.icon(sign, Box(box.x, box.cy - 11, 22, 22), ink)
    canvas.text(words, box.cut_left(32)[1], theme.LABEL, ink)


def _cautions(
    register: Register, experiment: Experiment, admission: Admission, speed: float
) -> Iterator[str]:
    if speed != 1 and admission.resumes and not admission.test:
        yield f"At speed {speed:g} this real run becomes a test, which reports leave out."
    elif speed != 1 or admission.test:
        yield "This is a test: it is marked so in the data, and reports leave it out."
    if admission.resumes:
        if (why := admission.resumes.exclusion) is not None:
            yield f"This run is excluded: {why}"
        yield from admission.resumes.damage
        return
    if settings := experiment.overrides.settings:
        yield f"With {', '.join(f'{name}={value}' for name, value in settings.items())}."
    if experiment.overrides.instances:
        yield f"With the instances in {experiment.overrides.instances}."
    for option, path in experiment.overrides.seat_instances.items():
        yield f"With {option}={path}."
    same = {run.manifest.run for run in register.of_design(experiment)}
    people = [run for run in register.runs if not (run.is_test or run.manifest.pilot)]
    if others := sum(run.manifest.run not in same for run in people):
        yield (
            f"This folder holds {counted(others, 'run')} with other games or questions. The "
            "export tells them apart, and a report does not pool them with this one."
        )

"""The panel beside the table, and what ties its tabs to the stepper."""

from collections.abc import Callable, Sequence
from functools import partial

import msgspec

from nothanks_game.actr.chunks import Chunk, ChunkGroup
from nothanks_game.engine import trace_export
from nothanks_game.engine.names import possessive, sentence
from nothanks_game.engine.records import Record
from nothanks_game.system.folders import data_folder
from nothanks_game.system.storage import free_path, replace_file
from nothanks_game.ui import widgets
from nothanks_game.ui.debugger import goals, timeline
from nothanks_game.ui.debugger.dialogs import Branch, BranchDialog, keys_dialog
from nothanks_game.ui.debugger.memory_tab import MemoryTab
from nothanks_game.ui.debugger.parameters_tab import ParametersTab
from nothanks_game.ui.debugger.predictions_tab import PredictionsTab
from nothanks_game.ui.debugger.retrieval_tab import RetrievalTab, summary_height
from nothanks_game.ui.debugger.stepper import Place, Stepper
from nothanks_game.ui.debugger.trace_tab import TraceTab
from nothanks_game.ui.debugger.what_if import WhatIf, can_be_asked
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, clamp
from nothanks_game.ui.platform import text_input
from nothanks_game.ui.scenes.stage import Stage
from nothanks_game.ui.tables.playback import Playback
from nothanks_game.ui.widgets.dialog import CANCEL, Choice, Dialog

TABS = ("Trace", "Retrieval", "Memory", "Predictions", "Parameters")


class Overlay:
    def __init__(
        self, stage: Stage, playback: Playback, branch: Branch, reload: Callable[[], object]
    ) -> None:
        self.stage = stage
        self.playback = playback
        self.stepper = Stepper(playback)
        self.stepper.on_miss = stage.toast
        self.tab = "Trace"
        self.notices: Sequence[str] = ()
        self._branch = branch
        self._reload = reload
        self._pinned: int | None = None
        self._trace = TraceTab(self.stepper)
        self._retrieval = RetrievalTab(self.stepper)
        self._by_model = {
            "Memory": MemoryTab(self.stepper, self._ask_about).draw,
            "Predictions": PredictionsTab(self.stepper).draw,
            "Parameters": ParametersTab(playback.setup, self._vary).draw,
        }

    @property
    def models(self) -> list[int]:
        roster = self.playback.table.roster
        return [seat for seat in range(len(roster.names)) if seat not in roster.people]

    @property
    def model(self) -> int | None:
        """Whose mind the last three tabs show: the one chosen, or else whoever is thinking."""
        place, models = self.stepper.place, self.models
        thinker = self.stepper.lines[place.line].seat if place else None
        return next((seat for seat in (self._pinned, thinker, *models) if seat in models), None)

    def layout(self, window: Box, share: float) -> tuple[Box, Box, Box]:
        """The panel, the timeline and what is left for the table, `share` of the way open."""
        width = clamp(window.w * 0.39, 500, 680)
        panel, rest = window.cut_right(width * share)
        strip, table = rest.cut_bottom((timeline.HEIGHT + 14) * share)
        strip = Box(strip.x + theme.MARGIN, strip.y, strip.w - 2 * theme.MARGIN, timeline.HEIGHT)
        return panel._replace(w=width), strip, table

    def draw(self, canvas: Canvas, panel: Box, strip: Box) -> None:
        stepper, playback = self.stepper, self.playback
        moment = (
            stepper.place,
            stepper.goal,
            playback.position,
            len(playback.turns),
            playback.paused,
        )
        canvas.still(("timeline", strip, *moment), partial(self._draw_timeline, canvas, strip))
        canvas.still(("panel", panel, self.tab, *moment), partial(self._draw_panel, canvas, panel))

    def _draw_timeline(self, canvas: Canvas, strip: Box) -> None:
        timeline.draw(
            canvas,
            strip,
            self.stepper,
            partial(goals.ask_goal, self.stage, self.stepper),
        )

    def _draw_panel(self, canvas: Canvas, panel: Box) -> None:
        canvas.fill(panel.inset(0, -1), theme.SHEET)
        title, body = panel.inset(18, 8).cut_top(theme.FINGER)
        keys, title = title.cut_right(96)
        canvas.text(self._title(), title.inset(6, 0), theme.TITLE)
        widgets.link(canvas, keys, "Keys", lambda: self.stage.ask(keys_dialog()), "?", "?")
        tabs, body = body.cut_top(theme.FINGER - 4, 4)
        widgets.tabs(
            canvas, tabs.inset(-6, 0), TABS, TABS.index(self.tab), lambda i: self._open(TABS[i])
        )
        actions, body = body.cut_bottom(theme.FINGER + 6, 10)
        self._draw_actions(canvas, actions.cut_top(theme.FINGER)[0])
        for notice in self.notices[:3]:
            height = canvas.paragraph(notice, body.inset(6, 0), theme.TINY, theme.BAD)
            body = body.cut_top(height + 4)[1]
        self._draw_tab(canvas, body)

    def _title(self) -> str:
        place, names = self.stepper.place, self.playback.table.roster.names
        seat = self.stepper.lines[place.line].seat if place else None
        seat = self.model if self.tab in self._by_model else seat
        if seat is None:
            return "Their thinking"
        what = "thinking" if seat in self.models else "move"
        return sentence(f"{possessive(names[seat])} {what}")

    def _open(self, tab: str) -> None:
        self.tab = tab

    def _pin(self, model: int) -> None:
        self._pinned = model

    def _draw_tab(self, canvas: Canvas, box: Box) -> None:
        if self.tab == "Trace":
            if self._retrieval.retrieval:
                summary, box = box.cut_bottom(summary_height(canvas), 14)
                canvas.fill(Box(box.x, summary.y - 7, box.w, 1), theme.PANEL_EDGE)
                self._retrieval.draw_summary(canvas, summary, partial(self._open, "Retrieval"))
            self._trace.draw(canvas, box)
        elif self.tab == "Retrieval":
            self._retrieval.draw(canvas, box)
        elif (model := self.model) is None:
            canvas.text("No model sits at this table.", box, theme.BODY, theme.MUTED, "centre")
        else:
            row, box = box.cut_top(theme.FINGER)
            label, row = row.cut_left(canvas.enlarged(52), 8)
            canvas.text("Model", label, theme.SMALL, theme.MUTED)
            names = self.playback.table.roster.names
            widgets.seat_chips(canvas, row, names, self.models, model, self._pin, "Model")
            self._by_model[self.tab](canvas, box, model)

    def _draw_actions(self, canvas: Canvas, box: Box) -> None:
        place = self.stepper.place
        play_on, rest = box.cut_left(box.w * 0.37, 6)
        what_if, rest = rest.cut_left(rest.w * 0.38, 6)
        copy, save = rest.columns(2, 6)
        widgets.button(
            canvas,
            play_on,
            "Play on from here",
            partial(self._ask_branch, place) if place else None,
            "b",
        )
        ask = partial(self._ask_what_if, place.turn) if place else None
        widgets.button(canvas, what_if, "What if…", ask, "w")
        widgets.button(
            canvas, copy, "Copy", partial(self._copy, place) if place else None, "c ctrl+c"
        )
        widgets.button(canvas, save, "Save…", self._ask_save if place else None, "s ctrl+s")
        canvas.controls.shortcut("f5", self._reload)

    def _ask_about(self, group: ChunkGroup, chunk: Chunk) -> None:
        """Go back to the last retrieval that the chunk competed in."""
        stepper, index = self.stepper, next(i for i, c in enumerate(group.chunks) if c is chunk)
        model = self.model
        for turn in range(stepper.place.turn if stepper.place else -1, -1, -1):
            for number, line in reversed(list(enumerate(stepper.lines_of(turn)))):
                found = line.retrieval
                if (
                    line.seat == model
                    and found
                    and found.group is group
                    and index < len(found.totals)
                ):
                    stepper.reveal(Place(turn, number))
                    self._retrieval.ask_about(index)
                    self._open("Retrieval")
                    return
        self.stage.toast(f"{chunk.name} has not competed in any retrieval yet.")

    def _ask_branch(self, place: Place) -> None:
        self.playback.pause(True)
        self.stage.ask(BranchDialog(self.stepper, place.turn, self._branch).dialog)

    def _vary(self, model: int, parameter: str) -> None:
        """In that model's latest decision."""
        place, turns = self.stepper.place, self.playback.turns
        so_far = range(place.turn if place else -1, -1, -1)
        turn = next((turn for turn in so_far if turns[turn].move.seat == model), None)
        if turn is None:
            self.stage.toast("Step to one of its decisions first, to see it with another value.")
        else:
            self._ask_what_if(turn, parameter)

    def _ask_what_if(self, turn: int, parameter: str = "") -> None:
        setup, moves = self.playback.setup, [turn.move for turn in self.playback.turns]
        if not can_be_asked(setup.lineup, moves[turn].seat):
            self.stage.toast("Step to a decision of a model that has parameters to change.")
            return
        self.playback.pause(True)
        self.stepper.goal = None
        record = Record(setup.record.header, moves)
        self.stage.ask(WhatIf(setup.lineup, record, turn + 1, parameter).dialog)

    def _copy(self, place: Place) -> None:
        setup, turn = self.playback.setup, self.playback.turns[place.turn]
        text = "\n".join(trace_export.as_text(setup.lineup, setup.record.header, [turn]))
        text_input.copy(text + "\n")
        self.stage.toast(f"Copied the trace of turn {place.turn + 1}.")

    def _ask_save(self) -> None:
        choices = [
            CANCEL,
            Choice("JSON", partial(self._save, ".json"), "j"),
            Choice("Text", partial(self._save, ".txt"), "return t"),
        ]
        self.stage.ask(
            Dialog("Save the whole trace", f"It goes into {data_folder() / 'traces'}.", choices)
        )

    def _save(self, suffix: str) -> None:
        setup = self.playback.setup
        header = setup.record.header
        game = (setup.lineup, header, self.playback.turns)
        if suffix == ".json":
            data = msgspec.json.encode(trace_export.as_json(*game))
        else:
            data = "\n".join(trace_export.as_text(*game)).encode()
        path = free_path(
            data_folder() / "traces" / f"{setup.lineup.game.name}-{header.seed}{suffix}"
        )
        replace_file(path, data + b"\n")
        self.stage.toast(f"Saved as {path}")

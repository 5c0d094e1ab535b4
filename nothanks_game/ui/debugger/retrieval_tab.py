"""One retrieval opened up: its candidates against the threshold, and why each lost."""

from collections.abc import Callable
from functools import partial

from nothanks_game.actr.memory import Candidate, Retrieval
from nothanks_game.engine.explanations import request_of, shown_parts, slots_of, why_not
from nothanks_game.engine.names import counted, signed
from nothanks_game.ui.debugger import captions
from nothanks_game.ui.debugger.stepper import Stepper
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets import charts
from nothanks_game.ui.widgets.fields import TextField
from nothanks_game.ui.widgets.lists import RowList, highlight

_IN_SCALE = 8
"""The bars are scaled to this many leading candidates and the threshold."""


def summary_height(canvas: Canvas) -> float:
    return (
        canvas.enlarged(26)
        + captions.height(canvas)
        + 4
        + _leading(canvas) * captions.row_height(canvas)
    )


def _leading(canvas: Canvas) -> int:
    return 2 if canvas.text_scale > 1 else 3


class RetrievalTab:
    def __init__(self, stepper: Stepper) -> None:
        self.stepper = stepper
        self.search = TextField("Find a chunk")
        self._list = RowList("Candidates")
        self._shown: tuple[Retrieval | None, str] = (None, "")
        self._ranking: list[int] = []
        self._found: list[int] = []

    @property
    def retrieval(self) -> Retrieval | None:
        """The one on the cursor's line, or else that mind's last before it in this turn."""
        place = self.stepper.place
        lines = self.stepper.lines[: place.line + 1] if place else []
        own = (line.retrieval for line in reversed(lines) if line.seat == lines[-1].seat)
        return next(filter(None, own), None)

    def ask_about(self, index: int) -> None:
        self.search.set("")
        if retrieval := self.retrieval:
            self._rank(retrieval)
            self._list.select(self._found.index(index))

    def draw_summary(self, canvas: Canvas, box: Box, opened: Callable[[], object]) -> None:
        """The leading candidates, under the trace."""

        def open_on(index: int) -> None:
            self.ask_about(index)
            opened()

        if (retrieval := self.retrieval) is None:
            return
        self._rank(retrieval)
        box = self._draw_heading(canvas, box, retrieval)
        for number, index in enumerate(self._ranking[: _leading(canvas)]):
            (row, box), name = box.cut_top(captions.row_height(canvas)), f"Leading {number}"
            highlight(canvas, row, False, name)
            canvas.control(Control(name, row, partial(open_on, index), focusable=False))
            self._draw_candidate(canvas, row.inset(10, 0), retrieval, retrieval.candidate(index))

    def draw(self, canvas: Canvas, box: Box) -> None:
        if (retrieval := self.retrieval) is None:
            note = "Step to a line that recalls or matches something to see what competed for it."
            canvas.paragraph(note, box.inset(20, 40), theme.BODY, theme.MUTED, "centre")
            return
        self._rank(retrieval)
        box = self._draw_heading(canvas, box.cut_top(6)[1], retrieval)
        field, box = box.cut_top(theme.FINGER - 4, 8)
        self.search.draw(
            canvas,
            field,
            "Find a chunk, such as: pot 4, tokens 10" if retrieval.request else "Find a chunk",
        )
        verdict, box = box.cut_bottom(canvas.enlarged(112), 8)

        def draw_row(row: Box, number: int) -> None:
            self._draw_candidate(canvas, row, retrieval, retrieval.candidate(self._found[number]))

        self._list.draw(canvas, box, len(self._found), captions.row_height(canvas), draw_row)
        canvas.panel(verdict, theme.PANEL, 12)
        chosen = self._list.selected
        if chosen is None:
            words = "Choose any chunk to ask why it lost." if self._found else "No chunk has that."
            canvas.text(words, verdict.inset(14), theme.SMALL, theme.MUTED, "centre")
        else:
            slots, words_box = verdict.inset(14, 8).cut_top(22, 2)
            canvas.text(
                slots_of(retrieval.group.chunks[self._found[chosen]]),
                slots,
                theme.TINY,
                theme.MUTED,
            )
            canvas.paragraph(why_not(retrieval, self._found[chosen]), words_box, theme.SMALL)

    def _rank(self, retrieval: Retrieval) -> None:
        wanted = self.search.text.casefold()
        if self._shown[0] is retrieval and self._shown[1] == wanted:
            return
        self._shown, self._ranking = (retrieval, wanted), retrieval.ranking()
        terms = [" ".join(term.split()) for term in wanted.split(",") if term.strip()]

        def suits(index: int) -> bool:
            chunk = retrieval.group.chunks[index]
            slots = f" {slots_of(chunk)},".casefold()
            return all(t in chunk.name.casefold() or f" {t}," in slots for t in terms)

        self._found = list(filter(suits, self._ranking)) if terms else self._ranking
        self._list.selected, self._list.scroller.offset = None, 0

    def _draw_heading(self, canvas: Canvas, box: Box, retrieval: Retrieval) -> Box:
        title, box = box.cut_top(canvas.enlarged(26))
        outcome = f"Retrieved {retrieval.chunk.name}" if retrieval.chunk else "Retrieval failed"
        if retrieval.weights is not None and retrieval.chunk:
            outcome = f"Blend, {retrieval.weights.max():.0%} {retrieval.chunk.name}"
        width = canvas.text(outcome, title.cut_left(title.w * 0.5)[0], theme.LABEL)
        threshold = retrieval.threshold
        limit = "no threshold" if threshold is None else f"threshold {signed(threshold, 2)}"
        facts = f"{counted(len(self._ranking), 'candidate')} · {limit}"
        canvas.text(facts, title.cut_left(width + 10)[1], theme.TINY, theme.MUTED, "right")
        asked, box = box.cut_top(captions.height(canvas), 4)
        captions.draw(canvas, request_of(retrieval), asked, theme.MUTED)
        return box

    def _draw_candidate(
        self, canvas: Canvas, row: Box, retrieval: Retrieval, candidate: Candidate
    ) -> None:
        upper, lower = captions.split(canvas, row)
        total, upper = upper.cut_right(64, 4)
        name, track = upper.cut_left(upper.w * 0.5, 8)
        if candidate.retrieved:
            canvas.icon(icons.CHECK, Box(name.right - 16, name.cy - 8, 16, 16), theme.GOOD)
        slots = list(candidate.chunk.slots.values())
        canvas.text(
            f"{candidate.chunk.name} → {slots[-1]}" if slots else candidate.chunk.name,
            name.cut_right(18)[1],
            theme.SMALL_BOLD,
        )
        canvas.text(signed(candidate.total, 2), total, theme.SMALL_BOLD, theme.TEXT, "right")
        captions.draw(canvas, shown_parts(candidate), lower, theme.FAINT)

        marks = retrieval.totals[self._ranking[:_IN_SCALE]].tolist()
        marks = [mark for mark in (*marks, retrieval.threshold) if mark is not None and mark > -1e9]
        low, high = min(marks, default=0) - 0.3, max(marks, default=0) + 0.1
        track = track.centred(track.w, 12)
        share = (candidate.total - low) / (high - low)
        charts.bar(canvas, track, share, theme.GOOD if candidate.retrieved else theme.TRACK)
        if retrieval.threshold is not None:
            x = track.x + track.w * (retrieval.threshold - low) / (high - low)
            canvas.fill(Box(x - 1, track.y - 5, 2, 22), theme.BAD)

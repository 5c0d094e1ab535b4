"""What a model has in mind now: its counts against the truth, its beliefs and its chunks."""

from collections.abc import Callable
from functools import partial

from nothanks_game.actr.chunks import Chunk, ChunkGroup
from nothanks_game.engine.explanations import slots_of
from nothanks_game.engine.names import possessive, referred, sentence, signed
from nothanks_game.engine.snapshots import Bars, ChunkListing, Grid, Scatter, Snapshot, WordGrid
from nothanks_game.ui import widgets
from nothanks_game.ui.debugger.scatter import draw_scatter
from nothanks_game.ui.debugger.stepper import Stepper
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables import beliefs
from nothanks_game.ui.widgets import charts
from nothanks_game.ui.widgets.lists import highlight
from nothanks_game.ui.widgets.scrolling import Scroller

_TITLE = 40
_ROW = 26
_CHART = 180
_BARS = 96
_SCATTER = 164
_AT_FIRST = 5


class MemoryTab:
    def __init__(self, stepper: Stepper, ask: Callable[[ChunkGroup, Chunk], object]) -> None:
        self.stepper = stepper
        self.about: int | None = None
        self._ask = ask
        self._scroller = Scroller("Memory list")
        self._opened: set[str] = set()
        self._activations: dict[int, tuple[ChunkListing, list[tuple[Chunk, float]]]] = {}

    def draw(self, canvas: Canvas, box: Box, model: int) -> None:
        playback = self.stepper.playback
        roster, snapshots = playback.table.roster, self.stepper.snapshots(model)
        others = [seat for seat in range(len(roster.names)) if seat != model] or [model]
        if self.about not in others:
            self.about = roster.viewer if roster.viewer in others else others[0]
        about = self.about
        all_its_own = snapshots and all(snapshot.seat is None for snapshot in snapshots)
        if len(others) > 1 and (not all_its_own or self._counts_any(model, others)):
            row, box = box.cut_top(theme.FINGER)
            label, row = row.cut_left(canvas.enlarged(52), 8)
            canvas.text("About", label, theme.SMALL, theme.MUTED)
            widgets.seat_chips(
                canvas, row, roster.names, others, about, self._choose_about, "About"
            )
        snapshots = tuple(snapshot for snapshot in snapshots if snapshot.seat in (None, about))
        self._activations = {
            k: v for k, v in self._activations.items() if any(v[0] is e for e in snapshots)
        }
        turns = playback.turns[: playback.position + 1]
        charted = bool(beliefs.estimates(turns, model, about))
        if not (snapshots or charted):
            absent = playback.began.absent.get(model) if playback.began else None
            note = absent or f"{roster.names[model]} keeps nothing in mind that can be shown."
            canvas.paragraph(note, box.inset(20, 40), theme.BODY, theme.MUTED, "centre")
            return
        heights = [_TITLE + self._height(canvas, snapshot) for snapshot in snapshots]
        chart_height = _TITLE + _CHART if charted else 0
        with self._scroller.area(canvas, box, sum(heights) + chart_height) as rest:
            if charted:
                title, rest = rest.cut_top(_TITLE)
                what = f"{possessive(roster.names[about])} {roster.game.hidden_quantity}"
                canvas.text(sentence(f"{what}, as counted"), title, theme.LABEL)
                chart, rest = rest.cut_top(_CHART)
                beliefs.draw_count_chart(canvas, chart.inset(6, 0), roster, turns, model, about)
            for snapshot, height in zip(snapshots, heights, strict=True):
                area, rest = rest.cut_top(height)
                if canvas.in_sight(area):
                    self._draw_snapshot(canvas, area, snapshot, model)

    def _counts_any(self, model: int, others: list[int]) -> bool:
        playback = self.stepper.playback
        turns = playback.turns[: playback.position + 1]
        return any(beliefs.estimates(turns, model, other) for other in others)

    def _chunks(self, listing: ChunkListing) -> list[tuple[Chunk, float]]:
        if id(listing) not in self._activations:
            self._activations[id(listing)] = listing, listing.activations()
        return self._activations[id(listing)][1]

    def _choose_about(self, seat: int) -> None:
        self.about = seat

    def _height(self, canvas: Canvas, snapshot: Snapshot) -> float:
        if isinstance(snapshot, Bars):
            return canvas.enlarged(_BARS)
        if isinstance(snapshot, Scatter):
            return canvas.enlarged(_SCATTER)
        if isinstance(snapshot, Grid | WordGrid):
            return (len(snapshot.rows) + 1) * (_ROW + 4) + 6
        count = len(self._chunks(snapshot))
        shown = count if snapshot.title in self._opened else min(count, _AT_FIRST)
        return shown * _chunk_row(canvas) + 6

    def _draw_snapshot(self, canvas: Canvas, box: Box, snapshot: Snapshot, model: int) -> None:
        roster = self.stepper.playback.table.roster
        name = "" if snapshot.seat is None else roster.names[snapshot.seat]
        title, body = box.cut_top(_TITLE)
        words = snapshot.title.format(name=referred(name), whose=possessive(name))
        if (
            isinstance(snapshot, ChunkListing)
            and (count := len(self._chunks(snapshot))) > _AT_FIRST
        ):
            more, title = title.cut_right(110)
            label = "Fewer" if snapshot.title in self._opened else f"All {count:,}"
            toggle = partial(self._opened.symmetric_difference_update, {snapshot.title})
            widgets.chip(canvas, more, label, False, toggle, f"All of {snapshot.title}")
        canvas.text(sentence(words), title, theme.LABEL)
        if isinstance(snapshot, Bars):
            charts.columns(
                canvas, body.inset(0, 4), snapshot.labels, snapshot.values, roster.colours[model]
            )
        elif isinstance(snapshot, Scatter):
            colour = roster.colours[model if snapshot.seat is None else snapshot.seat]
            draw_scatter(canvas, body.cut_bottom(6)[1], snapshot, colour)
        elif isinstance(snapshot, Grid):
            _draw_grid(canvas, body.cut_bottom(6)[1], snapshot)
        elif isinstance(snapshot, WordGrid):
            _draw_board(canvas, body.cut_bottom(6)[1], snapshot)
        else:
            self._draw_listing(canvas, body, snapshot)

    def _draw_listing(self, canvas: Canvas, box: Box, listing: ChunkListing) -> None:
        chunks, step = self._chunks(listing), _chunk_row(canvas)
        first = max(int(-box.y / step), 0)
        for number in range(
            first, min(int(box.h / step), len(chunks), first + int(canvas.box.h / step) + 2)
        ):
            row = Box(box.x, box.y + number * step, box.w, step)
            chunk, level = chunks[number]
            if not canvas.in_sight(row):
                continue
            name = f"Chunk {chunk.name}"
            highlight(canvas, row, False, name)
            canvas.control(
                Control(name, row, partial(self._ask, listing.group, chunk), focusable=False)
            )
            lost = listing.threshold is not None and level < listing.threshold
            ink = theme.FAINT if lost else theme.TEXT
            upper, lower = row.inset(10, 0).cut_top(_ROW)
            figure, upper = upper.cut_right(canvas.enlarged(150 if lost else 50), 4)
            label, slots = (upper, lower) if lower.h else upper.cut_left(84, 4)
            canvas.text(chunk.name, label, theme.SMALL_BOLD, ink)
            canvas.text(slots_of(chunk), slots, theme.TINY, theme.FAINT if lost else theme.MUTED)
            words = f"below threshold  {signed(level, 2)}" if lost else signed(level, 2)
            canvas.text(words, figure, theme.SMALL, ink, "right")


def _chunk_row(canvas: Canvas) -> float:
    """Larger text puts a chunk's slots on a line of their own."""
    return 2 * _ROW if canvas.text_scale > 1 else _ROW


def _draw_headings(canvas: Canvas, box: Box, table: Grid | WordGrid) -> list[list[Box]]:
    """Gives the cells that they head, row by row."""
    widest = max(canvas.width_of(label, theme.TINY) for label in table.rows)
    side = min(max(widest + 10, box.w / (len(table.columns) + 1)), box.w / 2)
    heading, *rows = (row.cut_left(side) for row in box.rows(len(table.rows) + 1, 3))
    for label, cell in zip(table.columns, heading[1].columns(len(table.columns), 3), strict=True):
        canvas.text(label, cell, theme.TINY, theme.MUTED, "centre")
    for label, (cell, _) in zip(table.rows, rows, strict=True):
        canvas.text(label, cell, theme.TINY, theme.MUTED)
    return [rest.columns(len(table.columns), 3) for _, rest in rows]


def _draw_grid(canvas: Canvas, box: Box, grid: Grid) -> None:
    highest = max((value for row in grid.values for value in row), default=0) or 1
    for values, cells in zip(grid.values, _draw_headings(canvas, box, grid), strict=True):
        for value, cell in zip(values, cells, strict=True):
            canvas.panel(
                cell, theme.mix(theme.PANEL, theme.HEAT, round(max(value, 0) / highest, 1)), 5
            )
            canvas.text(signed(value, grid.digits), cell, theme.SMALL, theme.TEXT, "centre")


def _draw_board(canvas: Canvas, box: Box, board: WordGrid) -> None:
    for row, cells in enumerate(_draw_headings(canvas, box, board)):
        for column, cell in enumerate(cells):
            words = board.cells[row][column]
            canvas.panel(cell, theme.RAISED if words else theme.PANEL, 5)
            if (row, column) in board.ringed:
                canvas.outline(cell, theme.ACCENT, 5, 2)
            canvas.text(words, cell.inset(4, 0), theme.SMALL, theme.TEXT, "centre")

"""The heap between the two seats, with a button for each take."""

from collections.abc import Sequence
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables.menu import Menu
from nothanks_game.ui.tables.score_rows import draw_final_score
from nothanks_game.ui.tables.seats import draw_identity, draw_plate, whose_turn
from nothanks_game.ui.tables.table import Moment, Table
from nothanks_game.ui.widgets import button
from tests.example_games.nim.game import GAME, TAKES, State

ROWS, COLUMNS = 3, 7
SEAT_HEIGHT = 80


def draw_heap(canvas: Canvas, box: Box, stones: int) -> None:
    cells = [cell for row in box.rows(ROWS, 0) for cell in row.columns(COLUMNS, 0)]
    for cell in cells[:stones]:
        canvas.disc(cell.centre, 0.4 * min(cell.w, cell.h), theme.ACCENT)


class NimTable(Table[State]):
    def duration(self, turn: Turn[State]) -> float:
        return 0

    def draw(self, canvas: Canvas, box: Box, moment: Moment[State]) -> None:
        state = moment.state
        seats, rest = box.inset(theme.MARGIN).cut_top(SEAT_HEIGHT, theme.GAP)
        buttons, rest = rest.cut_bottom(theme.BUTTON, theme.GAP)
        status, heap = rest.cut_bottom(theme.BUTTON, theme.GAP)

        takes = {turn.move.seat: f"Took {turn.move.action}" for turn in moment.history}
        for seat, place in enumerate(seats.columns(2, theme.GAP)):
            draw_plate(canvas, place, seat, seat in GAME.to_act(state))
            draw_identity(canvas, place.inset(theme.GAP), self.roster, seat, takes.get(seat, ""))

        draw_heap(canvas, heap.centred(560, 240), state.stones)
        if state.stones:
            words = whose_turn(self.roster, moment, state.mover)
            canvas.text(words, status, theme.STATUS, theme.TEXT, "centre")

        places = buttons.centred(560, theme.BUTTON).columns(len(TAKES), theme.GAP)
        for take, place in zip(TAKES, places, strict=True):
            allowed = state.mover in moment.may_act and take in GAME.legal(state)
            press = partial(moment.act, state.mover, take) if allowed else None
            button(canvas, place, f"Take {take}", press, take)

    def draw_results(
        self, canvas: Canvas, box: Box, turns: Sequence[Turn[State]], elapsed: float
    ) -> None:
        rows = box.centred(560, 2 * SEAT_HEIGHT + theme.GAP).rows(2, theme.GAP)
        for seat, score in enumerate(GAME.scores(turns[-1].after)):
            detail = "Took the last stone" if score else ""
            draw_final_score(canvas, rows[seat], self.roster, seat, detail, str(score), bool(score))


TABLE = NimTable
MENU = Menu(
    tagline="Take the last stone",
    rules="Take one, two or three stones from the heap in turn. Whoever takes the last wins.",
    draw_emblem=partial(draw_heap, stones=ROWS * COLUMNS),
    ladder=("counter",),
)

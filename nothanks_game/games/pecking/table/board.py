"""The perches on their branch, at the table and in the results."""

from collections.abc import Sequence

from nothanks_game.engine.words import say, say_list, say_of
from nothanks_game.games.pecking.rules import PERCHES, Row, holder, points, scores
from nothanks_game.games.pecking.table import art
from nothanks_game.games.pecking.table.layout import Board, board_in
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.tables import score_rows
from nothanks_game.ui.tables.table import Roster

_A_PERCH = 0.3
RESULTS_SECONDS = _A_PERCH * len(PERCHES) + theme.FLIGHT


def draw_perches(
    canvas: Canvas, board: Board, roster: Roster, rows: tuple[Row, Row], shown: Sequence[float]
) -> None:
    """`shown` is how far each perch's outcome has come into sight."""
    art.draw_branch(canvas, board.branch)
    for perch, column, share in zip(PERCHES, board.columns, shown, strict=True):
        seat = holder(rows, perch) if share else None
        sign = Box.around((column.cx, board.branch.cy), min(column.w - 34, 124), 36)
        fill: theme.Colour
        words, fill, ink = say("points", count=perch), theme.PAPER, theme.INK
        if seat is not None:
            fill = theme.mix(fill, roster.colours[seat], round(share, 1))
            words = f"{roster.names[seat]} +{perch}"
            won = board.slot(seat == roster.viewer, perch).inset(-4 * share)
            canvas.panel(won, roster.colours[seat], board.card.w / 10 + 4)
        elif share:
            words, fill, ink = say("pecking_tied"), theme.SUNKEN, theme.TEXT
        canvas.panel(sign.moved(0, 2), theme.faded(theme.SHADOW, 0.35), 18)
        canvas.panel(sign, fill, 18)
        canvas.text(words, sign.inset(8, 0), theme.HEADING, ink, "centre")


def tie_words(roster: Roster, rows: tuple[Row, Row]) -> str:
    if points(rows, 0) != points(rows, 1):
        return ""
    if (seat := holder(rows, 1)) is None:
        return say("pecking_level_nobody")
    return say_of(roster.names[seat], "pecking_level")


def draw_results(
    canvas: Canvas, box: Box, roster: Roster, rows: tuple[Row, Row], elapsed: float
) -> None:
    page = box.centred(900, 1000 if canvas.upright else 760)
    far, rest = page.cut_top(76, 14)
    note, rest = rest.cut_bottom(30, 4)
    near, rest = rest.cut_bottom(76, 14)
    board = board_in(rest, canvas.upright)
    shown = [phase(elapsed, _A_PERCH * index, _A_PERCH) for index in range(len(PERCHES))]
    draw_perches(canvas, board, roster, rows, shown)
    done, totals = elapsed >= RESULTS_SECONDS - theme.FLIGHT, scores(rows)
    for seat, plate in ((roster.viewer, near), (1 - roster.viewer, far)):
        for perch, card in zip(PERCHES, rows[seat], strict=True):
            art.draw_card(canvas, board.slot(plate is near, perch), board.card, card, 1)
        held = [perch for perch in PERCHES if shown[perch - 1] and holder(rows, perch) == seat]
        crowned = done and totals[seat] > totals[1 - seat]
        room = score_rows.draw_final_score(
            canvas, plate, roster, seat, roster.labels[seat], str(sum(held)), crowned
        )
        if held or done:
            canvas.text(_perch_words(held), room, theme.BODY, theme.MUTED, "right")
    if done:
        canvas.text(tie_words(roster, rows), note, theme.LABEL, theme.TEXT, "centre")


def _perch_words(held: Sequence[int]) -> str:
    return say("pecking_perches", count=len(held), perches=say_list([str(perch) for perch in held]))

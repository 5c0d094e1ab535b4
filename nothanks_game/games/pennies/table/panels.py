"""The payoff chart, the latest rounds and the results."""

from itertools import pairwise

from nothanks_game.engine.names import possessive, sentence, signed
from nothanks_game.engine.words import say, say_of
from nothanks_game.games.pennies.rules import DIGGER, HIDER, Round, State, running_payoffs
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import ease_out
from nothanks_game.ui.tables import score_rows
from nothanks_game.ui.tables.table import Roster
from nothanks_game.ui.widgets import charts

RESULTS_SECONDS = theme.COUNT_UP + theme.FLIGHT
_ROLES = ("pennies_digs", "pennies_hides")
_CELL = 28


def role(roster: Roster, seat: int) -> str:
    return " · ".join(filter(None, (say(_ROLES[seat]), roster.labels[seat])))


def draw_chart(
    canvas: Canvas, box: Box, roster: Roster, played: tuple[Round, ...], rounds: int
) -> None:
    widgets.plate(canvas, box)
    seat = roster.viewer
    totals, colour = running_payoffs(played, seat), roster.colours[seat]
    label = say_of(roster.names[seat], "pennies_coins")
    span = min(min(totals) - 1, -5), max(max(totals) + 1, 5)
    curve = charts.Curve(label, list(enumerate(totals)), colour)
    plot = charts.line_chart(
        canvas, box.inset(18, 10), [curve], (0, rounds), say("pennies_axis"), span, snug=True
    )
    canvas.disc(plot.at(curve.points[-1]), 4.5, colour)


def draw_latest(canvas: Canvas, box: Box, roster: Roster, played: tuple[Round, ...]) -> None:
    """Only finished rounds, so never a choice that is still secret."""
    widgets.plate(canvas, box)
    title, rest = box.inset(16, 10).cut_top(22)
    canvas.text(say("pennies_latest"), title, theme.SMALL_BOLD, theme.MUTED)
    note, rest = rest.cut_bottom(20)
    canvas.text(say("pennies_latest_note"), note, theme.TINY, theme.FAINT)
    for seat, row in zip((DIGGER, HIDER), rest.centred(rest.w, 72).rows(2), strict=True):
        name, cells = row.cut_left(58)
        canvas.text(roster.names[seat], name.cut_right(4)[1], theme.SMALL, theme.TEXT)
        for index, both in enumerate(played[-int(cells.w // _CELL) :]):
            cell = Box(cells.x + index * _CELL, row.cy - 14, _CELL - 3, 28)
            won = both.winner == seat
            if won:
                canvas.panel(cell, roster.colours[seat], 7)
            style, ink = (theme.SMALL_BOLD, theme.INK) if won else (theme.SMALL, theme.MUTED)
            canvas.text(say(f"pennies_{both[seat]}_letter"), cell, style, ink, "centre")


def draw_results(canvas: Canvas, box: Box, roster: Roster, state: State, elapsed: float) -> None:
    played = state.played[: round(len(state.played) * ease_out(elapsed / theme.COUNT_UP))]
    plates, rest = (box if canvas.upright else box.centred(box.w, 500)).cut_top(92, theme.GAP)
    for seat, plate in enumerate(plates.columns(2, theme.GAP)):
        wins = sum(both.winner == seat for both in played)
        detail = say("pennies_won", role=role(roster, seat), count=wins)
        crowned = elapsed >= theme.COUNT_UP and state.payoff_of(seat) > 0
        score = signed(2 * wins - len(played), plus=True)
        score_rows.draw_final_score(canvas, plate, roster, seat, detail, score, crowned)
    if not roster.blind:  # It would be advice for the next run.
        cut = rest.cut_bottom if canvas.upright else rest.cut_right
        habits, rest = cut(330, theme.GAP)
        _draw_habits(canvas, habits, roster, state.played)
    draw_chart(canvas, rest, roster, played, state.rounds)


def _draw_habits(canvas: Canvas, box: Box, roster: Roster, played: tuple[Round, ...]) -> None:
    widgets.plate(canvas, box)
    seat = roster.viewer
    after_a_win = [a[seat] is b[seat] for a, b in pairwise(played) if a.winner == seat]
    after_a_loss = [a[seat] is b[seat] for a, b in pairwise(played) if a.winner != seat]
    habits = {
        "Went left": [both[seat] == "left" for both in played],
        "Stayed put after a win": after_a_win,
        "Stayed put after a loss": after_a_loss,
    }
    title, rest = box.inset(20, 16).cut_top(30, 8)
    canvas.text(sentence(f"{possessive(roster.names[seat])} habits"), title, theme.HEADING)
    for label, moves in habits.items():
        words, rest = rest.cut_top(34)
        track, rest = rest.cut_top(14, 26)
        share = sum(moves) / len(moves) if moves else 0
        figure, words = words.cut_right(56)
        canvas.text(label, words, theme.BODY, theme.MUTED)
        canvas.text(f"{share:.0%}" if moves else "–", figure, theme.LABEL, theme.TEXT, "right")
        charts.bar(canvas, track, share, roster.colours[seat])
        canvas.fill(Box(track.cx - 1, track.y - 3, 2, track.h + 6), theme.TEXT)
    note = "A tossed coin would be near the mark at 50%. Anything far from it can be learned."
    canvas.paragraph(note, rest, theme.SMALL, theme.MUTED)

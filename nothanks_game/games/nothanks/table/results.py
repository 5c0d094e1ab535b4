"""The reckoning: cards counted up, tokens revealed and taken off, and the nine cards left out."""

from nothanks_game.engine.names import signed
from nothanks_game.engine.standings import Standing, standings
from nothanks_game.engine.words import say
from nothanks_game.games.nothanks.rules import State, card_points, scores
from nothanks_game.games.nothanks.table import art, panels
from nothanks_game.games.nothanks.table.layout import hand_layout
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, clamp
from nothanks_game.ui.drawing.motion import ease_out, phase
from nothanks_game.ui.tables import score_rows, seats
from nothanks_game.ui.tables.table import Roster

_TOKENS_AT = theme.COUNT_UP + 0.1
_SORT_AT = _TOKENS_AT + 0.6
SECONDS = _SORT_AT + theme.FLIGHT
_TWO_LINES = 120
"""A row this high has its hand under its figures."""


def draw(canvas: Canvas, box: Box, roster: Roster, state: State, elapsed: float) -> None:
    count = len(roster.names)
    box = box.centred(box.w, count * (280 if canvas.upright else 108) + 110)
    removed, board = box.cut_bottom(76, 16)
    rows = board.rows(count, 8)
    places = standings(scores(state), lowest_wins=True)
    ranking = sorted(range(count), key=lambda seat: places[seat].score)
    share = phase(elapsed, _SORT_AT, theme.FLIGHT) if elapsed < SECONDS else 1.0
    for seat in reversed(ranking):
        row = rows[seat].toward(rows[ranking.index(seat)], share)
        _draw_row(canvas, row, roster, seat, state, places[seat], elapsed)
    _draw_removed(canvas, removed, state, elapsed)


def _draw_row(
    canvas: Canvas,
    row: Box,
    roster: Roster,
    seat: int,
    state: State,
    standing: Standing,
    elapsed: float,
) -> None:
    ranked = elapsed >= _SORT_AT
    winner = ranked and standing.place == 1
    rest = score_rows.draw_place(canvas, row, seat, standing.place if ranked else None)
    two_lines = canvas.upright and row.h >= _TWO_LINES
    rest, below = rest.cut_top(rest.h * 0.4) if two_lines else (rest, None)
    identity, rest = rest.cut_left(170, 8)
    seats.draw_identity(canvas, identity, roster, seat, roster.labels[seat])
    total, rest = rest.cut_right(92, 6)
    tokens, rest = rest.cut_right(140, 6)
    cards, hand = rest.cut_right(112, 10)
    room = below.cut_bottom(6)[1] if below else hand.centred(hand.w, 68)
    room = room.moved(0, -row.y)  # The same wherever the row has slid to.
    laid_out = hand_layout(state.hands[seat], room._replace(y=0.0), 110)
    spare = (room.h - max((card.bottom for card in laid_out.values()), default=0)) / 2
    top = row.y + room.y + spare
    panels.draw_hand(canvas, {card: box.moved(0, top) for card, box in laid_out.items()})

    points = round(card_points(state.hands[seat]) * ease_out(elapsed / theme.COUNT_UP))
    canvas.text(say("nothanks_card_points", count=points), cards, theme.BODY, theme.MUTED, "right")
    held = round(state.tokens[seat] * clamp((elapsed - _TOKENS_AT) / 0.5))
    chip, words = tokens.inset(6, 0).cut_left(28, 6)
    art.draw_token(canvas, chip.centre, 26)
    spent = say("nothanks_less_tokens", count=held) if elapsed >= _TOKENS_AT else "?"
    canvas.text(spent, words, theme.BODY, theme.MUTED)
    ink = theme.ACCENT if winner else theme.TEXT
    canvas.text(signed(points - held), total, theme.DISPLAY, ink, "right")


def _draw_removed(canvas: Canvas, box: Box, state: State, elapsed: float) -> None:
    width = (box.h - 12) * art.ASPECT
    strip = box.centred(9 * (width + 8) + 250, box.h)
    widgets.plate(canvas, strip.inset(-10, -2))
    words, row = strip.inset(8, 6).cut_left(230, 12)
    canvas.text(say("nothanks_left_out"), words, theme.LABEL, theme.MUTED, "centre")
    for index, (card, slot) in enumerate(zip(state.removed, row.columns(9), strict=True)):
        place = slot.centred(width, slot.h)
        share = phase(elapsed, 0.5 + 0.11 * index, theme.MOVE)
        art.draw_flip(canvas, card, place, place, share, small=True)

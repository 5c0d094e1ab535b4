"""A seat at the table: who it is and its hand."""

from collections.abc import Hashable, Mapping, Sequence

from nothanks_game.engine.names import signed
from nothanks_game.engine.words import say
from nothanks_game.games.nothanks.rules import Action, Hand, State, card_points
from nothanks_game.games.nothanks.table import art, timing
from nothanks_game.games.nothanks.table.layout import SeatLayout, hand_layout
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Moment, Roster

_REASON_STYLES = theme.BODY, theme.SMALL, theme.Style(13)
_CRAMPED_STYLES = tuple(theme.Style(size) for size in range(13, 8, -1))
"""The last are for enlarged text, which they bring back to about its usual size."""


def places(layout: SeatLayout, hand: Hand) -> Mapping[int, Box]:
    return hand_layout(hand, layout.hand, layout.tallest)


def seat_key(layout: SeatLayout, seat: int, moment: Moment[State]) -> Hashable:
    """All that `draw_seat` depends on."""
    state, turn = moment.state, moment.moving
    elapsed = moment.elapsed if turn and turn.move.seat == seat else None
    holdings = state.hands[seat], state.tokens[seat], state.seat == seat, state.over
    return layout.panel, seat, elapsed, moment.revealed, moment.thinking == seat, *holdings


def draw_seat(
    canvas: Canvas, layout: SeatLayout, roster: Roster, seat: int, moment: Moment[State]
) -> None:
    state = moment.state
    turn, elapsed = moment.moving, moment.elapsed or 0.0
    mine = turn is not None and turn.move.seat == seat
    landed = turn.before if turn and mine and elapsed < timing.TOKEN_FLIGHT else state
    seats.draw_plate(canvas, layout.panel, seat, state.seat == seat and not state.over)
    points = card_points(landed.hands[seat])
    total, identity = layout.header.cut_right(58 if layout.header.w > 180 else 46, 2)
    number, caption = total.centred(total.w, 42).cut_top(26)
    canvas.text(str(points), number, theme.NUMBER, theme.TEXT, "right")
    canvas.text(say("nothanks_in_cards"), caption, theme.TINY, theme.MUTED, "right")
    details = [roster.labels[seat]] if roster.labels[seat] else []
    if seat == roster.owner:
        details.append(say("nothanks_score", score=signed(points - landed.tokens[seat])))
    elif moment.revealed or roster.open_tokens:
        count = landed.tokens[seat]
        held = f"holds {count}" if moment.revealed else say("nothanks_tokens", count=count)
        details = [*(details if identity.w > 170 else []), held]
    thinking = moment.thinking == seat and seat not in roster.people
    seats.draw_identity(canvas, identity, roster, seat, " · ".join(details), thinking)

    now = places(layout, state.hands[seat])
    if turn and mine and turn.move.action == Action.TAKE and elapsed < timing.CARD_FLIGHT:
        before = places(layout, turn.before.hands[seat])
        share = phase(elapsed, 0, theme.MOVE)
        for card in sorted(before, reverse=True):
            box = before[card].toward(now[card], share) if share < 1 else now[card]
            art.draw_small(canvas, card, card - 1 not in before, box, now[card])
    else:
        draw_hand(canvas, now)


def draw_hand(canvas: Canvas, cards: Mapping[int, Box]) -> None:
    for card in sorted(cards, reverse=True):
        art.draw_small(canvas, card, card - 1 not in cards, cards[card])


def draw_reason(canvas: Canvas, box: Box, reason: str) -> None:
    """Where room is short, the footnote is left out, and only then is the reason very small."""
    canvas.panel(box, theme.TEXT, theme.CONTROL_RADIUS)
    whole = box.inset(14, 9)
    foot, above = whole.cut_bottom(canvas.line_height(theme.TINY))
    if style := _largest_in(canvas, above, reason, _REASON_STYLES):
        canvas.text("A game with a hint is not rated.", foot, theme.TINY, theme.PAPER_DIM_INK)
    else:
        style = _largest_in(canvas, whole, reason, _CRAMPED_STYLES) or _CRAMPED_STYLES[-1]
    canvas.paragraph(reason, whole, style, theme.INK)


def _largest_in(
    canvas: Canvas, box: Box, text: str, styles: Sequence[theme.Style]
) -> theme.Style | None:
    return next((s for s in styles if canvas.height_of(text, box.w, s) <= box.h), None)

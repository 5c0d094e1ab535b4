"""A seat at the table: who it is and its hand."""

from collections.abc import Hashable, Mapping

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


def draw_reason(canvas: Canvas, corner: Box, reason: str) -> None:
    """A hint's reason covers a corner of the table, and grows upward if it needs more room."""
    note = canvas.line_height(theme.TINY)
    for style in (theme.BODY, theme.SMALL, theme.Style(13)):
        if (height := canvas.height_of(reason, corner.w - 28, style) + note + 20) <= corner.h:
            break
    height = max(height, corner.h)
    box = Box(corner.x, corner.bottom - height, corner.w, height)
    canvas.panel(box, theme.TEXT, theme.CONTROL_RADIUS)
    foot, words = box.inset(14, 9).cut_bottom(note)
    canvas.paragraph(reason, words, style, theme.INK)
    canvas.text("A game with a hint is not rated.", foot, theme.TINY, theme.PAPER_DIM_INK)

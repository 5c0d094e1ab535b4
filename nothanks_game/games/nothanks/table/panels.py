"""A seat at the table: who it is, its hand, and what it last did."""

from collections.abc import Hashable, Mapping, Sequence
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import signed
from nothanks_game.engine.words import say
from nothanks_game.games.nothanks.rules import Action, Hand, State, card_points
from nothanks_game.games.nothanks.table import art, timing
from nothanks_game.games.nothanks.table.layout import SeatLayout, hand_layout
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Moment, Roster


def places(roster: Roster, seat: int, layout: SeatLayout, hand: Hand) -> Mapping[int, Box]:
    return hand_layout(hand, layout.hand, 92 if seat == roster.viewer else 72)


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
    total, identity = layout.header.cut_right(58, 2)
    number, caption = total.centred(total.w, 42).cut_top(26)
    canvas.text(str(points), number, theme.NUMBER, theme.TEXT, "right")
    canvas.text(say("nothanks_in_cards"), caption, theme.TINY, theme.MUTED, "right")
    details = [roster.labels[seat]] if roster.labels[seat] else []
    if seat == roster.owner:
        details.append(say("nothanks_score", score=signed(points - landed.tokens[seat])))
    elif moment.revealed:
        details = [*(details if identity.w > 170 else []), f"holds {landed.tokens[seat]}"]
    thinking = moment.thinking == seat and seat not in roster.people
    seats.draw_identity(canvas, identity, roster, seat, " · ".join(details), thinking)

    now = places(roster, seat, layout, state.hands[seat])
    if turn and mine and turn.move.action == Action.TAKE and elapsed < timing.CARD_FLIGHT:
        before = places(roster, seat, layout, turn.before.hands[seat])
        share = phase(elapsed, 0, theme.MOVE)
        for card in sorted(before, reverse=True):
            box = before[card].toward(now[card], share) if share < 1 else now[card]
            art.draw_small(canvas, card, card - 1 not in before, box, now[card])
    else:
        draw_hand(canvas, now)


def draw_hand(canvas: Canvas, cards: Mapping[int, Box]) -> None:
    for card in sorted(cards, reverse=True):
        art.draw_small(canvas, card, card - 1 not in cards, cards[card])


def last_go(history: Sequence[Turn[State]], seat: int) -> list[Turn[State]]:
    """The seat's last move, and before that the take which let it move again, if there was one."""
    for index in range(len(history) - 1, -1, -1):
        if history[index].move.seat == seat:
            return [t for t in history[max(index - 1, 0) : index + 1] if t.move.seat == seat]
    return []


def draw_last_go(
    canvas: Canvas, layout: SeatLayout, roster: Roster, seat: int, moment: Moment[State]
) -> None:
    """Bubbles on the panel's edge. In an experiment, tapping one or the panel flags that move."""
    state = moment.state
    turns = last_go(moment.history, seat)
    if state.seat == seat:
        turns = [turn for turn in turns[-1:] if turn.move.action == Action.TAKE]
    if not turns or seat == roster.owner:
        return
    flags = [turn.move.turn in moment.flagged for turn in turns]
    for brief in (False, True):
        words = [_words(turn, state, brief) for turn in turns]
        widths = [widgets.pill_width(canvas, w, f) for w, f in zip(words, flags, strict=True)]
        if sum(widths) + 6 <= layout.panel.w:
            break
    if any(flags):
        canvas.outline(layout.panel, theme.TOKEN, theme.RADIUS, 3.5)
    if moment.flag:
        name = f"Flag {roster.names[seat]}"
        if widgets.glow(canvas, name) > 0.5 and not any(flags):
            canvas.outline(layout.panel, theme.MUTED, theme.RADIUS, 2)
        press = partial(moment.flag, turns[-1].move.turn)
        canvas.control(Control(name, layout.panel, press), theme.RADIUS)
    x = layout.panel.cx - (sum(widths) + 6 * (len(widths) - 1)) / 2
    for turn, text, flagged, width in zip(turns, words, flags, widths, strict=True):
        rise = 1 - phase(moment.elapsed or 0, 0, theme.QUICK) if turn is moment.moving else 0
        centre = (x + width / 2, layout.panel.bottom + 8 * rise)
        fill = theme.ACCENT if turn.move.action == Action.TAKE else theme.TEXT
        if flagged:
            widgets.pill(canvas, centre, text, theme.ALERT, theme.TEXT, icons.FLAG)
        else:
            widgets.pill(canvas, centre, text, fill, theme.INK)
        if moment.flag:
            press = partial(moment.flag, turn.move.turn)
            area = Box.around(centre, width, theme.FINGER)
            canvas.control(Control(f"Flag {roster.names[seat]}: {text}", area, press))
        x += width + 6


def _words(turn: Turn[State], state: State, brief: bool) -> str:
    card = turn.before.card
    if turn.move.action == Action.TAKE:
        return say("nothanks_bubble_took", card=card)
    if brief:
        return say("nothanks_bubble_brief")
    return say(
        "nothanks_bubble_pass" if card == state.card else "nothanks_bubble_passed", card=card
    )


def draw_reason(canvas: Canvas, corner: Box, reason: str) -> None:
    """A hint's reason covers a corner of the table, and grows upward if it needs more room."""
    height = max(canvas.height_of(reason, corner.w - 24, theme.SMALL) + 20, corner.h)
    box = Box(corner.x, corner.bottom - height, corner.w, height)
    canvas.panel(box, theme.TEXT, theme.CONTROL_RADIUS)
    canvas.paragraph(reason, box.inset(12, 10), theme.SMALL, theme.INK)

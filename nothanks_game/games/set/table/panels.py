"""The strip above the cards: each seat with its score and last set, and the deck."""

from functools import partial

from nothanks_game.engine.names import signed
from nothanks_game.engine.words import say
from nothanks_game.games.set.rules import State, scores
from nothanks_game.games.set.table import art, timing
from nothanks_game.games.set.table.layout import Layout, pile_places
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Moment, Roster


def tally(state: State, seat: int) -> str:
    sets, wrong = say("set_sets", count=len(state.won[seat])), state.wrong[seat]
    return say("set_tally", sets=sets, count=wrong) if wrong else sets


def draw_seat(
    canvas: Canvas, plate: Box, roster: Roster, seat: int, moment: Moment[State], picking: bool
) -> None:
    turn, state = moment.moving, moment.state
    moving = turn is not None and turn.move.seat == seat
    if turn and timing.clears(turn):
        landed = (moment.elapsed or 0.0) >= timing.shown_for(turn, roster.people) + theme.FLIGHT
        state = state if landed else turn.before
    seats.draw_plate(canvas, plate, seat, moving or picking)
    pile = pile_places(plate)
    narrow = plate.w < 200
    score, identity = plate.inset(8 if narrow else 14, 0).cut_right(30 if narrow else 54, 4)
    if pile:
        identity = identity._replace(w=pile[0].x - identity.x - 6)
    detail = roster.labels[seat] or tally(state, seat)
    detail = detail if state.tries[seat] else say("set_sits_out")
    seats.draw_identity(canvas, identity, roster, seat, "" if narrow else detail)
    style = theme.NUMBER if narrow else theme.DISPLAY
    canvas.text(signed(scores(state)[seat]), score, style, theme.TEXT, "right")
    hidden = moment.paused and not moment.revealed
    for number, box in enumerate(pile):
        if state.won[seat] and not hidden:
            canvas.image(partial(art.face, state.won[seat][-1][number]), box)
        else:
            canvas.outline(box, theme.PANEL_EDGE, 5, 1.5)
    last = next((turn for turn in reversed(moment.history) if turn.move.seat == seat), None)
    if last and seat not in roster.people:
        seats.offer_flag(canvas, plate, roster, moment, last)


def draw_deck(canvas: Canvas, layout: Layout, state: State) -> None:
    """Under a limit on the sets, what is left of the game is those, not the cards."""
    left, to_go = len(state.deck), state.rules.sets - state.cleared
    for layer in range(min(left // 12, 3), -1, -1) if left else ():
        canvas.image(art.back, layout.deck.moved(1.5 * layer, 2 * layer))
    if state.rules.level:
        return
    if not left:
        canvas.outline(layout.deck, theme.TRACK, 6, 1.5)
    limited = to_go < (left + len(state.table)) // 3
    number, word = layout.deck_caption.centred(layout.deck_caption.w, 48).cut_top(28)
    canvas.text(str(to_go if limited else left), number, theme.NUMBER, theme.TEXT, "centre")
    canvas.text(
        say("set_deck_to_go" if limited else "set_deck_cards"),
        word,
        theme.TINY,
        theme.MUTED,
        "centre",
    )

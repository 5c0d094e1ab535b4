"""A seat's cards with what hints have said of them, and the cards and tokens in flight."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial

from nothanks_game.engine.match import Turn
from nothanks_game.engine.words import say
from nothanks_game.games.hanabi import rules
from nothanks_game.games.hanabi.cards import (
    NO_CLUES,
    SUIT,
    Card,
    Clues,
    Quality,
    candidates,
    is_last_copy,
)
from nothanks_game.games.hanabi.rules import HAND, QUALITY_OF, SLOT_OF, State
from nothanks_game.games.hanabi.table import art, timing
from nothanks_game.games.hanabi.table.layout import HandLayout, Layout, discard_spots
from nothanks_game.games.hanabi.table.palette import NIGHT, SUITS
from nothanks_game.ui.drawing import icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.tables.table import Moment

LAST_COPIES = "last_copies"


def draw_hand(
    canvas: Canvas,
    layout: Layout,
    place: HandLayout,
    seat: int,
    moment: Moment[State],
    face_up: bool,
    preview: Quality | None = None,
    held: Callable[[int, Box], Box] = lambda _, box: box,
) -> None:
    """`preview` is a hint not yet given. `held` says where the pointer has put a slot's card."""
    state = moment.state
    turn, elapsed = moment.moving, moment.elapsed or 0.0
    hand, clues = state.hands[seat], state.clues[seat]
    in_flight = turn is not None and elapsed < timing.FLIGHT
    if turn and in_flight and turn.move.seat != seat:
        clues = turn.before.clues[seat]
    named = preview or (None if in_flight else _last_hint(moment.history, seat))
    for slot, (card, known) in enumerate(zip(hand, clues, strict=True)):
        shown, box, strip = card if face_up else None, place.cards[slot], place.strips[slot]
        marked = named in card
        if (dealt := _dealt(moment, seat, slot)) < 1:
            if dealt > 0:
                art.draw_flight(canvas, layout.deck, box, dealt, shown, NO_CLUES)
            continue
        if turn and turn.move.seat == seat and slot >= SLOT_OF.get(turn.move.action, HAND):
            behind = 1 - phase(elapsed, timing.SLIDE_STARTS, theme.MOVE)
            shift = behind * (place.cards[1].x - place.cards[0].x)
            box, strip = box.moved(shift, 0), strip.moved(shift, 0)
        canvas.image(partial(art.clue_strip, known), strip)
        box = held(slot, box)
        art.draw_card(canvas, box, shown, known)
        lit = canvas.motion.follow(("touched", seat, slot), float(marked))
        if marked:
            canvas.outline(
                box.inset(-3),
                theme.mix(theme.PANEL, theme.FOCUS, round(lit, 1)),
                box.w / 10 + 3,
                2.5,
            )
        elif preview:
            canvas.panel(box, theme.faded(theme.PANEL, 0.6), box.w / 10)
        if marks_last_copy(moment, shown, known):
            art.draw_last_copy(canvas, box)
    for slot, (card, caption) in enumerate(zip(hand, place.captions, strict=False)):
        _draw_caption(canvas, caption, slot, len(hand), named if named in card else None)


def condition(moment: Moment[State], seat: int) -> Hashable:
    """All of a moment that a seat's hand is drawn from."""
    turn, progress = moment.moving, moment.elapsed
    if turn and (turn.move.seat != seat or turn.move.action in QUALITY_OF):
        progress = min(progress or 0.0, timing.FLIGHT) // timing.FLIGHT  # Only the landing shows.
    return moment.state, len(moment.history), progress, LAST_COPIES in moment.extras


def marks_last_copy(moment: Moment[State], shown: Card | None, known: Clues) -> bool:
    """A card that faces away is marked only if the hints alone tell that it is one."""
    state = moment.state
    return LAST_COPIES in moment.extras and all(
        is_last_copy(card, state.stacks, state.discards)
        for card in ((shown,) if shown else candidates(known))
    )


def _last_hint(history: Sequence[Turn[State]], seat: int) -> Quality | None:
    """A hint stays marked until its receiver has moved."""
    move = history[-1].move if history else None
    return QUALITY_OF.get(move.action) if move and move.seat != seat else None


def _dealt(moment: Moment[State], seat: int, slot: int) -> float:
    """How far a slot's card has come from the deck."""
    turn = moment.moving
    if moment.elapsed is None:
        return 1.0
    if turn is None:
        return phase(moment.elapsed, (2 * slot + seat) * timing.DEAL_STEP, timing.FLIGHT)
    drew = turn.move.seat == seat and len(turn.after.deck) < len(turn.before.deck)
    return (
        phase(moment.elapsed, timing.DRAW_STARTS, timing.FLIGHT) if drew and slot == HAND - 1 else 1
    )


def _draw_caption(canvas: Canvas, box: Box, slot: int, held: int, named: Quality | None) -> None:
    if named is None:
        words = {0: say("hanabi_oldest"), held - 1: say("hanabi_newest")}.get(slot, "")
        canvas.text(words, box.moved(0, -3), theme.TINY, theme.FAINT, "centre")
        return
    tag = box.centred(box.w - 16, box.h - 4).moved(0, -2)
    canvas.panel(tag, SUITS[named] if isinstance(named, str) else theme.TEXT, tag.h / 2)
    words = say(f"hanabi_{named}") if isinstance(named, str) else say("hanabi_rank", rank=named)
    canvas.text(words, tag.inset(4, 0), theme.SMALL_BOLD, NIGHT, "centre")


def draw_flights(
    canvas: Canvas,
    layout: Layout,
    places: Sequence[HandLayout],
    turn: Turn[State],
    elapsed: float,
    face_up: bool,
    let_go: Box | None,
) -> None:
    """`places` is by seat. `let_go` is where a person left the card, if not in its slot."""
    before = turn.before
    seat, action, share = turn.move.seat, turn.move.action, phase(elapsed, 0, timing.FLIGHT)
    card = rules.card_laid(before, action)
    if card is None:
        token = layout.hints[turn.after.hints]
        for slot in rules.slots_touched(before, action) if share < 1 else ():
            end = Box.around(places[1 - seat].cards[slot].centre, token.w, token.h)
            canvas.image(art.hint_token, token.toward(end, share))
        return
    start = let_go or places[seat].cards[SLOT_OF[action]]
    back_up = None if face_up else before.clues[seat][SLOT_OF[action]]
    stack = layout.stacks[SUIT[card.colour]]
    if turn.after.hints > before.hints and share < 1:
        token = layout.hints[before.hints]
        canvas.image(
            art.hint_token, Box.around(start.centre, token.w, token.h).toward(token, share)
        )
    if timing.scored(turn):
        if share < 1:
            art.draw_flight(canvas, start, stack, share, card, back_up)
        reach = stack.h * (0.8 + 0.14 * card.rank)
        art.draw_sparks(
            canvas, stack.centre, reach, card.colour, (elapsed - timing.FLIGHT) / timing.SPARKS
        )
        return
    spot = discard_spots(layout.discards, turn.after.discards)[-1]
    if not timing.misplayed(turn):
        if share < 1:
            art.draw_flight(canvas, start, spot, share, card, back_up)
    elif elapsed < timing.REJECTED:
        askew = stack.moved(0, stack.h * 0.3)
        art.draw_flight(canvas, start, askew, share, card, back_up)
        if share == 1:
            canvas.disc((askew.right - 4, askew.y + 4), 15, theme.ALERT)
            canvas.icon(icons.CROSS, Box.around((askew.right - 4, askew.y + 4), 20, 20), theme.TEXT)
    else:
        onward = phase(elapsed, timing.REJECTED, timing.FLIGHT)
        art.draw_flight(canvas, stack.moved(0, stack.h * 0.3), spot, onward, card, None)

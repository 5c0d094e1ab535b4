"""The display: each colour's cards rise into the night, and the last hands are turned over."""

from functools import partial

from nothanks_game.engine.words import say, say_of
from nothanks_game.games.hanabi.cards import COLOURS, NO_CLUES, RANKS, Card
from nothanks_game.games.hanabi.rules import DISASTERS, HAND, PERFECT, State
from nothanks_game.games.hanabi.table import art, timing
from nothanks_game.games.hanabi.table.palette import NIGHT, SUITS
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.motion import phase
from nothanks_game.ui.tables import seats
from nothanks_game.ui.tables.table import Roster

_COLOUR_STEP, _RANK_STEP = 0.18, 0.08
SECONDS = 4 * (_COLOUR_STEP + _RANK_STEP) + timing.FLIGHT + timing.SPARKS

_RATINGS = (
    (PERFECT, "hanabi_rating_25"),
    (21, "hanabi_rating_21"),
    (16, "hanabi_rating_16"),
    (11, "hanabi_rating_11"),
    (6, "hanabi_rating_6"),
    (0, "hanabi_rating_0"),
)


def ending(state: State) -> str:
    if state.disasters == DISASTERS:
        return say("hanabi_over_lost")
    return say("hanabi_over_complete" if state.score == PERFECT else "hanabi_over")


def draw(canvas: Canvas, box: Box, roster: Roster, state: State, elapsed: float) -> None:
    side, sky = box.cut_bottom(370, 16) if canvas.upright else box.cut_right(400, 16)
    canvas.panel(sky, NIGHT)
    words, field = sky.inset(24, 16).cut_top(34, 12)
    if elapsed >= SECONDS - theme.FLIGHT:
        rating = next(say(key) for least, key in _RATINGS if state.score >= least)
        line = ending(state) if state.disasters == DISASTERS else rating
        canvas.text(line, words, theme.LEAD, theme.TEXT, "centre")
    for index, column in enumerate(field.columns(len(COLOURS))):
        _draw_column(
            canvas, column, COLOURS[index], state.stacks[index], elapsed - index * _COLOUR_STEP
        )
    tally, hands = side.cut_bottom(150, 12)
    areas = hands.columns(2, 12) if canvas.upright else hands.rows(2, 12)
    for seat, area in zip((1 - roster.viewer, roster.viewer), areas, strict=True):
        _draw_hand(canvas, area, roster, seat, state, elapsed)
    widgets.plate(canvas, tally)
    lines = (
        (
            say("hanabi_tally_played"),
            say("hanabi_tally_share", count=sum(state.stacks), total=PERFECT),
        ),
        (
            say("hanabi_tally_disasters"),
            say("hanabi_tally_share", count=state.disasters, total=DISASTERS),
        ),
        (
            say("hanabi_tally_discarded"),
            say("hanabi_tally_cards", count=len(state.discards) - state.disasters),
        ),
    )
    for (label, figure), row in zip(lines, tally.inset(22, 14).rows(len(lines)), strict=True):
        canvas.text(label, row, theme.BODY, theme.MUTED)
        canvas.text(figure, row, theme.HEADING, theme.TEXT, "right")


def _draw_column(canvas: Canvas, column: Box, colour: str, height: int, elapsed: float) -> None:
    foot, room = column.cut_bottom(26, 8)
    canvas.image(partial(art.sign, colour, None), foot.centred(24, 24))
    cells = room.rows(len(RANKS), 6)[::-1]
    places = [cell.centred(cell.h * art.ASPECT, cell.w / art.ASPECT) for cell in cells]
    for place in places[height:]:
        canvas.outline(place, theme.mix(NIGHT, SUITS[colour], 0.25), place.w / 10, 1.5)
    for rank, place in zip(RANKS[:height], places, strict=False):
        if share := phase(elapsed, (rank - 1) * _RANK_STEP, timing.FLIGHT):
            rising = place._replace(y=places[0].toward(place, share).y)
            canvas.image(partial(art.face, Card(colour, rank)), rising, min(3 * share, 1))
    if height:
        lit = (elapsed - (height - 1) * _RANK_STEP - timing.FLIGHT) / timing.SPARKS
        art.draw_sparks(canvas, places[height - 1].centre, 50 + 14 * height, colour, round(lit, 6))


def _draw_hand(
    canvas: Canvas, box: Box, roster: Roster, seat: int, state: State, elapsed: float
) -> None:
    widgets.plate(canvas, box)
    identity, rest = box.inset(20, 14).centred(box.w, 180).cut_top(44, 8)
    seats.draw_identity(canvas, identity, roster, seat, roster.labels[seat])
    caption, row = rest.cut_top(24, 6)
    canvas.text(say_of(roster.names[seat], "hanabi_last_cards"), caption, theme.SMALL, theme.MUTED)
    for slot, (card, cell) in enumerate(zip(state.hands[seat], row.columns(HAND, 6), strict=False)):
        place = cell.centred(min(cell.w, cell.h * art.ASPECT), cell.w / art.ASPECT)
        share = phase(elapsed, 0.3 + 0.1 * slot, theme.MOVE) if seat == roster.viewer else 1
        art.draw_flight(canvas, place, place, share, card, NO_CLUES)

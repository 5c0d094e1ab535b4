"""Where everything lies, from the table's box alone."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from nothanks_game.games.hanabi.cards import COLOURS, SUIT, Card
from nothanks_game.games.hanabi.rules import DISASTERS, HAND, HINTS
from nothanks_game.games.hanabi.table.art import ASPECT
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.geometry import Box

_WIDTH, _HEIGHT = 756, 604
"""Of the table at its smallest, without the move log."""
_LOG = 280
_UPRIGHT_SIZE = (876, 1290)


class HandLayout(NamedTuple):
    panel: Box
    identity: Box
    note: Box
    """Under the name."""
    buttons: Box
    captions: tuple[Box, ...]
    cards: tuple[Box, ...]
    strips: tuple[Box, ...]


class Layout(NamedTuple):
    near: HandLayout
    far: HandLayout
    hint_chips: Box
    supplies: Box
    deck: Box
    hints: tuple[Box, ...]
    disasters: tuple[Box, ...]
    display: Box
    """The score and the stacks: where a card is dropped to play it."""
    score: Box
    stacks: tuple[Box, ...]
    discards: Box
    status: Box
    log: Box | None


class _Plan(NamedTuple):
    near: HandLayout
    far: HandLayout
    hint_chips: Box
    supplies: Box
    display: Box
    discards: Box
    status: Box
    log: Box | None
    unit: float


@lru_cache(maxsize=4)
def table_layout(box: Box, playing: bool) -> Layout:
    """Only for someone who is `playing` is there room for the hints and the buttons."""
    room = box.inset(12, 0).cut_bottom(14)[1]
    plan = _stacked(room, playing) if box.h >= theme.UPRIGHT * box.w else _abreast(room, playing)
    supplies, display, unit = plan.supplies, plan.display, plan.unit
    score, row = display.centred(display.w, 128 * unit).cut_top(30 * unit, 4 * unit)
    deck, tokens = (
        supplies.inset(10 * unit, 0).centred(supplies.w, 132 * unit).cut_left(62 * unit, 10 * unit)
    )
    hints, disasters = tokens.cut_top(20 * unit)[1].cut_top(54 * unit, 24 * unit)
    return Layout(
        plan.near,
        plan.far,
        plan.hint_chips,
        supplies,
        Box(deck.x, deck.y + 8 * unit, deck.w, deck.w / ASPECT),
        tuple(_square(c, 24 * unit) for line in hints.rows(2) for c in line.columns(HINTS // 2)),
        tuple(_square(cell, 31 * unit) for cell in disasters.columns(DISASTERS)),
        display,
        score,
        tuple(_card_in(cell.inset(2.5, 0)) for cell in row.columns(len(COLOURS))),
        plan.discards,
        plan.status,
        plan.log,
    )


def _abreast(room: Box, playing: bool) -> _Plan:
    """The buttons are beside the cards, and the stacks between the supplies and the discards."""
    beside = _LOG + theme.GAP if room.w >= max(room.h, _WIDTH + _LOG + theme.GAP) else 0
    unit = min((room.w - beside) / _WIDTH, room.h / _HEIGHT, 1.6)
    width = min(room.w - beside, (_WIDTH + 40) * unit)
    main, log = room.centred(width + beside, _HEIGHT * unit), None
    if beside:
        log, main = main.cut_right(_LOG, theme.GAP)
    far, rest = main.cut_top((216 if playing else 194) * unit, 8 * unit)
    near, rest = rest.cut_bottom(194 * unit)
    status, middle = rest.cut_bottom(36 * unit)
    chips, above = far.inset(12, 0).cut_bottom(4 * unit)[1].cut_bottom(max(46 * unit, theme.FINGER))
    supplies, middle = middle.cut_left(196 * unit, 10)
    discards, display = middle.cut_right(196 * unit, 10)

    def hand(panel: Box, height: float) -> HandLayout:
        inner = panel._replace(h=height).inset(14, 5 * unit)
        side = (inner.w - HAND * 90 * unit) / 2
        left, rest = inner.cut_left(side - 6, 6)
        buttons, row = rest.cut_right(side - 8, 8)
        return _hand(panel, left, row, buttons, unit)

    mine = hand(near, near.h - 6 * unit)
    theirs = hand(far, above.h if playing else far.h - 6 * unit)
    return _Plan(mine, theirs, chips, supplies, display, discards, status, log, unit)


def _stacked(room: Box, playing: bool) -> _Plan:
    """For an upright window: the buttons go under the cards, and the stacks get a row."""
    unit = 1.5 * min(room.w / _UPRIGHT_SIZE[0], room.h / _UPRIGHT_SIZE[1])
    buttons_height, chips_height = (theme.BUTTON + 14, 58) if playing else (0, 0)
    hand_height = 186 * unit + buttons_height
    middle_height = 282 * unit + 44
    spare = room.h - 2 * hand_height - chips_height - middle_height
    log = None
    if spare > 120:
        log, room = room.cut_bottom(spare - theme.GAP, theme.GAP)
    far, rest = room.cut_top(hand_height + chips_height, theme.GAP)
    near, rest = rest.cut_bottom(hand_height)
    status, rest = rest.cut_bottom(44)
    stock, display = rest.cut_top(rest.h * 0.52)
    supplies, discards = stock.cut_left(220 * unit, theme.GAP)

    def hand(panel: Box, gap: float) -> HandLayout:
        buttons, inner = panel.inset(14, 8).cut_bottom(buttons_height, gap)
        left, row = inner.cut_left(132, 6)
        return _hand(panel, left, row, buttons, unit * 0.9)

    theirs = hand(far, chips_height)
    chips = theirs.buttons._replace(y=theirs.buttons.y - chips_height + 6, h=chips_height - 6)
    return _Plan(hand(near, 0), theirs, chips, supplies, display, discards, status, log, unit)


def _hand(panel: Box, left: Box, row: Box, buttons: Box, unit: float) -> HandLayout:
    identity, note = left.cut_top(6)[1].cut_top(44, 8)
    captions, row = row.cut_top(21 * unit, unit)
    strips, cards = row.cut_bottom(37 * unit, 4 * unit)
    return HandLayout(
        panel,
        identity,
        note,
        buttons,
        tuple(captions.columns(HAND)),
        tuple(map(_card_in, cards.columns(HAND))),
        tuple(cell.inset(3 * unit, 0) for cell in strips.columns(HAND)),
    )


def _card_in(cell: Box) -> Box:
    height = min(cell.h, cell.w / ASPECT)
    return cell.centred(height * ASPECT, height)


def _square(cell: Box, side: float) -> Box:
    return Box.around(cell.centre, side, side)


def discard_rows(discards: Box) -> list[Box]:
    """One for each colour, under the title."""
    return discards.inset(10, 7).cut_top(22)[1].rows(len(COLOURS))


@lru_cache(maxsize=4)
def discard_spots(discards: Box, cards: tuple[Card, ...]) -> Sequence[Box]:
    """In the cards' order. A row is sorted by rank, and has room for all ten of its colour."""
    rows, spots = discard_rows(discards), []
    for index, card in enumerate(cards):
        row = rows[SUIT[card.colour]]
        cell = row.cut_left(20)[1].columns(10)[0]
        earlier = sum(
            other.colour == card.colour and (other.rank, n) < (card.rank, index)
            for n, other in enumerate(cards)
        )
        spots.append(_card_in(cell.inset(0.5, 1)).moved(earlier * cell.w, 0))
    return spots

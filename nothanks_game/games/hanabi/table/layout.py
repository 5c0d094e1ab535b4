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
    score: Box
    stacks: tuple[Box, ...]
    discards: Box
    status: Box
    log: Box | None


@lru_cache(maxsize=4)
def table_layout(box: Box, with_chips: bool) -> Layout:
    room = box.inset(12, 0).cut_bottom(14)[1]
    tall = room.h > room.w
    beside = _LOG + theme.GAP if not tall and room.w >= _WIDTH + _LOG + theme.GAP else 0
    unit = min((room.w - beside) / _WIDTH, room.h / _HEIGHT, 1.6)
    width = min(room.w - beside, (_WIDTH + 40) * unit)
    below = min(room.h - _HEIGHT * unit, 320) if tall else 0
    main = room.centred(width + beside, _HEIGHT * unit + below)
    log = None
    if beside:
        log, main = main.cut_right(_LOG, theme.GAP)
    elif below > 120:
        log, main = main.cut_bottom(below - theme.GAP, theme.GAP)
    main = main.centred(main.w, _HEIGHT * unit)
    far, rest = main.cut_top((216 if with_chips else 194) * unit, 8 * unit)
    near, rest = rest.cut_bottom(194 * unit)
    status, middle = rest.cut_bottom(36 * unit)
    chips, above = far.inset(12, 0).cut_bottom(4 * unit)[1].cut_bottom(max(46 * unit, theme.FINGER))
    supplies, middle = middle.cut_left(196 * unit, 10)
    discards, middle = middle.cut_right(196 * unit, 10)
    score, row = middle.centred(middle.w, 128 * unit).cut_top(30 * unit, 4 * unit)
    deck, tokens = (
        supplies.inset(10 * unit, 0).centred(supplies.w, 132 * unit).cut_left(62 * unit, 10 * unit)
    )
    hints, disasters = tokens.cut_top(20 * unit)[1].cut_top(54 * unit, 24 * unit)
    return Layout(
        _hand(near, near.h - 6 * unit, unit),
        _hand(far, above.h if with_chips else far.h - 6 * unit, unit),
        chips,
        supplies,
        Box(deck.x, deck.y + 8 * unit, deck.w, deck.w / ASPECT),
        tuple(_square(c, 24 * unit) for line in hints.rows(2) for c in line.columns(HINTS // 2)),
        tuple(_square(cell, 31 * unit) for cell in disasters.columns(DISASTERS)),
        score,
        tuple(_card_in(cell.inset(2.5, 0)) for cell in row.columns(len(COLOURS))),
        discards,
        status,
        log,
    )


def _hand(panel: Box, height: float, unit: float) -> HandLayout:
    inner = panel._replace(h=height).inset(14, 5 * unit)
    side = (inner.w - HAND * 90 * unit) / 2
    left, rest = inner.cut_left(side - 6, 6)
    buttons, row = rest.cut_right(side - 8, 8)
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

"""Where everything lies, for any room and any number of cards."""

import math
from functools import lru_cache
from typing import NamedTuple

from nothanks_game.games.set.table.art import ASPECT
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.geometry import Box

_GAP = 16
_WIDEST_CARD = 260
_STRIP = 76
_FOOT = 58
_LOG = 270
_LEAST_LOG = 110


class Layout(NamedTuple):
    seats: tuple[Box, ...]
    deck: Box
    """The top card; its caption goes to the left."""
    deck_caption: Box
    cards: Box
    status: Box
    remark: Box
    """Under the status: what the models are thinking, or how to call."""
    button: Box
    log: Box | None
    upright: bool
    """The cards stand on their short sides, still three to a column."""


@lru_cache(maxsize=8)
def table_layout(box: Box, seats: int, with_button: bool) -> Layout:
    room = box.inset(theme.MARGIN, 0).cut_bottom(14)[1].cut_top(4)[1]
    upright = box.h >= theme.UPRIGHT * box.w
    rows = 2 if upright and seats > 2 else 1
    strip_height = rows * (_STRIP + theme.GAP) - theme.GAP
    log = None
    if upright:
        cards_height = 3 * (room.w - 3 * _GAP) / 4 * ASPECT + 2 * _GAP
        spare = room.h - strip_height - cards_height - _FOOT - 4 * _GAP
        if spare >= _LEAST_LOG:
            log, room = room.cut_bottom(spare, _GAP)
    else:
        room = room.centred(1720, 900)
        if room.w >= 1290 + _LOG:
            log, room = room.cut_right(_LOG, theme.MARGIN)
    strip, rest = room.cut_top(strip_height, _GAP)
    foot, cards = rest.cut_bottom(_FOOT, theme.GAP)
    stock, plates = strip.cut_right(136, theme.GAP)
    deck, caption = stock.cut_right(84, 6)
    bands = plates.cut_left(min(plates.w, 470 * seats))[0].rows(rows, theme.GAP)
    cells = [cell for band in bands for cell in band.columns(math.ceil(seats / rows), theme.GAP)]
    button, words = foot.cut_right(196, theme.GAP)
    if not with_button:
        words = foot
    elif words.w > 900:
        words = words.cut_left(button.w + theme.GAP)[1]
    status, remark = words.cut_top(32)
    return Layout(
        tuple(cells[:seats]),
        deck.centred(80, 80 / ASPECT),
        caption,
        cards,
        status,
        remark,
        button,
        log,
        upright,
    )


@lru_cache(maxsize=32)
def card_places(room: Box, count: int, upright: bool = False) -> tuple[Box, ...]:
    """Three to a column. Where there is room, a fifth column comes without shrinking the cards."""
    columns = max(count // 3, 4)
    fitted = max(columns, 5 if room.w > 1000 and not upright else 4)
    aspect, widest = (1 / ASPECT, room.w) if upright else (ASPECT, _WIDEST_CARD)
    tallest = (room.h - 2 * _GAP) / 3
    width = min((room.w - _GAP * (fitted - 1)) / fitted, tallest * aspect, widest)
    height, shown = width / aspect, count // 3
    left = room.cx - (shown * (width + _GAP) - _GAP) / 2
    top = room.cy - (3 * height + 2 * _GAP) / 2
    return tuple(
        Box(left + place // 3 * (width + _GAP), top + place % 3 * (height + _GAP), width, height)
        for place in range(count)
    )


def pile_places(plate: Box) -> list[Box]:
    """Where a seat's last set lies. A narrow plate has no room for it."""
    room = plate.inset(14, 0).cut_right(58)[1].cut_left(150)[1]
    width = min(62.0, max(room.w / 3 - 3, 0.0))
    if width < 34:
        return []
    return [
        Box(room.right - (3 - n) * (width + 3), room.cy - width / ASPECT / 2, width, width / ASPECT)
        for n in range(3)
    ]

"""Where everything on the table goes, for any window and any number of seats."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from nothanks_game.games.nothanks.rules import Hand, runs
from nothanks_game.games.nothanks.table.art import ASPECT
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.geometry import Box, Point, clamp, lerp

_ARRANGEMENTS = {3: (0, 2), 4: (1, 1), 5: (1, 2), 6: (1, 3), 7: (2, 2)}
"""By the number of seats: how many sit on each side, and how many along the top."""

_GAP = 20
_STRIP = 47
_OVERLAP_STEP = 0.76
_RUN_GAP = 0.2
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


@dataclass(frozen=True)
class SeatLayout:
    panel: Box
    header: Box
    hand: Box
    tallest: float
    """The height of its cards while there is room."""

    @property
    def avatar(self) -> Point:
        return self.header.x + self.header.h / 2, self.header.cy


@dataclass(frozen=True)
class Layout:
    seats: tuple[SeatLayout, ...]
    """Clockwise from the bottom."""
    deck: Box
    card: Box
    pot: Box
    status: Box
    buttons: Box
    tray: Box
    log: Box | None
    reason: Box
    """For a hint's. It lies over the log, and the player's panel gives way to it."""
    strip: Box | None
    token: float

    def of(self, seat: int, viewer: int) -> SeatLayout:
        return self.seats[(seat - viewer) % len(self.seats)]


class _Plan(NamedTuple):
    panels: list[Box]
    centre: Box
    tray: Box
    log: Box | None
    reason: Box


@lru_cache(maxsize=8)
def table_layout(
    box: Box,
    seats: int,
    strip: bool = False,
    playable: bool = True,
    hinting: float = 0.0,
    text_scale: float = 1.0,
) -> Layout:
    """Only a `playable` table has buttons. As `hinting` goes to 1, room is made for a reason."""
    upright = box.h >= theme.UPRIGHT * box.w
    box = box if upright else box.centred(1560, 900)
    box = box.inset(theme.MARGIN, 0).cut_bottom(theme.MARGIN)[1]
    roomy, full_height = upright or box.w >= 1000, box.h
    row, box = box.cut_bottom(_STRIP - 6, 10) if strip else (None, box)
    plan = _stacked(box, seats) if upright else _round(box, seats, full_height, hinting, text_scale)

    button = (theme.BUTTON if roomy else 50) + (12 if upright else 0)
    buttons, rest = plan.centre.cut_bottom(button if playable else 0, 4)
    status, stage = rest.cut_bottom(44 if roomy else 36)
    height = min(stage.h - 8, 380 if upright else 250, stage.w * 0.42)
    card = Box.around((stage.cx, stage.cy + 3), height * ASPECT, height)
    reach = card.w / 2 + min((stage.w - card.w) / 4, card.w * 0.66)
    deck = Box.around((card.cx - reach, card.cy), card.w * 0.66, card.h * 0.66)
    pot = Box.around((card.cx + reach, card.cy), card.w * 0.88, card.h * 0.84)
    mine, *others = plan.panels
    places = _seat_layout(mine, 92), *(_seat_layout(p, 92 if upright else 72) for p in others)
    buttons = buttons.centred(560 if upright else 440, buttons.h)
    strip_box = row._replace(h=_STRIP) if row else None  # Its names hang into the margin.
    token = min(height * 0.18, plan.tray.h * 0.28)
    return Layout(
        places, deck, card, pot, status, buttons, plan.tray, plan.log, plan.reason, strip_box, token
    )


def _round(box: Box, seats: int, height: float, hinting: float, text_scale: float) -> _Plan:
    """The seats round the centre. Rows go by `height`, so only the centre gives way to a strip."""
    roomy = box.w >= 1000
    per_side, on_top = _ARRANGEMENTS[seats]
    bottom, upper = box.cut_bottom(height * (0.225 if roomy else 0.21), _GAP - 4)
    top, middle = upper.cut_top(height * (0.2 if per_side else 0.23), _GAP)
    side_width = box.w * (0.24 if roomy else 0.245)
    sides = upper if per_side == 2 else middle.centred(middle.w, 280)
    if per_side == 2:
        top = top.inset(side_width + theme.GAP, 0)
    top = top.centred(on_top * 500, top.h)
    left = sides.cut_left(side_width)[0].rows(per_side, _GAP)
    right = sides.cut_right(side_width)[0].rows(per_side, _GAP)
    reason = bottom.cut_left(box.w * (0.36 * text_scale if roomy else 0.5))[0]
    if roomy:
        log, mine = bottom.cut_left(lerp(box.w * 0.19, reason.w, hinting), theme.GAP)
    else:
        log, mine = None, bottom.cut_left((reason.w + theme.GAP) * hinting)[1]
    tray, mine = mine.cut_right(box.w * (0.19 if roomy else 0.22), theme.GAP)
    panels = [mine, *reversed(left), *top.columns(on_top, theme.GAP), *right]
    centre = middle.inset(side_width + theme.GAP if per_side else 0, 0)
    return _Plan(panels, centre, tray, log, reason)


def _stacked(box: Box, seats: int) -> _Plan:
    """The opponents two to a row above the centre, still in clockwise order."""
    pairs, odd = divmod(seats - 1, 2)
    rows = pairs + odd
    row_height = min((box.h - _GAP * (rows + 2)) / (rows + 4.3), 240)
    upper, rest = box.cut_top(rows * (row_height + _GAP) - _GAP, _GAP)
    foot, rest = rest.cut_bottom(min(row_height, 190), theme.GAP)
    mine, centre = rest.cut_bottom(row_height, _GAP)
    bands = upper.rows(rows, _GAP)
    halves = [band.columns(2, theme.GAP) for band in bands[odd:]]
    left, right = ([half[side] for half in halves] for side in (0, 1))
    tray, log = foot.cut_right(foot.w * 0.36, theme.GAP)
    panels = [mine, *reversed(left), *bands[:odd], *right]
    return _Plan(panels, centre.centred(centre.w, 600), tray, log, log)


def _seat_layout(panel: Box, tallest: float) -> SeatLayout:
    tight = panel.h < 135
    inner = panel.inset(12 if tight or panel.w < 240 else 16, 7 if tight else 11)
    header, hand = inner.cut_top(38 if tight else 42, 4 if tight else 7)
    return SeatLayout(panel, header, hand.cut_bottom(8 if tight else 6)[1], tallest)


@lru_cache(maxsize=256)
def hand_layout(hand: Hand, box: Box, tallest: float) -> Mapping[int, Box]:
    """The largest cards that fit, in as many rows as that takes. A run's cards overlap."""
    height = min(box.h, tallest)
    while True:
        places = _flow(hand, box, height)
        if height < 8 or all(place.bottom <= box.bottom + 0.01 for place in places.values()):
            return places
        height -= 1.5


def _flow(hand: Hand, box: Box, height: float) -> dict[int, Box]:
    width = height * ASPECT
    step, places = width * _OVERLAP_STEP, {}
    x, y = box.x, box.y
    for run in runs(hand):
        length = width + step * (len(run) - 1)
        keep_whole = length <= box.w
        for card in run:
            needed = length if card == run[0] and keep_whole else width
            if x + needed > box.right + 0.01 and x > box.x:
                x, y = box.x, y + height * 1.08
            places[card] = Box(x, y, width, height)
            x += step
        x += width * (1 + _RUN_GAP) - step
    return places


def pot_spot(layout: Layout, index: int) -> Point:
    """A heap that spreads outward, and once it is full starts a new layer."""
    heap = layout.pot.cut_bottom(26)[1]
    layer, place = divmod(index, 12)
    widest = (min(heap.w, heap.h) - layout.token) / 2 * 0.85**layer
    radius = min(layout.token * 0.78 * place**0.3 * 0.85**layer, widest)
    angle = index * _GOLDEN_ANGLE
    return heap.cx + radius * math.cos(angle), heap.cy + radius * math.sin(angle) - 3 * layer


def tray_spot(layout: Layout, index: int) -> Point:
    """Two rows of seven, and then further layers on top of those."""
    room = layout.tray.inset(14, 12).cut_bottom(30)[1].inset(layout.token / 2)
    layer, place = divmod(index, 14)
    row, column = divmod(place, 7)
    rise = clamp(room.h / 2, 0, layout.token * 0.45)
    return room.x + room.w * column / 6, room.cy + rise * (2 * row - 1) - 6 * layer + 5

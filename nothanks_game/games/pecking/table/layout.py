"""Where everything lies. The viewer's side is the lower one."""

import math
from typing import NamedTuple

from nothanks_game.games.pecking.rules import PERCHES
from nothanks_game.games.pecking.table.art import ASPECT
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.geometry import Box

_BRANCH = 54


class Side(NamedTuple):
    plate: Box
    identity: Box
    hand: list[Box]
    waiting: Box
    """Where a card chosen in simultaneous play lies until both are laid."""
    score: Box


class Board(NamedTuple):
    branch: Box
    columns: list[Box]
    """One for each perch, as high as the board."""
    card: Box
    """The size of a card on it."""

    def slot(self, near: bool, perch: int) -> Box:
        y = self.branch.cy + (_BRANCH + self.card.h) / 2 * (1 if near else -1)
        return Box.around((self.columns[perch - 1].cx, y), self.card.w, self.card.h)


class Layout(NamedTuple):
    far: Side
    near: Side
    board: Board
    status: Box


def board_in(box: Box, upright: bool = False) -> Board:
    # In steps, so that the artwork is not made anew for every frame of a resize.
    tallest = box.w / 4.7 / ASPECT if upright else min(box.w / 5.2 / ASPECT, 216)
    height = math.floor(min((box.h - _BRANCH) / 2, tallest) / 8) * 8
    area = box.centred(
        min(box.w - (60 if upright else 80), 4 * (height * ASPECT + 76)), 2 * height + _BRANCH
    )
    branch = Box.around(area.centre, area.w + 60, _BRANCH)
    return Board(branch, area.columns(len(PERCHES)), Box(0, 0, height * ASPECT, height))


def layout_of(box: Box) -> Layout:
    page = box.inset(theme.MARGIN, 0).cut_bottom(theme.MARGIN - 4)[1]
    if box.h >= theme.UPRIGHT * box.w:
        return _stacked(page)
    page = page.centred(900, 940)
    roomy = page.h > 680
    far, rest = page.cut_top(92 if roomy else 76, 10)
    near, rest = rest.cut_bottom(132 if roomy else 108)
    status, rest = rest.cut_bottom(46)
    return Layout(_side(far), _side(near), board_in(rest), status)


def _stacked(page: Box) -> Layout:
    """For an upright window: each hand gets a row of its own, under its holder's name."""
    far, rest = page.cut_top(page.h * 0.21, 10)
    near, rest = rest.cut_bottom(page.h * 0.25)
    status, rest = rest.cut_bottom(56)
    return Layout(_tall_side(far), _tall_side(near), board_in(rest, upright=True), status)


def _tall_side(plate: Box) -> Side:
    header, row = plate.inset(18, 14).cut_top(64, 14)
    width = min(row.h * ASPECT, (row.w - 42) / 4)
    hand = row.centred(4 * width + 42, width / ASPECT).columns(4, 14)
    waiting = header.centred(header.h * ASPECT, header.h)
    identity = header._replace(w=waiting.x - header.x - 8)
    return Side(plate, identity, hand, waiting, header.cut_right(64)[0])


def _side(plate: Box) -> Side:
    inner = plate.inset(18, 10)
    width = inner.h * ASPECT
    hand = inner.centred(4 * width + 30, inner.h).columns(4, 10)
    identity = inner._replace(w=hand[0].x - inner.x - 8)
    return Side(plate, identity, hand, hand[-1].moved(width + 26, 0), inner.cut_right(64)[0])

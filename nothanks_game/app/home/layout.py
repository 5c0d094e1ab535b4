"""Where the parts of a home screen go. Nothing here depends on how the table is set."""

from typing import NamedTuple

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.geometry import Box

HEADING_HEIGHT = 104

_CONTROLS_WIDTH = 470
_PADDING = 22, 16


class Layout(NamedTuple):
    header: Box
    tables: list[Box]
    panel: Box
    seats: Box
    emblem: Box | None
    """In the room that the set tables would have taken."""
    controls: Box
    caption: Box
    games: list[Box]


def home_layout(window: Box, upright: bool, tables: int, games: int, control_rows: int) -> Layout:
    height = theme.BUTTON + 8 + control_rows * (theme.FINGER + 10)
    if upright:
        return _upright(window.inset(28, 18), tables, games, height)
    page = window.centred(1400, 1060).inset(36, 18)
    stretch = page.h / 764
    header, rest = page.cut_top(HEADING_HEIGHT, 10 * stretch)
    strip, rest = rest.cut_bottom(136 * stretch, 2)
    caption, panel = rest.cut_bottom(34, 10 * stretch)
    row = panel
    if tables:
        panel, row = panel.cut_bottom(220 * stretch, 14)
    right, seats = panel.inset(*_PADDING).cut_right(_CONTROLS_WIDTH, 36)
    controls, emblem = right.cut_bottom(height, 8)
    return Layout(
        header,
        row.columns(tables, 14),
        panel,
        seats,
        None if tables else emblem.inset(0, 6),
        right.centred(right.w, height) if tables else controls,
        caption,
        strip.columns(games, 14),
    )


def _upright(page: Box, tables: int, games: int, controls_height: float) -> Layout:
    stretch = page.h / 1164
    header, rest = page.cut_top(HEADING_HEIGHT + theme.FINGER, 8 * stretch)
    strip, rest = rest.cut_bottom(220 * stretch, 2)
    caption, rest = rest.cut_bottom(34, 6 * stretch)
    panel, top = rest.cut_bottom(400 * stretch if tables else 540 + 300 * (stretch - 1), 12)
    controls, seats = panel.inset(*_PADDING).cut_bottom(controls_height * stretch**0.5, 10)
    tiles = [tile for row in strip.rows((games + 1) // 2, 10) for tile in row.columns(2, 10)]
    emblem = None if tables else top.inset(10)
    rows = top.rows(tables, 8)
    return Layout(header, rows, panel, seats, emblem, controls, caption, tiles[:games])

"""The opponents' faces, each a few SVG shapes on a disc 100 units across."""

from functools import partial
from typing import NamedTuple

from pygame import Surface

from nothanks_game.engine.names import OPPONENTS
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.shapes import Size, filled_path, from_svg, kept, stroked_path
from nothanks_game.ui.drawing.theme import Colour, css
from nothanks_game.ui.widgets.badges import avatar

_DARK = "#241c1e"
_SMILE = "M43 62q7 6 14 0"
# The SVG loader cannot clip, so the shoulders end in an arc of the disc's own rim.
_SHOULDERS = "M18 88.4Q24 77 50 76Q76 77 82 88.4A50 50 0 0 1 18 88.4z"


class _Look(NamedTuple):
    skin: Colour
    shirt: str
    behind: str
    """What is drawn before the head, such as long hair."""
    in_front: str
    mouth: str = _SMILE
    brows: str = "M36 41q4-2.5 8-.5M56 40.5q4-2 8 .5"


def _dots(colour: str, radius: float, *centres: tuple[float, float]) -> str:
    return "".join(f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}"/>' for x, y in centres)


_ROUND_GLASSES = (
    "M32.5 49a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0"
    "M52.5 49a7.5 7.5 0 1 0 15 0a7.5 7.5 0 1 0-15 0M47.5 48h5"
)
_LOOKS = (
    _Look(  # A bun and round glasses.
        (244, 205, 176),
        "#27566e",
        _dots("#8a3c22", 11, (50, 16)) + _dots("#8a3c22", 26, (50, 44)),
        filled_path("M27 46Q26 21 50 21Q74 21 73 46Q66 33 50 29Q34 33 27 46z", "#8a3c22")
        + stroked_path(_ROUND_GLASSES, _DARK, 2),
        brows="M36 38.5q4-2 8-.5M56 38q4-1.5 8 .5",
    ),
    _Look(  # A woollen hat and a beard.
        (236, 188, 156),
        "#2f4f45",
        "",
        filled_path(
            "M28 50Q28 80 50 80Q72 80 72 50Q68 60 60 57Q50 53 40 57Q32 60 28 50z", "#5c3a24"
        )
        + stroked_path("M44 63q6 5 12 0", "#f6e3d2", 2.6)
        + filled_path("M27 33Q27 11 50 11Q73 11 73 33z", "#b8402f")
        + stroked_path("M29 33H71", "#d95d45", 9),
        brows="M36 42h8M56 42h8",
    ),
    _Look(  # A cloud of curls and earrings.
        (158, 104, 70),
        "#e3a531",
        _dots(_DARK, 14, (50, 21), (34, 26), (66, 26), (25, 40), (75, 40), (27, 55), (73, 55)),
        _dots(_DARK, 8, (33, 32), (43, 27), (56, 27), (67, 32))
        + _dots("#ffd56b", 3.4, (28, 60), (72, 60))
        + filled_path("M42 61h16q-2 7-8 7t-8-7z", "#fff7ea"),
        mouth="",
    ),
    _Look(  # A quiff and one raised eyebrow.
        (200, 146, 102),
        "#6a3f8f",
        "",
        filled_path(
            "M28 47Q22 27 34 22Q42 9 62 13Q60 16 66 18Q79 26 72 47Q69 35 63 31Q46 36 34 32"
            "Q30 38 28 47z",
            _DARK,
        ),
        mouth="M44 64q8 2 14-4",
        brows="M36 42.5h8M56 40q4-4 8-1",
    ),
    _Look(  # A headscarf.
        (226, 176, 136),
        "#1f6672",
        filled_path(
            "M22 50Q20 15 50 15Q80 15 78 50Q78 70 68 82Q50 93 32 82Q22 70 22 50z", "#2a8391"
        ),
        stroked_path("M27 50Q26 25 50 25Q74 25 73 50Q72 76 50 77Q28 76 27 50", "#2a8391", 7)
        + filled_path("M29 40Q32 24 50 24Q68 24 71 40Q50 27 29 40z", "#f3e6c8"),
    ),
    _Look(  # A tousled fringe and freckles.
        (250, 216, 192),
        "#30508f",
        "",
        filled_path(
            "M28 48L23 33L29 31L27 20L38 21L42 11L51 18L62 12L64 22L75 23L72 31L77 35L72 48"
            "L67 34L60 37L55 31L46 37L42 32L33 36z",
            "#d9742b",
        )
        + _dots("#cf8657", 1.1, (35, 56), (39, 58), (34, 60), (65, 56), (61, 58), (66, 60)),
        mouth="M42 62q8 8 16 0",
    ),
    _Look(  # A flat cap and a white moustache.
        (222, 170, 140),
        "#7a3b35",
        _dots("#ece8df", 7, (29, 42), (71, 42)),
        filled_path("M25 35Q24 15 50 15Q76 15 75 35z", "#5d5a4c")
        + filled_path("M24 36Q50 25 76 36Q50 40 24 36z", "#403e34")
        + filled_path("M50 57Q38 55 34 66Q44 67 50 62Q56 67 66 66Q62 55 50 57z", "#f5f2ea"),
        mouth="M46 68q4 2 8 0",
        brows="M36 43l8-1M56 42l8 1",
    ),
)
_BY_NAME = dict(zip(OPPONENTS, _LOOKS, strict=True))


def portrait(canvas: Canvas, box: Box, name: str, colour: Colour) -> None:
    """An opponent's face on a disc as large as fits. Any other name gets its initial."""
    side = min(box.w, box.h)
    if name in _BY_NAME:
        canvas.image(partial(_face, name, colour), box.centred(side, side))
    else:
        avatar(canvas, box.centre, side / 2, name, colour)


@kept
def _face(name: str, colour: Colour, size: Size) -> Surface:
    look = _BY_NAME[name]
    skin, shade = css(look.skin), css(theme.mix(look.skin, (110, 50, 30), 0.25))
    body = (
        _dots(css(colour), 50, (50, 50)),
        filled_path(_SHOULDERS, look.shirt),
        filled_path("M42 66H58V78Q50 86 42 78z", shade),
        look.behind,
        _dots(shade, 4.5, (28.5, 51), (71.5, 51)),
        filled_path("M29 45Q29 23 50 23Q71 23 71 45V51Q70 74 50 74Q30 74 29 51z", skin),
        _dots(_DARK, 2.7, (40, 49), (60, 49)),
        stroked_path(look.brows, _DARK, 1.8),
        stroked_path("M48 56q2 2 4 0", shade, 2),
        stroked_path(look.mouth, "#7c2f2a", 2.4),
        look.in_front,
    )
    return from_svg("".join(body), (100, 100), size)

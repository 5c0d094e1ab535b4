"""The things on the beach."""

from functools import partial

from nothanks_game.games.pennies.table import palette as p
from nothanks_game.ui.drawing import shapes
from nothanks_game.ui.drawing.canvas import Artwork
from nothanks_game.ui.drawing.shapes import filled_path, stroked_path
from nothanks_game.ui.drawing.theme import Colour, css


def _art(width: float, height: float, *parts: str) -> Artwork:
    return partial(shapes.svg, "".join(parts), (width, height))


def _oval(x: float, y: float, rx: float, ry: float, colour: Colour) -> str:
    return f'<ellipse cx="{x}" cy="{y}" rx="{rx}" ry="{ry}" fill="{css(colour)}"/>'


def _coins(*centres: tuple[float, float]) -> str:
    return "".join(
        _oval(x, y, 11, 8, p.GOLD_DARK) + _oval(x, y - 2, 10, 7, p.GOLD) for x, y in centres
    )


MOUND = _art(
    220,
    80,
    _oval(110, 44, 108, 34, p.SAND_SHADE),
    _oval(110, 38, 102, 32, p.SAND_LIGHT),
    stroked_path("M74 24L146 52M146 24L74 52", p.CROSS, 10),
)
HOLE = _art(
    220,
    80,
    _oval(110, 40, 88, 29, p.SAND_SHADE),
    _oval(110, 41, 78, 23, p.PIT),
    _oval(110, 47, 62, 15, p.WOOD_DARK),
)
CHEST = _art(
    120,
    110,
    filled_path("M14 56L8 22Q8 6 26 6H94Q112 6 112 22L106 56z", p.WOOD),
    filled_path("M21 56L16 24Q16 14 28 14H92Q104 14 104 24L99 56z", p.WOOD_DARK),
    _coins((60, 36), (44, 43), (76, 43), (60, 47), (29, 53), (91, 53), (48, 55), (72, 55)),
    filled_path("M10 56H110L105 110H15z", p.WOOD),
    stroked_path("M14 78H106M15 95H105", p.WOOD_DARK, 2),
    filled_path("M8 55H112V64H8zM22 60H32V110H22zM88 60H98V110H88z", p.GOLD_DARK),
    filled_path("M50 58H70V76Q60 88 50 76z", p.GOLD),
    stroked_path("M60 66V74", p.WOOD_DARK, 4),
    filled_path("M82 18l3 8 8 3-8 3-3 8-3-8-8-3 8-3zM36 24l2 5 5 2-5 2-2 5-2-5-5-2 5-2z", p.GLINT),
)
SHOVEL = _art(
    90,
    160,
    '<g transform="rotate(16 45 80)">',
    stroked_path("M45 30V104", p.WOOD, 8),
    stroked_path("M32 9H58Q58 30 45 31Q32 30 32 9z", p.WOOD_DARK, 6),
    filled_path("M23 102H67V128Q65 148 45 157Q25 148 23 128z", p.STEEL_DARK),
    filled_path("M26 105H45V153Q28 145 26 128z", p.STEEL),
    stroked_path("M45 96V120", p.STEEL_DARK, 10),
    "</g>",
)
COIN = _art(
    40,
    40,
    _oval(20, 20, 20, 20, p.GOLD_DARK),
    _oval(20, 19, 17.5, 17.5, p.GOLD),
    filled_path("M20 7l3.5 8 8.5 1-6.5 6 2 8.5-7.5-4.5-7.5 4.5 2-8.5-6.5-6 8.5-1z", p.GOLD_DARK),
)
PALM = _art(
    180,
    220,
    _oval(72, 210, 44, 8, p.SAND_SHADE),
    filled_path("M58 210Q56 120 86 58L97 62Q74 124 82 210z", p.WOOD),
    stroked_path("M61 180l16 3M63 150l14 4M68 120l12 4M76 92l10 4", p.WOOD_DARK, 2.5),
    filled_path("M92 60Q40 40 14 100Q54 66 92 60Q150 46 168 106Q134 68 92 60z", p.LEAF_DARK),
    filled_path("M92 60Q52 4 4 46Q52 38 92 60Q132 4 178 50Q134 40 92 60z", p.LEAF),
    filled_path("M92 60Q84 10 46 4Q70 28 92 60Q96 8 134 4Q112 28 92 60z", p.LEAF_DARK),
    _oval(85, 68, 7, 7, p.WOOD_DARK),
    _oval(99, 69, 7, 7, p.WOOD_DARK),
)
SHORE = _art(
    240,
    60,
    filled_path("M0 0H240V60H0z", p.SEA),
    stroked_path("M22 12h34M128 8h22M168 20h44M76 24h26", p.RIPPLE, 2.5),
    filled_path("M0 40Q60 28 120 40T240 40V60H0z", p.FOAM),
    filled_path("M0 46Q60 36 120 46T240 46V60H0z", p.SAND),
)
CLOUD = _art(
    120,
    36,
    filled_path(
        "M14 36a11 11 0 0 1 4-22a20 16 0 0 1 38-4a18 14 0 0 1 32 6h18a10 10 0 0 1 0 20z", p.CLOUD
    ),
)

"""The bird cards and the branch."""

from functools import partial

from pygame import Surface

from nothanks_game.games.pecking.rules import CARDS
from nothanks_game.games.pecking.table import palette
from nothanks_game.ui.drawing import fonts, shapes, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.drawing.shapes import Size, from_svg, kept
from nothanks_game.ui.drawing.theme import Colour, css

ASPECT = 0.75
_VIEW = (150, 200)
_BODY = "M-34 22Q-30-12 2-20Q4-44 24-44Q44-44 43-22Q50 26 2 34Q-18 36-34 22z"
_TAILS = (
    "M-24 24L-52-22L-38-26L-14 4z",
    "M-26 12L-68 36L-60 44L-18 30z",
    "M-28 12L-62 42L-46 48L-14 30z",
    "M-26 6L-60 34L-54 42L-44 42L-40 50L-10 30z",
)
_CRESTS = (
    "",
    "M12-38L-6-46L6-28z",
    "M8-34L0-62L16-50L20-62L36-40z",
    "M8-36L-8-26L2-22L-6-12L8-14z",
)
_BEAKS = ("M41-33L57-29L42-24z", "M41-34L64-28L42-23z", "M40-36L58-26L41-19z")
_HOOK = "M39-38Q62-38 58-14Q52-24 41-22z"
_LEAST_BRANCH = 280
"""A narrower emblem has two cards and no branch."""
_LEAF = "M2 22Q14 0 46 4Q34 28 2 22z"


def _filled(path: str, colour: Colour) -> str:
    return f'<path d="{path}" fill="{css(colour)}"/>' if path else ""


def _card(field: Colour) -> str:
    return (
        f'<rect width="150" height="200" rx="15" fill="{css(theme.PAPER)}"/>'
        f'<rect x="7" y="7" width="136" height="186" rx="9" fill="{css(field)}"/>'
    )


def _bird(card: int) -> str:
    """The stronger the card, the bigger the bird."""
    index = card - 1
    colour = palette.BIRDS[index]
    dark, pale = theme.mix(colour, theme.INK, 0.4), theme.mix(colour, theme.PAPER, 0.65)
    return (
        f'<g transform="translate(77 178) scale({0.62 + 0.15 * index}) translate(0 -48)">'
        f'<path d="M0 30V47h9M14 28V47h9" fill="none" stroke="{css(palette.BARK_DARK)}" '
        'stroke-width="3.5"/>'
        + _filled(_TAILS[index] + _CRESTS[index], dark)
        + _filled((*_BEAKS, _HOOK)[index], palette.BEAK)
        + _filled(_BODY, colour)
        + _filled("M43-14Q46 26 2 34Q26 16 28-10z", pale)
        + _filled("M14-8Q16 24-40 24Q-18-16 14-8z", dark)
        + f'<circle cx="29" cy="-30" r="5.5" fill="{css(theme.PAPER)}"/>'
        f'<circle cx="30" cy="-30" r="3" fill="{css(theme.INK)}"/></g>'
        f'<rect x="24" y="178" width="102" height="6" rx="3" fill="{css(palette.BARK)}"/>'
    )


@kept
def face(card: int, size: Size) -> Surface:
    colour, unit = palette.BIRDS[card - 1], size[1] / 200
    surface = from_svg(_card(theme.mix(colour, theme.PAPER, 0.86)) + _bird(card), _VIEW, size)
    fonts.stamp(surface, str(card), (40 * unit, 46 * unit), 72 * unit, colour)
    return surface


@kept
def back(known: int, size: Size) -> Surface:
    """With a turned-up corner that shows the card, unless `known` is 0."""
    feathers = "".join(
        f"M{x} {y}a12 14 0 0 0 24 0"
        for row, y in enumerate(range(20, 176, 17))
        for x in range(15 + 12 * (row % 2), 112, 24)
    )
    body = (
        f'{_card(theme.CARD_BACK)}<path d="{feathers}" fill="none" '
        f'stroke="{css(theme.CARD_BACK_LINE)}" stroke-width="3"/>'
    )
    corner = _filled("M6 6H76V58Q76 84 50 84H6z", theme.PAPER) if known else ""
    surface, unit = from_svg(body + corner, _VIEW, size), size[1] / 200
    if known:
        fonts.stamp(
            surface, str(known), (39 * unit, 44 * unit), 62 * unit, palette.BIRDS[known - 1]
        )
    return surface


def draw_card(
    canvas: Canvas, box: Box, size: Box, card: int, turned: float, peek: bool = False
) -> None:
    """`turned` runs from 0, face down, to 1, face up. The artwork is made for `size`."""
    narrow = box.turned(turned)
    canvas.panel(narrow.moved(1, 3), theme.faded(theme.SHADOW, 0.3), box.w / 10)
    picture = partial(face, card) if turned > 0.5 else partial(back, card if peek else 0)
    canvas.image(picture, narrow, drawn_for=size)


def draw_branch(canvas: Canvas, box: Box) -> None:
    bough = box.centred(box.w, 20)
    leaf = partial(shapes.svg, _filled(_LEAF, palette.LEAF), (48, 28))
    for share, lift in ((0.0, -29), (0.245, -30), (0.485, 1), (0.72, -30), (0.97, -27), (0.985, 0)):
        canvas.image(leaf, Box(bough.x + (bough.w - 20) * share, bough.cy + lift, 41, 24))
    canvas.panel(bough.moved(0, 3), palette.BARK_DARK, 10)
    canvas.panel(bough, palette.BARK, 10)
    canvas.panel(Box(bough.x + 12, bough.y + 4, bough.w - 24, 3), palette.BARK_LIGHT, 1.5)


def _draw_pair(canvas: Canvas, box: Box) -> None:
    height = min(box.h, box.w / 2.1 / ASPECT)
    for card, column in zip(CARDS[-2:], box.columns(2), strict=True):
        place = column.centred(height * ASPECT, height)
        draw_card(canvas, place, place, card, 1)


def draw_emblem(canvas: Canvas, box: Box) -> None:
    width = min(box.w, box.h * 2.2)
    if width < _LEAST_BRANCH:
        _draw_pair(canvas, box)
        return
    branch, cards = box.centred(width, width / 2.2).cut_bottom(40)
    draw_branch(canvas, branch)
    for card, column in zip(CARDS, cards.inset(width * 0.05, 0).columns(4), strict=True):
        height = min(column.w / ASPECT * (0.6 + 0.09 * card), column.h)
        place = Box.around((column.cx, branch.cy - 10 - height / 2), height * ASPECT, height)
        draw_card(canvas, place, place, card, 1)

"""The cards. Each colour also has its own border and its name, so none needs to be seen."""

import math
from collections.abc import Callable
from functools import cache, lru_cache, partial

import pygame
from pygame import Surface

from nothanks_game.engine.words import say
from nothanks_game.games.set.cards import Card
from nothanks_game.games.set.table.palette import INKS
from nothanks_game.ui.drawing import fonts, shapes, theme
from nothanks_game.ui.drawing.canvas import Artwork, Canvas
from nothanks_game.ui.drawing.geometry import Box

_VIEW = (140, 100)
ASPECT = _VIEW[0] / _VIEW[1]
CORNER = 9 / _VIEW[0]
"""Of a card's longer side."""
_HALF_WIDTH, _HEIGHT = 14.5, 52


def _drop(down: float) -> float:
    belly = 1 - _HALF_WIDTH / _HEIGHT
    if down < belly:
        return float(math.sin(down / belly * math.pi / 2) ** 1.25)
    return math.sqrt(max(1 - ((down - belly) / (1 - belly)) ** 2, 0))


_PROFILES: dict[str, Callable[[float], float]] = {
    "drop": _drop,
    "box": lambda down: 0.88,
    "hourglass": lambda down: 0.22 + 0.78 * abs(2 * down - 1),
}
"""A shape's width at each height, both from 0 to 1. The SVG loader cannot clip stripes."""


@cache
def _symbol(shape: str, shading: str, ink: str) -> str:
    def edge(down: float) -> tuple[float, float]:
        return _HALF_WIDTH * _PROFILES[shape](down), _HEIGHT * (down - 0.5)

    # Closer together at the ends, where a drop curves most.
    right = [edge((1 - math.cos(math.pi * n / 32)) / 2) for n in range(33)]
    if shape != "drop":
        right = [edge(0), edge(0.5), edge(1)]
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in (*right, *((-x, y) for x, y in right[::-1])))
    stripes = "".join(
        f'<path d="M{-x:.2f} {y:.2f}H{x:.2f}" stroke="{ink}" stroke-width="1.9"/>'
        for x, y in (edge(n / 10) for n in range(1, 10) if shading == "striped")
    )
    return (
        f'{stripes}<polygon points="{points}" fill="{ink if shading == "solid" else "none"}" '
        f'stroke="{ink}" stroke-width="3" stroke-linejoin="round"/>'
    )


def _border(colour: str, ink: str, view: shapes.Size) -> str:
    """On either side of the colour's name: a zigzag, dots or a double line."""
    stroke = f'fill="none" stroke="{ink}" stroke-width="1.7" stroke-linecap="round"'
    pieces = {
        "red": f'<path d="M0 2.5{"l4 -5l4 5" * 4}" {stroke} stroke-linejoin="round"/>',
        "green": "".join(f'<circle cx="{2 + 7 * n}" r="2.2" fill="{ink}"/>' for n in range(5)),
        "blue": f'<path d="M0 -2H32M0 2H32" {stroke}/>',
    }
    starts, scale = ((14, 94), 1) if view == _VIEW else ((7, 73), 0.625)
    return "".join(
        f'<g transform="translate({x} {view[1] - 12}) scale({scale})">{pieces[colour]}</g>'
        for x in starts
    )


def _view(size: shapes.Size) -> shapes.Size:
    """A card that is taller than it is wide stands upright."""
    return _VIEW if size[0] >= size[1] else (_VIEW[1], _VIEW[0])


def _blank(fill: theme.Colour, edge: theme.Colour, view: shapes.Size = _VIEW) -> str:
    w, h = view
    return (
        f'<rect width="{w}" height="{h}" rx="9" fill="{theme.css(edge)}"/>'
        f'<rect x="0.8" y="0.8" width="{w - 1.6}" height="{h - 3}" rx="8.3" '
        f'fill="{theme.css(fill)}"/>'
    )


@shapes.kept
def _paper(colour: str, size: shapes.Size) -> Surface:
    view, ink, side = _view(size), INKS[colour], min(size)
    body = _blank(theme.PAPER, theme.PAPER_DIM, view) + _border(colour, theme.css(ink), view)
    surface = shapes.from_svg(body, view, size)
    if side >= 48:
        word, centre = say(f"set_{colour}"), (size[0] / 2, size[1] - side * 0.125)
        fonts.stamp(surface, word, centre, side * 0.115, ink, max(size) * 0.33)
    return surface


@shapes.kept
def face(card: Card, size: shapes.Size) -> Surface:
    """Put together from kept parts: a whole card from SVG would take a third of a frame."""
    surface, unit = _paper(card.colour, size).copy(), max(size) / _VIEW[0]
    shape = _symbol(card.shape, card.shading, theme.css(INKS[card.colour]))
    body, room = f'<g transform="translate(18 30)">{shape}</g>', (36, 60)
    symbol = shapes.svg(body, room, (round(room[0] * unit), round(room[1] * unit)))
    upright = _view(size) != _VIEW
    if upright:
        symbol = pygame.transform.rotate(symbol, 90)
    for n in range(card.number):
        along = unit * (n - (card.number - 1) / 2)
        if upright:
            centre = size[0] / 2, size[1] * 0.46 + 35 * along
        else:
            centre = size[0] / 2 + 37 * along, size[1] * 0.48
        surface.blit(symbol, symbol.get_rect(center=centre))
    return surface


@shapes.kept
def back(size: shapes.Size) -> Surface:
    if _view(size) != _VIEW:
        return pygame.transform.rotate(back((size[1], size[0])), 90)
    line = theme.css(theme.CARD_BACK_LINE)
    symbols = "".join(
        f'<g transform="translate({40 + 30 * n} 49) scale(0.7)">{_symbol(shape, "open", line)}</g>'
        for n, shape in enumerate(_PROFILES)
    )
    frame = f'<rect x="7" y="7" width="126" height="84" rx="5" fill="none" stroke="{line}"/>'
    body = _blank(theme.CARD_BACK, theme.CARD_BACK_LINE) + frame + symbols
    return shapes.from_svg(body, _VIEW, size)


def passing(artwork: Artwork, at_rest: shapes.Size, size: shapes.Size) -> Surface:
    """Artwork in flight. Many cards move at once, and smooth scaling would cost frames."""
    image = artwork(at_rest)
    return image if size == at_rest else _scaled(image, size)


@lru_cache(maxsize=1)
def _scaled(image: Surface, size: shapes.Size) -> Surface:
    """The whole deal turns over together, so every card asks for the same."""
    return pygame.transform.scale(image, size)


def draw_flip(canvas: Canvas, card: Card, start: Box, end: Box, share: float) -> None:
    """A card turning face up on its way from the deck."""
    box = start.toward(end, share)
    edge_on = Box.around(box.centre, box.w, box.h * abs(math.cos(math.pi * share)))
    side = back if share < 0.5 else partial(face, card)
    canvas.image(partial(passing, side, canvas.size_of(end)), edge_on)


def draw_emblem(canvas: Canvas, box: Box) -> None:
    """A set in which everything differs."""
    cards = (
        Card(1, "solid", "red", "drop"),
        Card(2, "striped", "green", "hourglass"),
        Card(3, "open", "blue", "box"),
    )
    width = min(box.w / 2.16, box.h / 2.1 * ASPECT)
    height = width / ASPECT
    for card, (dx, dy) in zip(cards, ((0, -1), (-1, 1), (1, 1)), strict=True):
        centre = (box.cx + dx * width * 0.54, box.cy + dy * height * 0.55)
        place = Box.around(centre, width, height)
        canvas.shadow(place, width * CORNER, 6)
        canvas.image(partial(face, card), place)

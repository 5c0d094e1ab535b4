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
"""Of a card's width."""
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


def _border(colour: str, ink: str) -> str:
    """On either side of the colour's name: a zigzag, dots or a double line."""
    stroke = f'fill="none" stroke="{ink}" stroke-width="1.7" stroke-linecap="round"'
    pieces = {
        "red": f'<path d="M0 2.5{"l4 -5l4 5" * 4}" {stroke} stroke-linejoin="round"/>',
        "green": "".join(f'<circle cx="{2 + 7 * n}" r="2.2" fill="{ink}"/>' for n in range(5)),
        "blue": f'<path d="M0 -2H32M0 2H32" {stroke}/>',
    }
    piece = pieces[colour]
    return "".join(f'<g transform="translate({x} 88)">{piece}</g>' for x in (14, 94))


def _blank(fill: theme.Colour, edge: theme.Colour) -> str:
    return (
        f'<rect width="140" height="100" rx="9" fill="{theme.css(edge)}"/>'
        f'<rect x="0.8" y="0.8" width="138.4" height="97" rx="8.3" fill="{theme.css(fill)}"/>'
    )


@shapes.kept
def _paper(colour: str, size: shapes.Size) -> Surface:
    body = _blank(theme.PAPER, theme.PAPER_DIM) + _border(colour, theme.css(INKS[colour]))
    surface = shapes.from_svg(body, _VIEW, size)
    if size[1] >= 48:
        word, centre = say(f"set_{colour}"), (size[0] / 2, size[1] * 0.875)
        fonts.stamp(surface, word, centre, size[1] * 0.115, INKS[colour], size[0] * 0.33)
    return surface


@shapes.kept
def face(card: Card, size: shapes.Size) -> Surface:
    """Put together from kept parts: a whole card from SVG would take a third of a frame."""
    surface, unit = _paper(card.colour, size).copy(), size[0] / _VIEW[0]
    shape = _symbol(card.shape, card.shading, theme.css(INKS[card.colour]))
    body, room = f'<g transform="translate(18 30)">{shape}</g>', (36, 60)
    symbol = shapes.svg(body, room, (round(room[0] * unit), round(room[1] * unit)))
    for n in range(card.number):
        centre = (size[0] / 2 + 37 * unit * (n - (card.number - 1) / 2), size[1] * 0.48)
        surface.blit(symbol, symbol.get_rect(center=centre))
    return surface


@shapes.kept
def back(size: shapes.Size) -> Surface:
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

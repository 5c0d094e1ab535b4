"""The cards and tokens."""

import math
from functools import partial

import pygame
from pygame import Surface

from nothanks_game.games.nothanks.rules import CARDS
from nothanks_game.ui.drawing import fonts, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.drawing.shapes import Size, from_svg, kept
from nothanks_game.ui.drawing.theme import Colour, css

ASPECT = 0.7
_VIEW = (140, 200)
_CORNER = 0.1


def colour_of(card: int) -> Colour:
    """Cool for the cheap cards, hot for the dear."""
    place = (card - CARDS[0]) / (CARDS[-1] - CARDS[0]) * (len(theme.CARD_RAMP) - 1)
    low = min(int(place), len(theme.CARD_RAMP) - 2)
    return theme.mix(theme.CARD_RAMP[low], theme.CARD_RAMP[low + 1], place - low)


def _blank(paper: Colour) -> str:
    edge = theme.mix(paper, theme.INK, 0.3)
    return (
        f'<rect width="140" height="200" rx="14" fill="{css(edge)}"/>'
        f'<rect width="137" height="198" rx="13" fill="{css(paper)}"/>'
    )


def _field(colour: Colour) -> str:
    return f'<rect x="8" y="8" width="124" height="184" rx="8" fill="{css(colour)}"/>'


@kept
def face(card: int, size: Size) -> Surface:
    """The card on offer. It has a ray for each point that it costs."""
    colour = colour_of(card)
    angles = [2 * math.pi * (ray / card - 0.25) for ray in range(card)]
    rays = "".join(
        f"M{70 + 48 * math.cos(a):.1f} {100 + 48 * math.sin(a):.1f}"
        f"L{70 + 54 * math.cos(a):.1f} {100 + 54 * math.sin(a):.1f}"
        for a in angles
    )
    body = (
        f"{_blank(theme.PAPER)}{_field(colour)}"
        f'<path d="{rays}" stroke="{css(theme.mix(colour, theme.PAPER, 0.55))}" '
        'stroke-width="3" stroke-linecap="round"/>'
        f'<circle cx="70" cy="100" r="42" fill="{css(theme.PAPER)}"/>'
    )
    surface, unit = from_svg(body, _VIEW, size), size[1] / 200
    fonts.stamp(surface, str(card), (70 * unit, 100 * unit), 54 * unit, colour)
    for x, y in ((27, 25), (113, 175)):
        fonts.stamp(surface, str(card), (x * unit, y * unit), 18 * unit, theme.PAPER)
    return surface


@kept
def small_face(card: int, counts: bool, size: Size) -> Surface:
    """A card in a hand. One that does not count is dimmed, and partly under its neighbour."""
    paper = theme.PAPER if counts else theme.PAPER_DIM
    stripe = colour_of(card) if counts else theme.mix(colour_of(card), paper, 0.45)
    body = (
        _blank(paper)
        + f'<rect x="14" y="162" width="112" height="20" rx="10" fill="{css(stripe)}"/>'
    )
    surface, unit = from_svg(body, _VIEW, size), size[1] / 200
    ink = colour_of(card) if counts else theme.PAPER_DIM_INK
    centre = ((70 if counts else 84) * unit, 82 * unit)
    fonts.stamp(surface, str(card), centre, (88 if counts else 78) * unit, ink)
    return surface


@kept
def back(size: Size) -> Surface:
    diamonds = "".join(
        f"M{x} {y - 9}l7 9l-7 9l-7 -9z"
        for row, y in enumerate(range(28, 180, 16))
        for x in range(26 + 11 * (row % 2), 120, 22)
    )
    body = (
        f"{_blank(theme.PAPER)}{_field(theme.CARD_BACK)}"
        f'<path d="{diamonds}" fill="{css(theme.CARD_BACK_LINE)}"/>'
    )
    return from_svg(body, _VIEW, size)


@kept
def token(size: Size) -> Surface:
    boss = theme.mix(theme.TOKEN, theme.TOKEN_EDGE, 0.3)
    body = (
        '<circle cx="50" cy="53" r="47" fill="#000" fill-opacity="0.28"/>'
        f'<circle cx="50" cy="50" r="46" fill="{css(theme.TOKEN_EDGE)}"/>'
        f'<circle cx="50" cy="47" r="44" fill="{css(theme.TOKEN)}"/>'
        f'<circle cx="50" cy="47" r="32" fill="none" stroke="{css(theme.TOKEN_MARK)}" '
        'stroke-width="6" stroke-dasharray="14 11.13"/>'
        f'<circle cx="50" cy="47" r="18" fill="{css(boss)}"/>'
    )
    return from_svg(body, (100, 100), size)


@kept
def fan(size: Size) -> Surface:
    """Three cards and some tokens. Turned at twice the size, so that their edges stay smooth."""
    width, height = 2 * size[0], 2 * size[1]
    surface = Surface((width, height), pygame.SRCALPHA)
    surface.fill(theme.faded(theme.FELT_EDGE, 0))
    card_size = round(height * 0.72 * ASPECT), round(height * 0.72)
    for card, angle, x, y in ((7, 12, 0.21, 0.48), (35, -12, 0.79, 0.48), (20, 0, 0.5, 0.41)):
        padded = Surface((card_size[0] + 8, card_size[1] + 8), pygame.SRCALPHA)
        padded.fill(theme.faded(theme.PAPER, 0))
        padded.blit(face(card, card_size), (4, 4))
        turned = pygame.transform.rotozoom(padded, angle, 1)
        shade = turned.copy()
        shade.fill((0, 0, 0, 70), special_flags=pygame.BLEND_RGBA_MULT)
        place = turned.get_rect(center=(width * x, height * y))
        surface.blit(shade, place.move(-height * 0.006, height * 0.012))
        surface.blit(turned, place)
    chip = token((round(height * 0.15),) * 2)
    for x, y in ((0.43, 0.88), (0.57, 0.9), (0.5, 0.85)):
        surface.blit(chip, chip.get_rect(center=(width * x, height * y)))
    return pygame.transform.smoothscale(surface, size)


def draw_shadow(canvas: Canvas, box: Box, depth: float) -> None:
    canvas.shadow(box, box.w * _CORNER, depth)


def draw_small(
    canvas: Canvas, card: int, counts: bool, box: Box, at_rest: Box | None = None
) -> None:
    if at_rest is None or at_rest.w == box.w:
        draw_shadow(canvas, box, 2.5)
    canvas.image(partial(small_face, card, counts), box, drawn_for=at_rest)


def draw_flip(canvas: Canvas, card: int, start: Box, end: Box, share: float, small: bool) -> None:
    """A card turning face up as it moves."""
    box = start.toward(end, share)
    edge_on = box.turned(share).moved(0, -box.h * 0.08 * math.sin(math.pi * share))
    if share < 0.5:
        canvas.image(back, edge_on, drawn_for=start)
    else:
        front = partial(small_face, card, True) if small else partial(face, card)
        canvas.image(front, edge_on, drawn_for=end)


def draw_token(canvas: Canvas, centre: Point, size: float, opacity: float = 1.0) -> None:
    canvas.image(token, Box.around(centre, size, size), opacity)

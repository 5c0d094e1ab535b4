"""The cards, the signs of the suits, the tokens and the fireworks."""

import math
from functools import partial

from pygame import Surface

from nothanks_game.engine.words import say
from nothanks_game.games.hanabi.cards import COLOURS, RANKS, Card, Clues
from nothanks_game.games.hanabi.table.palette import HINT, HINT_EDGE, NIGHT, SUITS
from nothanks_game.ui.drawing import fonts, icons, theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.drawing.motion import ease_out
from nothanks_game.ui.drawing.shapes import Size, from_svg, kept
from nothanks_game.ui.drawing.theme import Colour, css

ASPECT = 0.7
_VIEW = (140, 200)

_SIGNS = {
    "red": "M0 9.5C-13 0 -10 -9 -4.8 -9C-2 -9 -0.6 -7 0 -5.5C0.6 -7 2 -9 4.8 -9C10 -9 13 0 0 9.5z",
    "yellow": "M0 -10.5L3 -3.6 10.5 -2.8 4.8 2.2 6.5 9.5 0 5.6 -6.5 9.5 -4.8 2.2 -10.5 -3 -3 -3.6z",
    "green": "M0 -9.5L10 8.5H-10z",
    "white": "M-8.5 0A8.5 8.5 0 0 1 8.5 0A8.5 8.5 0 0 1 -8.5 0z",
    "blue": "M0 -10.5L8.5 0L0 10.5L-8.5 0z",
}
"""A heart, a star, a triangle, a moon and a diamond, each about 20 units across."""


def _sign(colour: str, x: float, y: float, across: float, ink: Colour | None = None) -> str:
    place = f"translate({x} {y}) scale({across / 20})"
    return f'<path d="{_SIGNS[colour]}" transform="{place}" fill="{css(ink or SUITS[colour])}"/>'


def _rect(x: float, y: float, w: float, h: float, radius: float, colour: Colour) -> str:
    return f'<rect x="{x}" y="{y}" width="{w}" height="{h}" rx="{radius}" fill="{css(colour)}"/>'


def _circle(x: float, y: float, radius: float, colour: Colour) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{css(colour)}"/>'


def _burst(x: float, y: float, inner: float, outer: float, rays: int, colour: Colour) -> str:
    """Long and short rays in turn, each with a spark at its tip."""
    lines, sparks = "", ""
    for ray in range(rays):
        dx, dy = math.sin(2 * math.pi * ray / rays), -math.cos(2 * math.pi * ray / rays)
        tip = outer if ray % 2 == 0 else outer - 0.3 * (outer - inner)
        end = tip - 0.1 * outer
        lines += f"M{x + inner * dx:.1f} {y + inner * dy:.1f}L{x + end * dx:.1f} {y + end * dy:.1f}"
        sparks += _circle(x + tip * dx, y + tip * dy, round(outer / 28, 1), colour)
    stroke = f'stroke="{css(colour)}" stroke-width="{outer / 22:.1f}" stroke-linecap="round"'
    return f'<path d="{lines}" {stroke}/>{sparks}'


@kept
def face(card: Card, size: Size) -> Surface:
    """The higher the card, the fuller its firework."""
    colour = SUITS[card.colour]
    body = (
        _rect(0, 0, 140, 200, 14, colour)
        + _rect(6, 6, 128, 188, 9, NIGHT)
        + _burst(70, 100, 38, 58, 8 + 4 * card.rank, colour)
        + _circle(70, 100, 33, colour)
        + _sign(card.colour, 29, 29, 30)
        + _sign(card.colour, 111, 171, 30)
    )
    surface, unit = from_svg(body, _VIEW, size), size[1] / 200
    fonts.stamp(surface, str(card.rank), (70 * unit, 100 * unit), 58 * unit, NIGHT)
    return surface


@kept
def back(colour: str | None, rank: int | None, size: Size) -> Surface:
    """A card that faces away, with its colour and its rank as far as they are known."""
    body = _rect(0, 0, 140, 200, 14, SUITS[colour] if colour else theme.CARD_BACK_LINE)
    body += _rect(6, 6, 128, 188, 9, theme.CARD_BACK)
    if colour:
        body += _sign(colour, 70, 60, 58) if rank else _sign(colour, 70, 100, 76)
    elif not rank:
        body += _burst(70, 100, 12, 50, 16, theme.CARD_BACK_LINE)
    surface, unit = from_svg(body, _VIEW, size), size[1] / 200
    if rank:
        centre = 70 * unit, (140 if colour else 100) * unit
        fonts.stamp(surface, str(rank), centre, (84 if colour else 104) * unit, theme.TEXT)
    return surface


def known_back(clues: Clues, size: Size) -> Surface:
    colour = clues.colours[0] if len(clues.colours) == 1 else None
    return back(colour, clues.ranks[0] if len(clues.ranks) == 1 else None, size)


@kept
def clue_strip(clues: Clues, size: Size) -> Surface:
    """A row of colours and a row of ranks: filled in if told, else with those ruled out crossed."""
    across = 40 * size[0] / size[1]
    xs = [across * (0.11 + 0.195 * n) for n in range(len(RANKS))]
    body = _rect(0, 0, across, 40, 6, theme.SHEET)
    words: list[tuple[str, float, float, Colour]] = []

    def cross(x: float, y: float) -> str:
        path = f"M{x - 3:.1f} {y - 3}l6 6m0 -6l-6 6"
        return f'<path d="{path}" stroke="{css(theme.FAINT)}" stroke-width="1.3"/>'

    if clues.colour_told:
        colour = clues.colours[0]
        body += _rect(2, 2, across - 4, 17, 5, SUITS[colour]) + _sign(colour, 13, 10.5, 12, NIGHT)
        words.append((say(f"hanabi_{colour}"), across / 2 + 7, 10, NIGHT))
    else:
        for x, colour in zip(xs, COLOURS, strict=True):
            body += _sign(colour, x, 11, 13) if colour in clues.colours else cross(x, 11)
    if clues.rank_told:
        body += _rect(2, 21, across - 4, 17, 5, theme.TEXT)
        words.append((str(clues.ranks[0]), across / 2, 29.5, NIGHT))
    else:
        ranks = dict(zip(RANKS, xs, strict=True))
        body += "".join(cross(x, 29.5) for rank, x in ranks.items() if rank not in clues.ranks)
        words += [(str(rank), ranks[rank], 29.5, theme.TEXT) for rank in clues.ranks]
    surface, unit = from_svg(body, (across, 40), size), size[1] / 40
    for text, x, y, ink in words:
        fonts.stamp(surface, text, (x * unit, y * unit), 15 * unit, ink, (across - 26) * unit)
    return surface


@kept
def sign(colour: str, ink: Colour | None, size: Size) -> Surface:
    return from_svg(_sign(colour, 11, 11, 20, ink), (22, 22), size)


@kept
def tile(card: Card, size: Size) -> Surface:
    """A card among the discards."""
    surface = from_svg(_rect(0, 0, 14, 20, 3, SUITS[card.colour]), (14, 20), size)
    fonts.stamp(surface, str(card.rank), (size[0] / 2, size[1] / 2), size[1] * 0.76, NIGHT)
    return surface


@kept
def hint_token(size: Size) -> Surface:
    body = _circle(50, 52, 47, HINT_EDGE) + _circle(50, 47, 44, HINT)
    body += _circle(50, 26, 7.5, NIGHT) + _rect(43.5, 39, 13, 36, 5, NIGHT)
    return from_svg(body, (100, 100), size)


@kept
def disaster_token(struck: bool, size: Size) -> Surface:
    """An outline of a bolt, until lightning strikes."""
    bolt = '<path d="M57 14L28 55H46L41 86L72 42H53z"'
    if struck:
        body = _circle(50, 52, 47, theme.TOKEN_EDGE) + _circle(50, 47, 44, theme.TOKEN)
        body += f'{bolt} fill="{css(theme.PAPER)}"/>'
    else:
        body = _circle(50, 50, 46, theme.TRACK) + _circle(50, 50, 41, theme.PANEL)
        body += f'{bolt} fill="none" stroke="{css(theme.TRACK)}" stroke-width="4"/>'
    return from_svg(body, (100, 100), size)


@kept
def sky(size: Size) -> Surface:
    """The emblem: a firework of each colour over a night sky."""
    body = _rect(0, 0, 330, 200, 16, NIGHT)
    for n in range(46):
        body += _circle(10 + n * 131 % 311, 9 + n * n * 37 % 183, 0.7, theme.CARD_BACK_LINE)
    places = ((58, 62, 44), (165, 72, 60), (272, 60, 42), (98, 146, 35), (238, 144, 38))
    for colour, (x, y, reach) in zip(COLOURS, places, strict=True):
        trail = f'stroke="{css(theme.mix(NIGHT, SUITS[colour], 0.4))}" stroke-dasharray="2 4"'
        body += f'<path d="M{x} {y + reach + 5}V196" {trail} stroke-width="1.5"/>'
        body += _burst(x, y, reach * 0.36, reach, 24, SUITS[colour])
        body += _sign(colour, x, y, reach * 0.44)
    return from_svg(body, (330, 200), size)


def draw_card(canvas: Canvas, box: Box, card: Card | None, clues: Clues) -> None:
    """Without `card`, it faces away."""
    canvas.image(partial(face, card) if card else partial(known_back, clues), box)


def draw_alert(canvas: Canvas, centre: Point, radius: float) -> None:
    canvas.disc(centre, radius + 1.5, NIGHT)
    canvas.disc(centre, radius, theme.ACCENT)
    canvas.icon(icons.ALERT, Box.around(centre, radius * 1.5, radius * 1.5), theme.INK)


def draw_last_copy(canvas: Canvas, card: Box) -> None:
    radius = round(card.w * 0.16)
    draw_alert(canvas, (card.x + radius * 0.8, card.bottom - radius * 0.8), radius)


def draw_flight(
    canvas: Canvas, start: Box, end: Box, share: float, card: Card | None, back_up: Clues | None
) -> None:
    """A card on its way. With `back_up` it sets out facing away, and turns if `card` is given."""
    box, full = start.toward(end, share), max(start, end, key=lambda place: place.h)
    if card and back_up:
        box = box.turned(share)
    if back_up and (card is None or share < 0.5):
        canvas.image(partial(known_back, back_up), box, drawn_for=full)
    elif card:
        canvas.image(partial(face, card), box, drawn_for=full)


def draw_sparks(canvas: Canvas, centre: Point, reach: float, colour: str, share: float) -> None:
    """A firework going off."""
    if not 0 < share < 1:
        return
    size = round(4.5 * (1 - share**2), 1)
    for n in range(28):
        angle, far = 2 * math.pi * n / 28, reach * ease_out(share) * (1 - 0.28 * (n % 2))
        x, y = far * math.sin(angle), far * math.cos(angle) + 0.15 * reach * share**2
        canvas.disc((centre[0] + x, centre[1] + y), max(size, 0.5), SUITS[colour])

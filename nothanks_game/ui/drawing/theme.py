"""Every colour, size and duration. Sizes are design units: 1280×800 of them fill a window."""

from functools import lru_cache
from typing import NamedTuple

Colour = tuple[int, int, int] | tuple[int, int, int, int]

# Surfaces
FELT_CENTRE = (29, 88, 84)
FELT_EDGE = (12, 42, 44)
PANEL = (15, 47, 48)
PANEL_EDGE = (33, 76, 75)
SHEET = (9, 28, 30)
RAISED = (28, 72, 72)
RAISED_HOVER = (37, 88, 87)
SUNKEN = (21, 57, 58)
HEAT = (24, 112, 104)
TRACK = (58, 106, 103)
SCRIM = (3, 14, 15, 190)
SHADOW = (0, 0, 0, 105)

# Text
TEXT = (246, 241, 229)
MUTED = (181, 207, 201)
FAINT = (143, 173, 168)
INK = (12, 38, 40)

# Meanings. None of them is ever the only sign of what it means.
ACCENT = (244, 186, 76)
ACCENT_HOVER = (255, 205, 112)
ACCENT_PRESSED = (222, 163, 56)
GOOD = (125, 222, 178)
BAD = (255, 158, 145)
ALERT = (178, 44, 38)
SLIP = (240, 222, 130)
MISTAKE = (255, 172, 96)
BLUNDER = (255, 122, 110)
FOCUS = (255, 255, 255)

SEATS = (
    (96, 212, 188),
    (145, 183, 255),
    (232, 162, 220),
    (190, 220, 112),
    (255, 166, 128),
    (190, 170, 255),
    (134, 214, 240),
)

TABLES = (SEATS[0], SEATS[1], SEATS[2], SEATS[4], SEATS[5])
"""Home's set tables, from the easiest."""

# Cards and tokens
PAPER = (252, 248, 237)
PAPER_DIM = (208, 206, 195)
PAPER_DIM_INK = (78, 88, 88)
CARD_BACK = (24, 62, 90)
CARD_BACK_LINE = (58, 104, 136)
CARD_RAMP = (
    (28, 98, 164),
    (12, 116, 118),
    (44, 122, 52),
    (134, 106, 8),
    (176, 80, 20),
    (164, 32, 44),
)
TOKEN = (226, 84, 72)
TOKEN_EDGE = (158, 46, 40)
TOKEN_MARK = (255, 228, 214)


class Style(NamedTuple):
    size: float
    weight: str = "Regular"


HERO = Style(58, "Bold")
DISPLAY = Style(40, "Bold")
TITLE = Style(26, "SemiBold")
NUMBER = Style(25, "SemiBold")
LEAD = Style(21)
STATUS = Style(21, "Medium")
HEADING = Style(19, "SemiBold")
BODY = Style(17)
LABEL = Style(17, "Medium")
SMALL = Style(15)
SMALL_BOLD = Style(15, "SemiBold")
TINY = Style(14)

LINE_HEIGHT = 1.38
MARGIN = 20
GAP = 12
RADIUS = 18
CONTROL_RADIUS = 12
FINGER = 44
"""The least height of anything that is pressed."""
BUTTON = 58
BAR = 52
UPRIGHT = 1.15
"""From this height to a width, a table is laid out upright."""

# Seconds
QUICK = 0.15
MOVE = 0.3
FLIGHT = 0.42
COUNT_UP = 1.1
TOAST = 5.0
BRIEF_TOAST = 1.5
FRAME = 1 / 60
POLL = 0.01
KIOSK_POLL = 0.001
"""Input is timed when it is read, and a participant's times are data."""


@lru_cache(maxsize=1024)
def mix(first: Colour, second: Colour, share: float) -> Colour:
    red, green, blue = (round(a + (b - a) * share) for a, b in zip(first[:3], second, strict=False))
    return red, green, blue


def faded(colour: Colour, opacity: float) -> Colour:
    return (colour[0], colour[1], colour[2], round(255 * opacity))


def css(colour: Colour) -> str:
    return "#{:02x}{:02x}{:02x}".format(*colour)

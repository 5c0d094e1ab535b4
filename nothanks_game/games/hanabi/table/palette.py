"""The colours of Hanabi's artwork. Suits are light, to be read on the night sky and under ink."""

from nothanks_game.ui.drawing.theme import Colour

SUITS: dict[str, Colour] = {
    "red": (255, 122, 112),
    "yellow": (255, 214, 72),
    "green": (104, 220, 130),
    "white": (240, 240, 246),
    "blue": (112, 180, 255),
}
NIGHT = (19, 24, 58)
HINT = (140, 214, 255)
HINT_EDGE = (52, 122, 178)

"""The cards' three inks. Each is dark enough to be read as text on the paper."""

from nothanks_game.ui.drawing.theme import Colour

INKS: dict[str, Colour] = {
    "red": (204, 52, 24),
    "green": (0, 122, 84),
    "blue": (38, 56, 178),
}

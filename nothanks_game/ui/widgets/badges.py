"""What only shows something: avatars, pills, and the plate that things sit on."""

from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box, Point
from nothanks_game.ui.drawing.theme import Colour, Style


def initial(name: str) -> str:
    """'Player 2' goes by its number; any other name, by its first letter."""
    return name[-1] if name[-1].isdigit() else name[0]


def avatar(canvas: Canvas, centre: Point, radius: float, name: str, colour: Colour) -> None:
    canvas.disc(centre, radius, colour)
    area = Box.around(centre, 2 * radius, radius * 1.2)
    canvas.text(initial(name), area, Style(radius * 1.1, "Bold"), theme.INK, "centre")


def pill_width(canvas: Canvas, text: str, with_icon: bool) -> float:
    return canvas.width_of(text, theme.SMALL_BOLD) + 24 + (22 if with_icon else 0)


def pill(
    canvas: Canvas, centre: Point, text: str, fill: Colour, ink: Colour, icon: str = ""
) -> None:
    box = Box.around(centre, pill_width(canvas, text, bool(icon)), 28)
    canvas.shadow(box, 14, 3)
    canvas.panel(box, fill, 14)
    if icon:
        canvas.icon(icon, Box(box.x + 11, box.cy - 9, 18, 18), ink)
    canvas.text(text, box.cut_left(22 if icon else 0)[1], theme.SMALL_BOLD, ink, "centre")


def plate(canvas: Canvas, box: Box, radius: float = theme.RADIUS) -> None:
    """The dark panel that things sit on."""
    canvas.panel(box, theme.PANEL, radius)
    canvas.outline(box, theme.PANEL_EDGE, radius)

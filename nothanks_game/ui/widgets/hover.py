"""How a control answers the pointer."""

from nothanks_game.ui.drawing.canvas import Canvas


def glow(canvas: Canvas, name: str) -> float:
    """From 0 to 1 as the pointer comes to rest on a control."""
    return canvas.motion.follow(("hover", name), float(canvas.controls.hovered == name))

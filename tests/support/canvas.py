"""One widget or drawing alone on the stage."""

from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Scene

BOX = Box(200, 200, 600, 60)


class Drawing(Scene):
    def __init__(self, draw):
        self.draw = draw


def show(screen, draw):
    """`draw` is given the canvas for every frame."""
    screen.stage.show(Drawing(draw))
    screen.settle()

"""A scene of a few controls that note what is done to them."""

from functools import partial

from nothanks_game.ui import widgets
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.stage import Scene
from nothanks_game.ui.widgets.fields import TextField

BUTTON = Box(900, 600, 200, 60)
LINE = Box(100, 100, 400, 44)
PAGE = Box(100, 100, 400, 140)


class Bench(Scene):
    def __init__(self, screen, keys="", field=None, box=LINE):
        self.pressed = []
        self.keys, self.box = keys.split(), box
        self.field = field or TextField("Field")
        screen.stage.show(self)
        screen.stage.controls.focus = field and field.name
        screen.settle()

    def draw(self, canvas):
        self.field.draw(canvas, self.box)
        widgets.button(canvas, BUTTON, "Button", partial(self.pressed.append, "Button"))
        for key in self.keys:
            canvas.controls.shortcut(key, partial(self.pressed.append, key))

"""The tables beyond the front door."""

import math
from functools import partial

from nothanks_game.app.navigation import Navigator
from nothanks_game.games import catalog
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.controls import Control
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.scenes.page import PageScene


class MoreGamesScene(PageScene):
    title = "More games"

    def __init__(self, navigator: Navigator) -> None:
        self.navigator = navigator

    def draw_body(self, canvas: Canvas, box: Box) -> None:
        names = catalog.NAMES[1:]
        tiles = [
            tile for row in box.rows(math.ceil(len(names) / 2), 18) for tile in row.columns(2, 18)
        ]
        for number, (name, tile) in enumerate(zip(names, tiles, strict=False), 1):
            title, menu = catalog.game(name).title, catalog.menu(name)
            tile = tile.centred(tile.w, 360)
            lit = widgets.glow(canvas, title)
            pressed = canvas.controls.is_pressed(title)
            canvas.panel(tile, theme.mix(theme.PANEL, theme.SUNKEN, 0 if pressed else lit))
            canvas.outline(
                tile, theme.ACCENT if lit > 0.5 else theme.PANEL_EDGE, theme.RADIUS, 1 + lit
            )
            words, picture = tile.inset(26, 20).cut_bottom(68, 12)
            menu.draw_emblem(canvas, picture)
            upper, lower = words.cut_top(38)
            canvas.text(title, upper, theme.TITLE, theme.TEXT, "centre")
            canvas.text(menu.tagline, lower, theme.BODY, theme.MUTED, "centre")
            canvas.control(
                Control(title, tile, partial(self.navigator.home, name), (str(number),)),
                theme.RADIUS,
            )

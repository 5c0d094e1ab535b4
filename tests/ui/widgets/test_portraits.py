import pygame

from nothanks_game.engine.names import OPPONENTS
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from tests.support.canvas import BOX, show


def test_every_opponent_has_a_face_of_its_own(screen):
    faces = set()
    for name in OPPONENTS:
        show(screen, lambda canvas, name=name: widgets.portrait(canvas, BOX, name, theme.ACCENT))
        assert screen.texts == []
        faces.add(pygame.image.tobytes(screen.stage.window.surface.subsurface(BOX), "RGB"))
    assert len(faces) == len(OPPONENTS)


def test_any_other_name_gets_its_initial(screen):
    show(screen, lambda canvas: widgets.portrait(canvas, BOX, "You", theme.ACCENT))
    assert screen.texts == ["Y"]

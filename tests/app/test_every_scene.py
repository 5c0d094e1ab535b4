import random

import pygame
import pytest

from nothanks_game.app.kiosk.chooser import Chooser
from nothanks_game.app.kiosk.chores import Chores
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.drawing.painter import Painter
from tests.support.scenes import SCENES, catalog_for

KEYS = """
    up down left right tab shift+tab return space home end pageup pagedown backspace f1 f3 f5 f6
    shift+right shift+left ctrl+a ctrl+shift+x escape 1 2 3 4 5
    b c f h m n o p r s t u v w ? = - [ ]
""".split()  # noqa: SIM905


@pytest.fixture(params=SCENES)
def name(request):
    with catalog_for(request.param):
        yield request.param


@pytest.fixture(autouse=True)
def harmless(monkeypatch):
    """Random taps can lead the experimenter's chooser to any folder of this machine."""
    monkeypatch.setattr(Chooser, "_make_folder", lambda *_: None)
    monkeypatch.setattr(Chooser, "_confirm", lambda *_: None)
    monkeypatch.setattr(Chores, "begin", lambda *_, **__: None)


def any_shape(rng):
    """At one of two scales, since artwork is made for each and a layout sees only the shape."""
    width, height = rng.choice([(960, 600), (1096, 685)])
    return rng.choice([(rng.randint(width, 1300), height), (width, rng.randint(height, 900))])


def test_it_is_legible_reachable_and_survives_random_input(screen, name):
    SCENES[name](screen)
    screen.settle()
    for size, text_scale in (((960, 600), 1.3), ((1920, 1080), 1), ((960, 600), 1)):
        screen.stage.text_scale = text_scale
        screen.resize(size)
        assert screen.text_faults() == []
    controls = screen.stage.controls
    reachable = {control.name for control in controls.all if control.focusable}
    assert all(min(c.box[2:]) >= theme.FINGER - 4.5 for c in controls.all if c.focusable)
    visited = set()
    for _ in reachable:
        controls.key(("tab",), repeated=False)
        visited.add(controls.focus)
    assert visited == reachable

    rng = random.Random(name)
    for left in reversed(range(70)):
        screen.watched = left < 12  # A fault of painting shows at the end only if it is recent.
        targets = [c.visible.centre for c in screen.stage.controls.all if c.visible and c.visible.h]
        point = (
            rng.choice(targets)
            if targets and rng.random() < 0.7
            else (rng.uniform(0, 1280), rng.uniform(0, 800))
        )
        rng.choices(
            [
                lambda point=point: screen.click(point),
                lambda point=point: screen.drag(
                    point, rng.uniform(-300, 300), rng.uniform(-300, 300), rng.random() < 0.9
                ),
                lambda: screen.key(rng.choice(KEYS), seconds_down=0),
                lambda: screen.type(rng.choice(["7", "é/", "\0", "😀", " " * 9, "²"])),
                lambda: screen.post(pygame.MOUSEWHEEL, x=0, y=rng.randint(-9, 9)),
                lambda: screen.resize(any_shape(rng)),
                lambda: screen.step(rng.choice([0.1, 2])),
            ],
            [6, 3, 8, 1, 1, 0.4, 2],
        )[0]()
    screen.stage.draw()
    patched, afresh = screen.stage.window.surface, screen.stage.window.surface.copy()
    Painter().paint(afresh, screen.stage.canvas.strokes)
    assert screen.stage.exit_status == 0
    assert pygame.image.tobytes(patched, "RGB") == pygame.image.tobytes(afresh, "RGB")

from unittest.mock import Mock

import pygame
import pytest

from nothanks_game.games import catalog
from nothanks_game.ui.drawing.painter import Painter
from nothanks_game.ui.drawing.painting import outline
from tests.support import scenes
from tests.support.bench import Bench


@pytest.fixture(autouse=True)
def watched(screen):
    screen.watched = True


def picture(screen):
    return pygame.image.tobytes(screen.stage.window.surface, "RGB")


@pytest.mark.parametrize(
    "event", [pygame.WINDOWEXPOSED, pygame.WINDOWRESTORED, pygame.WINDOWSIZECHANGED]
)
def test_a_window_whose_pixels_were_lost_is_painted_and_shown_again(screen, monkeypatch, event):
    Bench(screen)
    window, before = screen.stage.window, picture(screen)
    monkeypatch.setattr(window, "flip", flip := Mock())
    window.surface.fill("black")
    screen.post(event)
    assert flip.call_args.args == ([window.surface.get_rect()],)
    unchanged = picture(screen) == before
    assert unchanged


def test_a_frame_like_the_last_shows_nothing(screen, monkeypatch):
    Bench(screen)
    monkeypatch.setattr(screen.stage.window, "flip", flip := Mock())
    screen.stage.draw()
    assert flip.call_count == 0


def test_an_outline_that_changes_colour_repaints_its_rim_alone(screen):
    painter, surface = Painter(), screen.stage.window.surface
    for colour in ((255, 0, 0), (0, 0, 255)):
        strokes = [(outline, (100, 100, 900, 500), (0, 0, 1280, 800), (colour, 18, 3))]
        repainted = painter.paint(surface, strokes)
    afresh = surface.copy()
    Painter().paint(afresh, strokes)
    same = picture(screen) == pygame.image.tobytes(afresh, "RGB")
    assert same
    assert sum(patch.w * patch.h for patch in repainted) < 900 * 500 / 5


def painted_plainly(screen):
    """Every stroke of the last frame, over the whole felt."""
    afresh = screen.stage.window.surface.copy()
    Painter().paint(afresh, screen.stage.canvas.strokes)
    return pygame.image.tobytes(afresh, "RGB")


@pytest.mark.parametrize("game", catalog.NAMES)
def test_every_frame_of_a_fade_and_a_deal_is_shown_as_if_painted_afresh(screen, monkeypatch, game):
    window = screen.stage.window
    shown = window.surface.copy()

    def flip(patches):
        for patch in patches:
            shown.blit(window.surface, patch, patch)

    monkeypatch.setattr(window, "flip", flip)
    scenes.home(screen)
    table = screen.shell.deal(scenes.default_lineup(game), 1)
    screen.until(lambda: table.playback.began, seconds=0)
    for frame in range(20):
        if frame == 2:
            screen.stage.toast("Over the veil")
        if frame == 3:
            screen.stage.toast("")
        screen.step(0.02 if frame < 10 else 0.1)
        same = pygame.image.tobytes(shown, "RGB") == painted_plainly(screen)
        assert same, f"frame {frame}"

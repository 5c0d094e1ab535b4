from unittest.mock import Mock

import pygame
import pytest

from tests.support.bench import Bench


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
    assert picture(screen) == before


def test_a_frame_like_the_last_shows_nothing(screen, monkeypatch):
    Bench(screen)
    monkeypatch.setattr(screen.stage.window, "flip", flip := Mock())
    screen.stage.draw()
    assert flip.call_count == 0

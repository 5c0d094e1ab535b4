import pygame
import pytest

from tests.support.bench import BUTTON, Bench


@pytest.mark.parametrize(("touch", "hovered"), [(False, "Button"), (True, None)])
def test_a_finger_that_lifts_leaves_nothing_lit(screen, touch, hovered):
    bench = Bench(screen)
    screen.post(pygame.MOUSEBUTTONDOWN, pos=BUTTON.centre, button=1, touch=touch)
    screen.post(pygame.MOUSEBUTTONUP, pos=BUTTON.centre, button=1, touch=touch)
    assert bench.pressed == ["Button"]
    assert screen.stage.controls.hovered == hovered


def test_a_press_that_is_released_elsewhere_does_nothing(screen):
    bench = Bench(screen)
    screen.drag("Button", -400, 0)
    assert bench.pressed == []


def test_a_key_that_is_held_acts_once(screen):
    bench = Bench(screen, "n")
    for _ in range(3):
        screen.post(pygame.KEYDOWN, key=pygame.K_n, mod=0)
    assert bench.pressed == ["n"]


def test_a_key_released_in_another_window_works_again(screen):
    bench = Bench(screen, "n")
    screen.post(pygame.KEYDOWN, key=pygame.K_n, mod=0)
    screen.post(pygame.WINDOWFOCUSLOST)
    screen.post(pygame.KEYDOWN, key=pygame.K_n, mod=0)
    assert bench.pressed == ["n", "n"]


def test_a_key_released_in_another_layout_works_again(screen):
    bench = Bench(screen, "n")
    screen.post(pygame.KEYDOWN, key=pygame.K_n, scancode=pygame.KSCAN_N, mod=0)
    screen.post(pygame.KEYUP, key=ord("т"), scancode=pygame.KSCAN_N, mod=0)
    screen.press(pygame.K_n, pygame.KSCAN_N)
    assert bench.pressed == ["n", "n"]

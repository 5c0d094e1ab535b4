import time

import pygame
import pytest

from nothanks_game.errors import InputError
from nothanks_game.ui import widgets
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.scenes.stage import Scene, Stage
from tests.support.bench import Bench
from tests.support.canvas import BOX, show


class Noting(Scene):
    def __init__(self, name, notes):
        self.name, self.notes = name, notes

    def enter(self):
        self.notes.append(f"enter {self.name}")

    def leave(self):
        self.notes.append(f"leave {self.name}")

    def draw(self, canvas):
        canvas.text(self.name, BOX)


def test_a_pushed_scene_covers_the_last_and_a_shown_one_replaces_all(screen):
    notes, stage = [], screen.stage
    stage.show(Noting("a", notes))
    stage.push(Noting("b", notes))
    screen.step()
    assert screen.texts == ["b"]
    stage.pop()
    screen.step()
    assert screen.texts == ["a"]
    stage.show(Noting("c", notes))
    assert notes == ["enter a", "enter b", "leave b", "leave a", "enter c"]


def test_each_of_several_quick_keys_meets_the_controls_that_the_last_one_left(screen):
    pressed = []

    def draw(canvas):
        count = len(pressed)
        canvas.controls.shortcut("a", lambda: pressed.append(count))

    show(screen, draw)
    for kind in (pygame.KEYDOWN, pygame.KEYUP) * 3:
        pygame.event.post(pygame.Event(kind, key=pygame.K_a, mod=0, unicode="a"))
    screen.step()
    assert pressed == [0, 1, 2]


@pytest.mark.parametrize(
    ("error", "words"),
    [(InputError("No such deal."), "No such deal."), (OSError(28, "Full", "a.csv"), "a.csv: ")],
)
def test_a_users_error_becomes_a_dialog(screen, error, words):
    def fail():
        raise error

    show(screen, lambda canvas: widgets.button(canvas, BOX, "Go", fail))
    screen.click("Go")
    assert screen.stage.dialog.text.startswith(words)


def test_a_toast_goes_by_itself(screen):
    show(screen, lambda canvas: None)
    screen.stage.toast("Saved")
    screen.step(theme.TOAST - 1)
    assert screen.texts == ["Saved"]
    screen.step(2)
    assert screen.texts == []


def test_no_frame_is_drawn_while_nothing_moves(screen):
    show(screen, lambda canvas: None)
    frame = screen.stage.canvas
    screen.step(5)
    assert screen.stage.canvas is frame


def test_a_locked_stage_ignores_the_close_button_and_dropped_files(screen):
    dropped = []
    show(screen, lambda canvas: None)
    screen.stage.on_drop = dropped.append
    screen.stage.lock(True)
    screen.post(pygame.QUIT)
    screen.post(pygame.DROPFILE, file="game.jsonl")
    assert screen.stage.running
    assert dropped == []
    screen.stage.lock(False)
    screen.post(pygame.QUIT)
    assert not screen.stage.running


def test_its_clock_is_the_fine_one_on_every_system(screen):
    assert Stage(screen.stage.window).motion.clock is time.perf_counter


@pytest.mark.parametrize(("locked", "seconds"), [(False, 0.01), (True, 0.001)])
def test_a_kiosk_reads_input_every_millisecond(screen, monkeypatch, locked, seconds):
    Bench(screen)
    screen.stage.lock(locked)
    sleeps = []
    monkeypatch.setattr(time, "sleep", lambda wait: (sleeps.append(wait), screen.stage.quit()))
    screen.stage.run()
    assert sleeps == [seconds]


class ReflowingBench(Bench):
    reflows = True


def test_an_upright_window_shows_a_scene_that_reflows_larger(screen):
    Bench(screen)
    screen.resize((1125, 1750))
    assert screen.stage.canvas.box.w == pytest.approx(1280)
    ReflowingBench(screen)
    assert screen.stage.canvas.box[2:] == (900, 1400)
    assert screen.stage.canvas.page(800, 600) == (50, 0, 800, 1400)
    screen.post(pygame.MOUSEMOTION, pos=(375, 150))
    assert screen.stage.controls.pointer == pytest.approx((300, 120))
    screen.resize((960, 600))
    assert screen.stage.canvas.page(800, 600) == (240, 100, 800, 600)


def test_a_key_is_held_from_its_press_on_this_screen_to_its_release(screen):
    Bench(screen)
    screen.post(pygame.KEYDOWN, key=pygame.K_SPACE, mod=0)
    assert screen.stage.is_held("space")
    Bench(screen)
    assert not screen.stage.is_held("space")
    screen.post(pygame.KEYUP, key=pygame.K_SPACE, mod=0)
    screen.key("space")
    assert not screen.stage.is_held("space")

import gc

import pygame

from nothanks_game.app.launch import launch
from nothanks_game.ui.scenes.stage import Scene, Stage


def test_the_window_opens_at_the_size_that_it_was_closed_at(monkeypatch):
    sizes = []

    def run(stage):
        sizes.append(stage.window.windowed_size)
        stage.window.resize((970, 650))
        stage.window.fullscreen = len(sizes) == 1

    monkeypatch.setattr(Stage, "run", run)
    monkeypatch.setattr(gc, "freeze", lambda: None)
    for _ in range(2):
        assert launch(lambda shell: shell.home()) == 0
    assert sizes[0] != (970, 650)
    assert sizes[1] == (970, 650)


def test_a_crash_writes_a_log_and_shows_where(data, monkeypatch):
    seen = []

    class Faulty(Scene):
        def draw(self, canvas):
            raise RuntimeError("a fault")

    def run(stage):
        stage.draw()
        seen.extend(text for text, _ in stage.canvas.written)

    monkeypatch.setattr(Stage, "run", run)
    monkeypatch.setattr(gc, "freeze", lambda: None)
    pygame.display.init()
    assert launch(lambda shell: shell.stage.show(Faulty())) == 1
    (log,) = (data / "logs").iterdir()
    assert "RuntimeError: a fault" in log.read_text()
    assert "RuntimeError: a fault" in seen
    assert str(log) in "".join(seen)

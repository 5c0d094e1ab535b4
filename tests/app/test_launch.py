import gc

import pygame

from nothanks_game.app.launch import launch
from nothanks_game.ui.scenes.stage import Scene, Stage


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

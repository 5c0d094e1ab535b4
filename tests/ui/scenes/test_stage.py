import time

import pytest

from nothanks_game.ui.scenes.stage import Stage
from tests.support.bench import Bench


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

from unittest.mock import Mock

import numpy as np
import pygame
import pytest

from nothanks_game.system.host import System
from nothanks_game.ui.platform import windows
from nothanks_game.ui.platform.sounds import Cue, Sounds, synthesise


@pytest.mark.parametrize("cue", Cue)
def test_sounds_are_quiet_short_and_end_without_a_click(cue):
    samples = synthesise(cue)
    assert 0.05 < np.abs(samples).max() < 0.5
    assert len(samples) < 1.5 * 44100
    assert abs(samples[0]) < 0.005
    assert abs(samples[-1]) < 0.005


def test_on_windows_no_device_is_opened_until_there_is_one(monkeypatch, system):
    system(System.WINDOWS)
    monkeypatch.setattr(pygame.mixer, "init", opening := Mock(side_effect=pygame.error))
    monkeypatch.setattr(windows, "has_audio_output", Mock(side_effect=[False, True]))
    sounds = Sounds()
    sounds.volume = 1
    sounds.play(Cue.FLIP)
    assert opening.call_count == 0
    sounds.play(Cue.FLIP)
    assert opening.call_count == 1

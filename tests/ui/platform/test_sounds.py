import numpy as np
import pytest

from nothanks_game.ui.platform.sounds import Cue, synthesise


@pytest.mark.parametrize("cue", Cue)
def test_sounds_are_quiet_short_and_end_without_a_click(cue):
    samples = synthesise(cue)
    assert 0.05 < np.abs(samples).max() < 0.5 and len(samples) < 1.5 * 44100
    assert abs(samples[0]) < 0.005 and abs(samples[-1]) < 0.005

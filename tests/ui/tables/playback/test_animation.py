from nothanks_game.ui.platform.sounds import Cue
from nothanks_game.ui.tables.playback.animation import Animation


class Watched:
    def __init__(self, speed=1.0):
        self.now, self.played = 10.0, []
        self.animation = Animation(lambda: self.now, self.played.append, speed)

    def after(self, seconds):
        self.now += seconds
        self.animation.update()
        return self.animation.elapsed


def test_it_runs_at_its_speed_and_then_is_still():
    watched = Watched(speed=2)
    assert watched.after(1) is None
    watched.animation.start(1.0)
    assert watched.after(0.25) == 0.5
    assert watched.after(0.25) is None
    assert not watched.animation.running


def test_each_sound_is_played_once_and_in_order_even_after_a_late_frame():
    watched = Watched()
    watched.animation.start(1.0, [(0.9, Cue.WIN), (0.1, Cue.FLIP), (0.6, Cue.PLACE)])
    watched.after(0.2)
    assert watched.played == [Cue.FLIP]
    watched.after(5)
    watched.after(5)
    assert watched.played == [Cue.FLIP, Cue.PLACE, Cue.WIN]


def test_a_cancelled_one_makes_no_more_sound():
    watched = Watched()
    watched.animation.start(1.0, [(0.5, Cue.FLIP)])
    watched.animation.cancel()
    assert watched.after(0.6) is None
    assert watched.played == []

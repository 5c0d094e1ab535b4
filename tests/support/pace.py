"""A real scene and the real engine loop on one simulated clock, to see how long a game takes."""

from contextlib import contextmanager
from queue import SimpleQueue
from types import SimpleNamespace
from unittest.mock import patch

from nothanks_game.engine import thread
from nothanks_game.ui.drawing import theme
from nothanks_game.ui.tables import table_scene


class _Unthreaded:
    """The engine's loop, run as far as it can go whenever the window looks for reports."""

    def __init__(self, setup):
        self._reports = SimpleQueue()
        self._loop = thread._Loop(setup, SimpleQueue(), self._reports)
        self._match = self._loop.open()

    def send(self, command):
        self._loop.obey(self._match, command)

    def reports(self):
        if self._loop.deadline is not None and thread.time.perf_counter() >= self._loop.deadline:
            self._loop.obey(self._match, None)
        while not self._reports.empty():
            yield self._reports.get()

    def stop(self):
        pass


@contextmanager
def simulated_engine(screen):
    """Games that begin in here wait on the screen's clock."""
    clock = SimpleNamespace(perf_counter=lambda: screen.time)
    with (
        patch.object(thread, "time", clock),
        patch.object(table_scene, "EngineThread", _Unthreaded),
    ):
        yield


def sensible(state):
    """A rule of thumb for No Thanks!: take a card that is free, or has a token for 2.5 points."""
    free = {state.card - 1, state.card + 1} & state.hands[state.seat]
    return (
        "take" if free or not state.tokens[state.seat] or 2.5 * state.pot >= state.card else "pass"
    )


def play_at_once(screen, person=sensible, turns=None):
    """Frame by frame, without drawing. Gives the time at which each turn was shown, and the end."""
    scene, began, times = screen.scene, screen.time, []
    playback = scene.playback
    while not playback.finished and len(times) != turns:
        screen.time += theme.FRAME
        screen.stage.motion.tick()
        scene.advance()
        playback.frame_shown(bool(playback.may_act))
        times += [screen.time - began] * (playback.position - len(times))
        if playback.may_act:
            playback.act(playback.may_act[0], person(playback.state), screen.time)
    return times, screen.time - began

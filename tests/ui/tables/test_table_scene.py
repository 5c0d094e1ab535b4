import pytest

from nothanks_game.engine import messages as m
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games.pennies.table import TABLE
from nothanks_game.ui.tables.table import Roster
from nothanks_game.ui.tables.table_scene import TableScene
from tests.support.games import lineup, recorded


class Noting(TABLE):
    calls = ()

    def update(self, moment):
        self.calls += ("update",)

    def draw(self, canvas, box, moment):
        self.calls += ("draw",)


class Bare(TableScene):
    endings = 0

    def draw(self, canvas):
        self.draw_table(canvas, canvas.box)

    def finished(self):
        self.endings += 1


def opened(screen, turns):
    seated = lineup("human,human", "pennies", rounds=2)
    scene = Bare(GameSetup(seated, recorded(seated, turns=turns)), Noting(Roster.of(seated)))
    screen.stage.show(scene)
    screen.until(lambda: scene.playback.began)
    return scene


def test_the_table_is_updated_before_a_frame_and_left_alone_at_rest(screen):
    scene = opened(screen, turns=1)
    assert scene.table.calls[:2] == ("update", "draw")
    reports = []
    scene.reported = reports.append
    scene.playback.mark("flag")
    screen.until(lambda: any(getattr(report, "kind", "") == "flag" for report in reports))
    screen.settle()
    scene.table.calls = ()
    screen.step(1)
    assert scene.table.calls == ()
    screen.key("x")
    assert scene.table.calls[:2] == ("update", "draw")


def test_the_end_is_told_once(screen):
    scene = opened(screen, turns=None)
    screen.until(lambda: scene.endings)
    screen.settle()
    assert scene.endings == 1


def test_the_engines_failure_is_raised_in_the_window(screen):
    with pytest.raises(KeyError):
        opened(screen, turns=1).reported(m.Failed(KeyError()))

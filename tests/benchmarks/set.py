"""Set: the unscaled mean searches that the pace at the table rests on, and frame times."""

from statistics import fmean

from nothanks_game.games.set.timings import Trial, time_alone
from tests.benchmarks.window import frame_times, on_display
from tests.support.games import lineup, recorded
from tests.support.x11 import Desktop


def searches():
    for player in ("predict", "strategic"):
        for skill in ("beginner", "expert"):
            found = time_alone(Trial(player, {"skill": skill, "pace": "paper"}, 2003, range(400)))
            print(
                f"{player}, {skill}: {fmean(t.seconds for t in found):.1f} s, {len(found)} tables"
            )


def frames(folder):
    with Desktop(folder, (1920, 1080)) as desktop:
        shell = on_display(desktop)
        for speed in (1, 8):
            shell.speed_flag = speed
            shell.deal(lineup("predict,strategic", "set"), 1).table.shows_thinking = True
            print(f"showing thinking, speed {speed}: {frame_times(shell.stage, 20)}")
        shell.speed_flag = 1
        company = lineup("predict", "set", level=4, similarity=20, threshold=5, skill="expert")
        scene = shell.replay(company, recorded(company))
        while not scene.playback.began:
            shell.stage.step()
        scene.playback.wind(0)
        scene.playback.pause(False)
        lines = len(scene.overlay.stepper.lines)
        print(f"debugger on a search of {lines} lines: {frame_times(shell.stage, 8)}")
        shell.stage.close()


def measure(folder):
    searches()
    frames(folder)

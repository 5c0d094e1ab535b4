"""Fitting a study's worth of participants, and the recovery study."""

from nothanks_game.games.nothanks.players.kinds import LADDER
from tests.benchmarks.lab import timed

PROTOCOL = """\
title = "Fit"
exit_code = "0000"
[[blocks]]
games = 24
seats = "human,tom0,tom1,tom2"
"""


def measure(folder):
    (folder / "fit.toml").write_text(PROTOCOL, "utf-8")
    for number in range(30):
        pilot = ("--pilot", LADDER[number % 4], "--participant", f"P{number}")
        timed("lab", "run", folder / "fit.toml", *pilot, "--out", folder / "runs")
    seconds = timed("fit", folder / "runs", "--jobs", 2, "--out", folder / "fits")[0]
    print(f"30 participants of 24 games on two cores: {seconds:.0f} s")
    seconds = timed("replicate", "nothanks-recovery", "--jobs", 2, "--out", folder / "study")[0]
    print(f"replicate nothanks-recovery: {seconds:.0f} s")

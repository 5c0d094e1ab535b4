import csv
import io
import subprocess
import sys

import pygame

from nothanks_game.games import catalog
from nothanks_game.lab.experiment import Overrides, load_experiment
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.pilot import Pilot
from nothanks_game.lab.register import Register
from nothanks_game.lab.schedule import Reading
from tests.support.games import SAMPLES

PROTOCOL = SAMPLES / "protocol-v1.toml"

SHORT = """\
title = "Short"
exit_code = "2018"
block_order = "latin"
pacing = "fixed"
fixed_seconds = 0
[[blocks]]
seats = "human,random,random"
[[blocks]]
seats = "human,tom0,random"
[[questionnaires]]
name = "last"
[[questionnaires.questions]]
name = "fun"
text = "Fun?"
[[debriefing]]
text = "Bye."
"""

GROUPED = """\
title = "Grouped"
exit_code = "2018"
groups = ["told", "not told"]
instructions = [{ text = "First page" }, { text = "A secret", group = "told" }]
blocks = [{ seats = "human,random,random" }]
[[questionnaires]]
name = "before"
when = "start"
questions = [
    { name = "hours", text = "Hours?", kind = "number", min = -2, max = 24, decimals = 1 },
    { name = "own", text = "Own?", kind = "choice", options = ["=1", "<b>", "C"], multiple = true },
    { name = "cost", text = "Cost?", kind = "choice", options = ["14", "45"], correct = 14 },
    { name = "sure", text = "Sure?", first = 0, labels = ["No", "A bit", "Very"] },
]
"""


def written(folder, text=SHORT, name="study.toml"):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(text, "utf-8")
    return folder / name


def picture(kind="png", size=(40, 30), colour="orange"):
    surface, file = pygame.Surface(size), io.BytesIO()
    surface.fill(colour)
    pygame.image.save(surface, file, kind)
    return file.getvalue()


def live(root, participant, protocol=PROTOCOL, pilot=None, settings=None):
    experiment = load_experiment(protocol, catalog.game, Overrides(settings or {}))
    return LiveRun(experiment, Register(root).admit(experiment, participant, pilot), catalog.game)


def answer_all(run, answers):
    """Reads the pages, and gives these answers in turn."""
    for answer in answers:
        while isinstance(run.step, Reading):
            run.read(run.step, 1.0)
        run.answer(run.step, answer, 1.0)


def piloted(root, participant, protocol, player="random", speed=1.0):
    """The folder of a finished run."""
    experiment = load_experiment(protocol, catalog.game)
    admission = Register(root).admit(experiment, participant, player)
    return Pilot(experiment, catalog.game, speed).run(admission)


def stored(root, participant=None):
    (run,) = (r for r in Register(root).runs if participant in (None, r.manifest.participant))
    return run


def table(folder, name):
    (path,) = folder.glob(f"data/*-{name}_data.csv")
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def without_incidentals(rows):
    """What two runs of one ID must have in common, however they were interrupted."""
    return [row | {"run": "", "disturbed": "", "started": "", "time": ""} for row in rows]


def change_lines(path, change):
    path.write_bytes(b"".join(change(path.read_bytes().splitlines(keepends=True))))


def spoil_line(path, number):
    change_lines(path, lambda lines: [*lines[: number - 1], b'{"ty\xff\0\n', *lines[number:]])


def killed_again_and_again(root, protocol, times):
    """How often the pilot P1 was killed, the lines that it had stored, and how many were lost."""
    arguments = ["lab", "run", protocol, "--pilot", "tom1", "--participant", "P1", "--out", root]
    command = [sys.executable, "-m", "tests.support.killing", str(times), *arguments]
    done = subprocess.run(command, cwd=SAMPLES.parents[1], capture_output=True, check=True)
    return tuple(map(int, done.stdout.split()))

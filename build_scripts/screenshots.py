"""Draw the pictures in docs/images from the program itself: python -m build_scripts.screenshots"""

import os
import tempfile
import time
from collections.abc import Callable
from contextlib import chdir
from pathlib import Path

import pygame
from msgspec.structs import replace

from nothanks_game.app.game_scene import finished_game
from nothanks_game.app.kiosk.desk import DeskScene
from nothanks_game.app.shell import Shell
from nothanks_game.engine.lineup import Lineup, make_lineup
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.records import Record
from nothanks_game.engine.replay import bare_turns
from nothanks_game.engine.thread import GameSetup
from nothanks_game.games import catalog
from nothanks_game.games.nothanks.table.review import ReviewScene
from nothanks_game.lab.experiment import Overrides, load_experiment, locate
from nothanks_game.lab.pilot import Pilot
from nothanks_game.lab.register import Register
from nothanks_game.research.simulation import Plan
from nothanks_game.ui.debugger.stepper import Place
from nothanks_game.ui.debugger.what_if import WhatIf
from nothanks_game.ui.platform.units import DESIGN_SIZE
from nothanks_game.ui.platform.window import Window
from nothanks_game.ui.scenes.stage import Stage

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"

WALKTHROUGH = ("tom0,tom1,tom2,tom1", 7, 133)
"""The seats, seed and turn that docs/debugging.md follows."""


def simulated(lineup: Lineup, seed: int) -> Record:
    """The first game that `nothanks simulate` plays with this seed."""
    _, match = next(next(Plan(lineup, 1, seed).batches()).matches())
    return Record(match.header, [turn.move for turn in match.play_out()])


def settle(stage: Stage, ready: Callable[[], object] = lambda: True) -> None:
    deadline = time.monotonic() + 30
    while not ready():
        assert time.monotonic() < deadline, "the screen never became ready"
        stage.step()
        time.sleep(0.01)
    for _ in range(20):
        stage.step()
        time.sleep(0.02)


def save(stage: Stage, name: str) -> None:
    settle(stage)
    pygame.image.save(stage.window.surface, IMAGES / f"{name}.png")


def home(shell: Shell) -> None:
    """As a new player finds it, after declining the guided game."""
    shell.preferences.change(tutorial_offered=True)
    shell.home()
    settle(shell.stage)
    save(shell.stage, "home")


def table(shell: Shell, name: str) -> None:
    """Well into a game, on the person's turn. A model has made their moves so far."""
    game = catalog.game(name)
    lineup, person = make_lineup(game, game.default_seats), game.default_seats.index(HUMAN)
    stand_ins = [game.default_seats[-1] if seat == HUMAN else seat for seat in game.default_seats]
    record = simulated(make_lineup(game, stand_ins), 3)
    theirs = [index for index, move in enumerate(record.moves) if move.seat == person]
    header = replace(record.header, seats=lineup.seats)
    so_far = Record(header, record.moves[: theirs[len(theirs) * 3 // 4]])
    scene = shell.open_table(GameSetup(lineup, so_far))
    settle(shell.stage, lambda: scene.playback.may_act)
    save(shell.stage, name)


def review(shell: Shell) -> None:
    """Of a game in which an order 0 model has made the person's moves."""
    game = catalog.game(catalog.DEFAULT)
    lineup = make_lineup(game, game.default_seats)
    record = simulated(make_lineup(game, ["tom0", *game.default_seats[1:]]), 3)
    turns = list(bare_turns(game, record))
    scene = ReviewScene(finished_game(shell, lineup, record, turns, {}))
    shell.stage.show(scene)
    settle(shell.stage, lambda: scene.verdicts)
    later = range(len(scene.verdicts) // 2, len(scene.verdicts))
    scene.choose(max(later, key=lambda index: scene.verdicts[index].loss))
    shell.stage.motion.redraw()
    settle(shell.stage)
    save(shell.stage, "review")


def debugger(shell: Shell) -> None:
    seats, seed, turn = WALKTHROUGH
    lineup = make_lineup(catalog.game(catalog.DEFAULT), seats.split(","))
    scene = shell.replay(lineup, simulated(lineup, seed), turn)
    settle(shell.stage, lambda: scene.playback.began)
    overlay, stepper = scene.overlay, scene.overlay.stepper
    save(shell.stage, "debugger-trace")
    failed = next(
        n for n, line in enumerate(stepper.lines) if line.retrieval and not line.retrieval.chunk
    )
    stepper.go(Place(turn - 1, failed))
    for tab in ("Retrieval", "Memory"):
        overlay.tab = tab
        shell.stage.draw()
        if leader := shell.stage.controls.named("Candidates 0"):
            assert leader.press
            leader.press()
        shell.stage.motion.redraw()
        save(shell.stage, f"debugger-{overlay.tab.lower()}")
    what_if = WhatIf(lineup, scene.record, turn, "threshold")
    what_if.dials.values["threshold"] = -0.5
    shell.stage.ask(what_if.dialog)
    settle(shell.stage, lambda: what_if.comparison)
    save(shell.stage, "debugger-what-if")
    shell.stage.ask(None)


def rainbow(shell: Shell) -> None:
    """RainbowToM's mind in the fourth game of a series. A model has made the person's moves."""
    game = catalog.game("hanabi")
    played = Plan(make_lineup(game, ["intsupersafe", "rainbowtom"]), 4, 3, keep_records=True)
    lineup = make_lineup(game, [HUMAN, "rainbowtom"])
    for _, match in next(played.batches()).matches():
        moves = [turn.move for turn in match.play_out()]
    scene = shell.replay(lineup, Record(replace(match.header, seats=lineup.seats), moves), 19)
    settle(shell.stage, lambda: scene.playback.began)
    scene.overlay.tab = "Memory"
    shell.stage.motion.redraw()
    save(shell.stage, "debugger-rainbow")


def desk(shell: Shell) -> None:
    demo, register = load_experiment(locate("demo"), catalog.game), Register(Path("runs"))
    for participant in ("pilot001", "pilot002"):
        Pilot(demo, catalog.game).run(register.admit(demo, participant, "tom1"))
    shell.stage.show(DeskScene(shell.preferences, locate("demo"), Overrides(), Path("runs")))
    save(shell.stage, "experimenter")


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        os.environ.update(
            SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", NOTHANKS_DATA_DIR=folder
        )
        shell = Shell(Stage(Window(DESIGN_SIZE)))
        home(shell)
        for name in catalog.NAMES:
            table(shell, name)
        review(shell)
        debugger(shell)
        rainbow(shell)
        desk(shell)
        shell.stage.close()


if __name__ == "__main__":
    main()

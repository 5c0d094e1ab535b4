"""A model in the participant's chair, going through a protocol without a window."""

import math
from dataclasses import dataclass
from pathlib import Path

from nothanks_game.engine import messages as m
from nothanks_game.engine.seeds import derive
from nothanks_game.engine.thread import EngineThread, GameSetup
from nothanks_game.errors import InputError
from nothanks_game.lab.experiment import Experiment, FindGame
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.runs import EntryKind
from nothanks_game.lab.schedule import Asking, Playing


@dataclass(frozen=True)
class Pilot:
    root: Path
    experiment: Experiment
    player: str
    find_game: FindGame

    def run(self, participant: str) -> Path:
        run = LiveRun(self.root, self.experiment, participant, self.find_game, self.player)
        try:
            while step := run.step:
                if isinstance(step, Playing):
                    _play(run.setup(step))
                answer = _answer(run, step) if isinstance(step, Asking) else None
                run.log(EntryKind.DONE, value=answer)
        finally:
            run.close()
        return run.folder


def _answer(run: LiveRun, step: Asking) -> int | str:
    """Ratings are drawn evenly at random: they fill the table and mean nothing."""
    if step.question.kind == "text":
        return "(simulated)"
    draw = derive(run.experiment.protocol.seed, run.manifest.participant, step.key)
    return 1 + draw % step.question.points


def _play(setup: GameSetup) -> None:
    """On the engine thread, exactly as in the kiosk, but without waiting."""
    engine = EngineThread(setup)
    try:
        while not isinstance(report := engine.next_report(), m.Ended):
            match report:
                case m.Began(turns=turns):
                    engine.send(m.Proceed(len(turns) + 1, math.inf))
                case m.Moved(turn):
                    engine.send(m.Proceed(turn.move.turn + 1, math.inf))
                case m.SaveFailed(why):
                    raise InputError(
                        f"Cannot write {setup.save_to}: {why}. Run this again to resume."
                    )
                case m.Failed(error):
                    raise error
    finally:
        engine.stop()

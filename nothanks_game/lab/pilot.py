"""A model in the participant's chair, going through a protocol without a window."""

import math
from dataclasses import dataclass
from pathlib import Path

from nothanks_game.engine import messages as m
from nothanks_game.engine.seeds import derive
from nothanks_game.engine.thread import EngineThread, Sitting
from nothanks_game.errors import InputError
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.runs import Happening
from nothanks_game.lab.schedule import Asking, Playing
from nothanks_game.lab.study import FindGame, Study


@dataclass(frozen=True)
class Pilot:
    root: Path
    study: Study
    player: str
    find_game: FindGame

    def run(self, participant: str) -> Path:
        run = LiveRun(self.root, self.study, participant, self.find_game, self.player)
        try:
            while step := run.step:
                if isinstance(step, Playing):
                    _play(run.sitting(step))
                answer = _answer(run, step) if isinstance(step, Asking) else None
                run.log(Happening.DONE, value=answer)
        finally:
            run.close()
        return run.folder


def _answer(run: LiveRun, step: Asking) -> int | str:
    """Ratings are drawn evenly at random: they fill the table and mean nothing."""
    if step.question.kind == "text":
        return "(simulated)"
    draw = derive(run.study.protocol.seed, run.manifest.participant, step.key)
    return 1 + draw % step.question.points


def _play(sitting: Sitting) -> None:
    """On the engine thread, exactly as in the kiosk, but without waiting."""
    engine = EngineThread(sitting)
    try:
        while not isinstance(report := engine.next_report(), m.Ended):
            match report:
                case m.Began(turns=turns):
                    engine.send(m.Proceed(len(turns) + 1, math.inf))
                case m.Moved(turn):
                    engine.send(m.Proceed(turn.move.turn + 1, math.inf))
                case m.SaveFailed(why):
                    raise InputError(
                        f"Cannot write {sitting.save_to}: {why}. Run this again to resume."
                    )
                case m.Failed(error):
                    raise error
    finally:
        engine.stop()

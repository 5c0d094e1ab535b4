"""A model in the participant's chair, going through a protocol without a window."""

import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from random import Random

from nothanks_game.engine import messages as m
from nothanks_game.engine.seeds import derive
from nothanks_game.engine.thread import EngineThread, GameSetup
from nothanks_game.errors import InputError
from nothanks_game.lab.answers import bounds, plain, right_answers
from nothanks_game.lab.experiment import Experiment, FindGame
from nothanks_game.lab.journal import Answer, EntryKind
from nothanks_game.lab.live_run import LiveRun
from nothanks_game.lab.register import Admission, Register
from nothanks_game.lab.schedule import Asking, Playing

_USUAL_RANGE = 100


@dataclass(frozen=True)
class Pilot:
    experiment: Experiment
    find_game: FindGame
    speed: float = 1.0
    """A pilot never waits, but any other speed marks its run as a test."""

    def run(self, admission: Admission, played: Callable[[int], object] = lambda _: None) -> Path:
        """Before each game, `played` is told how many have gone before."""
        run = LiveRun(self.experiment, admission, self.find_game, self.speed)
        try:
            while step := run.step:
                if isinstance(step, Playing):
                    played(step.number - 1)
                    _play(run, run.setup(step))
                answer = _answer(run, step) if isinstance(step, Asking) else None
                run.log(EntryKind.DONE, value=answer)
        finally:
            run.close()
        return run.folder


def pilot_ids(register: Register, count: int, player: str) -> Iterator[str]:
    """The first that are free, or that this player left unfinished."""
    number = 0
    while count:
        number += 1
        name = f"pilot{number:03}"
        with suppress(InputError):
            register.resumption(name, player)
            count -= 1
            yield name


def _answer(run: LiveRun, step: Asking) -> Answer:
    """Checks are passed. The rest is drawn at random: it fills the table and means nothing."""
    question = step.question
    draw = derive(run.experiment.protocol.seed, run.manifest.participant, step.key)
    if question.is_check:
        return right_answers(question)[0]
    if question.kind == "rating":
        return question.scale[draw % question.points]
    if question.kind == "number":
        low, high = bounds(question)
        if question.min is None:
            low = min(0, high - _USUAL_RANGE)
        if question.max is None:
            high = min(low + _USUAL_RANGE, high)
        return plain(round(Random(draw).uniform(low, high), question.places))
    if question.kind == "choice" and question.multiple:
        rng = Random(draw)
        chosen = rng.sample(question.options, rng.randint(1, len(question.options)))
        return [option for option in question.options if option in chosen]
    if question.kind == "choice":
        return question.options[draw % len(question.options)]
    return "(simulated)"


def _play(run: LiveRun, setup: GameSetup) -> None:
    """On the engine thread, exactly as in the kiosk, but without waiting."""
    engine = EngineThread(setup)
    try:
        while not isinstance(report := engine.next_report(), m.Ended):
            match report:
                case m.Began(turns=turns):
                    engine.send(m.Proceed(len(turns) + 1, math.inf))
                case m.Moved(turn):
                    run.moved(turn.move.turn)
                    engine.send(m.Proceed(turn.move.turn + 1, math.inf))
                case m.SaveFailed(why):
                    raise InputError(
                        f"Cannot write {setup.save_to}: {why}. Run this again to resume."
                    )
                case m.Failed(error):
                    raise error
    finally:
        engine.stop()

"""Setting each prediction beside what then happened."""

from collections import defaultdict
from collections.abc import Iterable

from msgspec import Struct

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.match import Turn
from nothanks_game.engine.player import Prediction


class CheckedPrediction(Struct, gc=False):
    predictor: int
    made_in: int
    prediction: Prediction
    settled_in: int | None = None
    """The turn in which the situation came about; None if it has not."""
    actual: str | None = None

    @property
    def correct(self) -> bool | None:
        return None if self.actual is None else self.actual == self.prediction.action


def outcomes(game: AnyGame, turns: Iterable[Turn]) -> list[CheckedPrediction]:
    """Every prediction in the order made. One counts only if its situation came about.

    Where seats choose together, the move predicted may already have been made in secret. The
    prediction is then settled in the predictor's own turn.
    """
    found: list[CheckedPrediction] = []
    pending: dict[tuple[int, tuple[int, ...]], dict[int, CheckedPrediction]] = defaultdict(dict)
    sealed: dict[tuple[int, tuple[int, ...]], str] = {}
    for turn in turns:
        move = turn.move
        key = (move.seat, game.situation(turn.before, move.seat))
        if key in pending:
            for outcome in pending.pop(key).values():
                actual = game.as_predicted(turn.before, move.action, outcome.prediction.action)
                outcome.settled_in, outcome.actual = move.turn, actual
        for predictor, notes in move.notes.items():
            for prediction in notes.predictions:
                made = CheckedPrediction(predictor, move.turn, prediction)
                found.append(made)
                about = (prediction.seat, prediction.situation)
                if about in sealed:
                    made.settled_in, made.actual = move.turn, sealed[about]
                else:
                    pending[about][predictor] = made
        if not game.race and len(game.to_act(turn.before)) > 1:
            sealed[key] = move.action
        elif sealed:
            sealed = {}
    return found


def accuracy(scored: Iterable[CheckedPrediction]) -> tuple[int, int]:
    """How many were right, of how many that came about."""
    verdicts = [outcome.correct for outcome in scored if outcome.correct is not None]
    return sum(verdicts), len(verdicts)

"""How long a model takes when it has a table to itself."""

from typing import NamedTuple

from nothanks_game.engine.lineup import make_lineup
from nothanks_game.engine.match import Series, deal
from nothanks_game.engine.player import Scalar
from nothanks_game.engine.seeds import derive
from nothanks_game.games.set.cards import level
from nothanks_game.games.set.game import GAME
from nothanks_game.games.set.players import steps
from nothanks_game.games.set.rules import named


class Trial(NamedTuple):
    player: str
    settings: dict[str, Scalar]
    seed: int
    games: range


class Timing(NamedTuple):
    seconds: float
    level: int | None
    """Of the set taken; None if it found none."""
    repeats: int
    """Pairs that it had tried before."""
    recalled: int
    """Those of them that it remembered."""


def time_alone(trial: Trial) -> list[Timing]:
    """One timing for each table of each game."""
    lineup, timings = make_lineup(GAME, [trial.player], trial.settings), []
    for index in trial.games:
        seed = derive(trial.seed, "game", index)
        for turn in Series(lineup, seed).begin(deal(lineup, seed)).play_out():
            cards = named(turn.before, turn.move.action)
            trace = steps.in_order(turn.decision.steps if turn.decision else ())
            checks = [step for step in trace if isinstance(step, steps.Checked)]
            recalled = sum(check.tried for check in checks)
            repeats = recalled + sum(check.forgotten for check in checks)
            taken = level(*cards[:2]) if cards else None
            timings.append(Timing(turn.move.seconds or 0.0, taken, repeats, recalled))
    return timings

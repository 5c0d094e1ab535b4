"""Games in which the model in seat 0 is also asked what the order below would do in its place."""

from collections.abc import Sequence
from typing import NamedTuple

from nothanks_game.engine.standings import standings
from nothanks_game.games.nothanks.game import GAME
from nothanks_game.games.nothanks.players.model import PlayerModel
from nothanks_game.research.simulation import Batch


class Compared(NamedTuple):
    """Seat 0's game."""

    points: float
    free_moves: int
    differing: int
    snatches: int
    cash_ins: int


def play_compared(batch: Batch) -> list[Compared]:
    """Both orders are asked before the clock moves, so they share one memory and its noise."""
    games = []
    for _, match in batch.matches():
        model = match.series.players[0]
        assert isinstance(model, PlayerModel)
        free = differing = snatches = cash_ins = 0
        while proposal := match.think():
            decision = proposal.decision
            if proposal.seat == 0 and match.state.tokens[0]:
                below = model.deliberate(GAME.view(match.state, 0)).choose(model.order - 1)
                free += 1
                differing += below.action != decision.action
                snatches += "snatched" in decision.thought.notes.facts
                cash_ins += "cashed_in" in decision.thought.notes.facts
            match.play(proposal.seat, decision.action)
        points = standings(match.end().scores, lowest_wins=True)[0].points
        games.append(Compared(points, free, differing, snatches, cash_ins))
    return games


def share_differing(games: Sequence[Compared]) -> float:
    return sum(game.differing for game in games) / sum(game.free_moves for game in games)

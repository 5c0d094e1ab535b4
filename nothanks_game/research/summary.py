"""Running totals of a simulation. They need no extra, so `simulate` works in any install."""

import math
from collections import Counter
from statistics import NormalDist
from typing import Any

from nothanks_game.engine.standings import standings
from nothanks_game.research.simulation import Plan, Result

_Z = NormalDist().inv_cdf(0.975)


def wilson_interval(wins: float, games: int) -> tuple[float, float]:
    """The 95% score interval of a rate."""
    centre = (wins + _Z**2 / 2) / (games + _Z**2)
    half = _Z / (games + _Z**2) * math.sqrt(max(wins * (games - wins), 0) / games + _Z**2 / 4)
    rate = wins / games
    return max(0.0, min(centre - half, rate)), min(1.0, max(centre + half, rate))


class Mean:
    def __init__(self) -> None:
        self.count = 0
        self.total = 0.0
        self._squares = 0.0

    def add(self, value: float) -> None:
        self.count += 1
        self.total += value
        self._squares += value * value

    @property
    def value(self) -> float:
        return self.total / self.count

    @property
    def interval(self) -> tuple[float, float] | None:
        """95%, by the normal approximation. One value gives none."""
        if self.count < 2:
            return None
        variance = max(self._squares - self.total**2 / self.count, 0) / (self.count - 1)
        half = _Z * math.sqrt(variance / self.count)
        return self.value - half, self.value + half


class Summary:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.games = 0
        self.wins = [Mean() for _ in plan.lineup.seats]
        self.scores = [Mean() for _ in plan.lineup.seats]
        self.points = [Mean() for _ in plan.lineup.seats]
        self.actions: Counter[str] = Counter()

    def add(self, result: Result) -> None:
        self.games += 1
        self.actions.update(result.actions)
        for seat, standing in enumerate(
            standings(result.scores, self.plan.lineup.game.lowest_wins)
        ):
            self.wins[seat].add(standing.win)
            self.scores[seat].add(standing.score)
            self.points[seat].add(standing.points)

    def as_json(self) -> dict[str, Any]:
        lineup = self.plan.lineup
        seats = [
            {
                "player": player,
                "win_rate": wins.value,
                "win_rate_ci": wilson_interval(wins.total, self.games),
                "mean_score": score.value,
                "mean_score_ci": score.interval,
                "mean_points": points.value,
                "mean_points_ci": points.interval,
            }
            for player, wins, score, points in zip(
                lineup.players, self.wins, self.scores, self.points, strict=True
            )
        ]
        shares = {
            key: self.actions[action] / self.actions.total()
            for key, action in lineup.game.action_shares.items()
        }
        head = {"game": lineup.game.name, "games": self.games, "seed": self.plan.seed}
        return head | {"series": self.plan.series_length, "seats": seats} | shares

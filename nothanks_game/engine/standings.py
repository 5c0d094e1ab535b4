"""From final scores to places, ranking points and shares of the win."""

from collections.abc import Sequence
from typing import NamedTuple


class Standing(NamedTuple):
    score: float
    place: int
    """From 1. Tied seats share the better place."""
    tied: int
    """How many seats have this score, this one included."""
    points: float
    """One for each seat beaten and a half for each tied with."""
    win: float
    """1 for a win alone, split between joint winners."""


def standings(scores: Sequence[float], lowest_wins: bool) -> tuple[Standing, ...]:
    def standing(score: float) -> Standing:
        ahead = sum(other < score if lowest_wins else other > score for other in scores)
        tied = scores.count(score)
        points = len(scores) - ahead - tied + (tied - 1) / 2
        return Standing(score, ahead + 1, tied, points, 0.0 if ahead else 1 / tied)

    return tuple(map(standing, scores))

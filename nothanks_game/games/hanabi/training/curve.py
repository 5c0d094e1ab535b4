"""A run's learning curve, gathered from the games that it learns from."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.hanabi.training.settings import Settings

POINTS = 40

_GAMES, _SCORE, _REPLIES, _RIGHT, _CHANCE, _UPDATES, _LOSS = range(7)


class Point(NamedTuple):
    """Means over one part of a run; None where there is nothing to take a mean of."""

    decisions: int
    games: int
    score: float | None
    accuracy: float | None
    """How often the reply that it thought likeliest came."""
    chance_of_reply: float | None
    """That it gave to the reply that came: what the thesis calls accuracy."""
    q_loss: float | None


def foreseen(expected: np.ndarray, replies: np.ndarray) -> tuple[int, int, float]:
    """The replies that came, how many were thought likeliest, and the sum of their chances."""
    if not expected.size:
        return 0, 0, 0.0
    expected, replies = np.nan_to_num(expected[replies >= 0]), replies[replies >= 0]
    right = int((expected.argmax(axis=1) == replies).sum())
    return len(replies), right, float(expected[np.arange(len(replies)), replies].sum())


class Curve:
    """Scores come only from the half of the tables that explores least."""

    def __init__(self, settings: Settings) -> None:
        self._steps, self._tables = settings.steps, settings.method.tables
        self.sums = np.zeros((min(POINTS, self._steps), _LOSS + 1))

    def part_of(self, step: int) -> int:
        """Which is also the number of points that are complete before this step."""
        return step * len(self.sums) // self._steps

    def note_games(self, step: int, tables: np.ndarray, scores: np.ndarray) -> None:
        calm = scores[tables >= self._tables // 2]
        self.sums[self.part_of(step), [_GAMES, _SCORE]] += len(calm), calm.sum()

    def note_replies(self, step: int, expected: np.ndarray, replies: np.ndarray) -> None:
        self.sums[self.part_of(step), [_REPLIES, _RIGHT, _CHANCE]] += foreseen(expected, replies)

    def note_loss(self, step: int, loss: float) -> None:
        if np.isfinite(loss):
            self.sums[self.part_of(step), [_UPDATES, _LOSS]] += 1, loss

    def points(self, step: int) -> list[Point]:
        return [
            Point(
                -(-part * self._steps // len(self.sums)) * self._tables,
                int(sums[_GAMES]),
                _ratio(sums[_SCORE], sums[_GAMES]),
                _ratio(sums[_RIGHT], sums[_REPLIES]),
                _ratio(sums[_CHANCE], sums[_REPLIES]),
                _ratio(sums[_LOSS], sums[_UPDATES]),
            )
            for part, sums in enumerate(self.sums[: self.part_of(step)].tolist(), 1)
        ]


def _ratio(total: float, number: float) -> float | None:
    return round(total / number, 4) if number else None

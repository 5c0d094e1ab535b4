"""The prioritised replay memory: a ring of the last steps, each with a decision for every table."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.hanabi.players.rainbow.board import MOVES
from nothanks_game.games.hanabi.players.rainbow.network import ATOMS, EMBEDDING
from nothanks_game.games.hanabi.training.settings import Settings

_LEAST_LOSS = 0.01
"""So that every decision keeps a chance of being drawn."""


class Sample(NamedTuple):
    rows: np.ndarray
    weights: np.ndarray
    """They make up for the priorities."""
    rewards: np.ndarray
    discounts: np.ndarray
    """Of the return from `later` on: 0 if the game ended first."""
    later: np.ndarray


class Replay:
    def __init__(self, settings: Settings) -> None:
        design, self._method, self._stride = settings.design, settings.method, settings.stride
        self._tables = self._method.tables
        self._steps = self._method.replay // self._tables
        self._size = self._steps * self._tables
        layout: dict[str, tuple[type, *tuple[int, ...]]] = {
            "seen": (np.float32, design.size),
            "legal": (bool, MOVES),
            "belief": (np.float32, design.widths[-1]),
            "picture": (np.float32, design.picture_size),
            "action": (np.int32,),
            "explored": (bool,),
            # What the network made of the position at the time.
            "best": (np.float32, len(ATOMS)),
            "character": (np.float32, min(design.picture_size, EMBEDDING)),
            "expected": (np.float32, MOVES if design.picture_size else 0),
            # What came of it.
            "reward": (np.float32,),
            "reply": (np.int32,),
            "game_ended": (bool,),
            "series_ended": (bool,),
            "priority": (np.float64,),
        }
        self.columns: dict[str, np.ndarray] = {
            name: np.zeros((self._size, *shape), kind) for name, (kind, *shape) in layout.items()
        }

    def __getitem__(self, name: str) -> np.ndarray:
        return self.columns[name]

    def rows_of(self, step: int) -> slice:
        start = step % self._steps * self._tables
        return slice(start, start + self._tables)

    def following(self, rows: np.ndarray) -> np.ndarray:
        """The same seats' next decisions."""
        return np.asarray((rows + self._stride * self._tables) % self._size)

    def write(self, step: int, **columns: np.ndarray) -> None:
        for name, values in columns.items():
            self.columns[name][self.rows_of(step)] = values

    def release(self, step: int) -> None:
        """Hold a new step back, and let the one be drawn whose return is now known."""
        priority = self["priority"]
        priority[self.rows_of(step)] = 0
        if (ready := step - self._method.horizon * self._stride) >= 0:
            priority[self.rows_of(ready)] = priority.max() or 1

    def sample(self, discount: float, rng: np.random.Generator) -> Sample:
        batch, totals = self._method.batch, np.cumsum(self["priority"])
        points = (np.arange(batch) + rng.random(batch)) / batch * totals[-1]
        rows = np.searchsorted(totals, np.minimum(points, np.nextafter(totals[-1], 0)), "right")
        weights = self["priority"][rows] ** -self._method.correction_power
        rewards, discounts = np.zeros(batch), np.ones(batch)
        later, going = rows, np.ones(batch, bool)
        for _ in range(self._method.horizon):
            rewards += going * discounts * self["reward"][later]
            discounts *= np.where(going, discount * ~self["game_ended"][later], 1)
            later = np.where(going, self.following(later), later)
            # What follows a random move says nothing of the policy.
            going &= ~self["explored"][later]
        return Sample(rows, (weights / weights.max()).astype(np.float32), rewards, discounts, later)

    def reprioritise(self, rows: np.ndarray, losses: np.ndarray) -> None:
        usable = np.nan_to_num(losses, nan=1, posinf=1).clip(_LEAST_LOSS)
        self["priority"][rows] = usable**self._method.priority_power

    def stretch(self, step: int, length: int, tables: np.ndarray) -> np.ndarray:
        """By time and table, the rows of one seat's decisions that end at `step`."""
        steps = step - self._stride * np.arange(length)[::-1]
        return np.asarray((steps % self._steps * self._tables)[:, None] + tables)

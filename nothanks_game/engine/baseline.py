"""A player for any game that picks among the legal moves at random."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from nothanks_game.engine.player import Decision, Player, PlayerKind, Seating, Thought
from nothanks_game.engine.trace import Narrator, Step

_SECONDS = 0.6

Legal = Callable[[Any], Sequence[str]]


class Picked(Step, frozen=True):
    action: str
    options: int

    def describe(self, narrator: Narrator) -> str:
        if self.options == 1:
            return f"My only legal move is ‘{self.action}’."
        return f"I pick ‘{self.action}’ at random from {self.options} legal moves."


class RandomPlayer(Player):
    def __init__(self, legal: Legal, seating: Seating) -> None:
        self._legal = legal
        self._rng = seating.rng

    def decide(self, view: Any) -> Decision:
        options = self._legal(view)
        action = options[int(self._rng.integers(len(options)))]
        seconds = _SECONDS if len(options) > 1 else _SECONDS / 2
        return Decision(action, seconds, Thought((Picked(action, len(options), seconds=seconds),)))


def random_kind(legal: Legal, name: str = "random", label: str = "Random") -> PlayerKind:
    description = "Picks a legal move at random: a baseline."
    return PlayerKind(name, label, "Heads or tails?", description, partial(RandomPlayer, legal))

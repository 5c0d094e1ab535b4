"""The expert's opinion of a choice, for a hint and for the review after a game."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from nothanks_game.games.nothanks.players.expert.network import trained
from nothanks_game.games.nothanks.players.expert.search import look_ahead
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.rules import Action, Event, View

_GAMES = 600
_CARDS = 3


@dataclass(frozen=True)
class Assessment:
    chances: dict[str, float]
    """By legal action, the chance to win if the seat plays on as the expert would."""
    best: str
    gap_error: float
    """The standard error of the difference between the two chances; 0 when there is only one."""


def assess(history: Sequence[Event], view: View, seed: int) -> Assessment:
    """Judge the choice of the seat to move, given every move of the game before it."""
    watcher = Watcher(view.seat, len(view.hands))
    for event in history:
        watcher.see(event)
    if not watcher.agrees_with(view):
        raise ValueError("the moves so far do not lead to this seat's turn")
    outlook = look_ahead(watcher, view.card, trained(), _GAMES, _CARDS, np.random.default_rng(seed))
    if not view.tokens:
        return Assessment({Action.TAKE.value: outlook.taking}, Action.TAKE.value, 0.0)
    chances = {Action.TAKE.value: outlook.taking, Action.PASS.value: outlook.passing}
    return Assessment(chances, max(chances, key=chances.__getitem__), outlook.gap_error)

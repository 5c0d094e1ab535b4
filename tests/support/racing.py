"""Right and wrong calls in Set, and classes that make them."""

from itertools import combinations

from nothanks_game.games.set.cards import sets_in, third
from nothanks_game.games.set.rules import call


def right(state):
    return call(sets_in(state.table)[0])


def wrong(state):
    trios = combinations(range(len(state.table)), 3)
    return call(next(trio for trio in trios if trio not in sets_in(state.table)))


class Spotter:
    def __init__(self, seat, rng): ...

    def decide(self, view):
        for (a, x), (b, y), (c, z) in combinations(zip(view.places, view.table, strict=True), 3):
            if third(x, y) == z:
                return a + b + c
        return "pass"


class Blunderer(Spotter):
    thinking_seconds = 10

    def decide(self, view):
        return wrong(view)

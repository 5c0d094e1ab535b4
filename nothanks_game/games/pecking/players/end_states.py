"""Choosing an end state to aim at: the Levenshtein agent's reasoning, which the others build on.

The end states nearest to a board by Levenshtein distance are exactly those that agree with every
card known on it, so they are found by intersecting sets, kept as the bits of an integer.
"""

from functools import cache
from itertools import combinations, combinations_with_replacement, permutations
from typing import NamedTuple

from nothanks_game.games.pecking.rules import CARDS, EMPTY, PERCHES, Placing, Row, placings
from nothanks_game.games.pecking.rules import points as points_of
from nothanks_game.games.pecking.rules import scores as scores_of

WIN, DRAW, NOTHING = "win", "draw", "nothing"


class Aim(NamedTuple):
    outcome: str
    target: tuple[Row, Row] | None
    """Its own row and the other's, unless neither a win nor a draw is in reach."""
    moves: tuple[Placing, ...]
    """Those toward the target or its equals; without a target, all."""
    agreeing: int
    wins: int
    equals: int = 1
    """The end states that the moves lead toward. The target is the first of them."""


def outcome(end: tuple[Row, Row]) -> str:
    mine, theirs = scores_of(end)
    if mine == theirs:
        return DRAW
    return WIN if mine > theirs else NOTHING


def _rank(end: tuple[Row, Row]) -> int:
    """Wins come first, the highest of them foremost; then draws, then the rest."""
    if outcome(end) == WIN:
        return -points_of(end, 0)
    return 0 if outcome(end) == DRAW else 1


@cache
def aim(mine: Row, theirs: Row, every_best: bool = False) -> Aim:
    """At the first of the best end states, or with `every_best` at all that are as good."""
    ends, having, winning = _index()
    agreeing = (1 << len(ends)) - 1
    for side, row in enumerate((mine, theirs)):
        for perch, card in zip(PERCHES, row, strict=True):
            if card in CARDS:
                agreeing &= having[side, perch, card]
    best = ends[(agreeing & -agreeing).bit_length() - 1]
    counts = agreeing.bit_count(), (agreeing & winning).bit_count()
    if (reach := outcome(best)) == NOTHING:
        return Aim(reach, None, placings(mine), *counts)
    if every_best:
        equals = agreeing & _ranked(_rank(best))
        toward = tuple(p for p in placings(mine) if equals & having[0, p.perch, p.card])
        return Aim(reach, best, toward, *counts, equals.bit_count())
    toward = tuple(Placing(best[0][p - 1], p) for p in PERCHES if mine[p - 1] == EMPTY)
    return Aim(reach, best, toward, *counts)


@cache
def _ranked(rank: int) -> int:
    return sum(1 << bit for bit, end in enumerate(_index()[0]) if _rank(end) == rank)


@cache
def _index() -> tuple[list[tuple[Row, Row]], dict[tuple[int, int, int], int], int]:
    """All 576 from best to worst, those with each card on each perch, and the wins."""
    rows: list[Row] = list(permutations(CARDS))
    ends = [*combinations_with_replacement(rows, 2), *((b, a) for a, b in combinations(rows, 2))]
    # The sort is stable, and that fixed order among equals is what makes the agent predictable.
    ends.sort(key=_rank)
    having = dict.fromkeys(((s, p, c) for s in (0, 1) for p in PERCHES for c in CARDS), 0)
    for bit, end in enumerate(ends):
        for side, row in enumerate(end):
            for perch, card in zip(PERCHES, row, strict=True):
                having[side, perch, card] |= 1 << bit
    return ends, having, (1 << sum(outcome(end) == WIN for end in ends)) - 1

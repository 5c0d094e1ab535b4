"""Many tables in lock-step, with the environment compiled by numba."""

import hashlib
import inspect
from dataclasses import astuple, fields
from typing import Any, NamedTuple

import numpy as np
from numba import njit
from numba.extending import intrinsic, overload, register_jitable

from nothanks_game.games.hanabi import cards, rules
from nothanks_game.games.hanabi.players import conventions
from nothanks_game.games.hanabi.players.rainbow import bits, board, features
from nothanks_game.games.hanabi.players.rainbow.board import MOVES
from nothanks_game.games.hanabi.players.rainbow.network import ATOMS, Design
from nothanks_game.games.hanabi.training import environment, partners
from nothanks_game.games.hanabi.training.environment import Seat, Sitting, look, new_game, take_turn


@intrinsic
def _population(_: Any, mask: Any) -> Any:
    return mask(mask), lambda _, builder, __, arguments: builder.ctpop(arguments[0])


@overload(board.count)
def _count(mask):  # type: ignore[no-untyped-def]  # numba wants the same signature twice.
    return lambda mask: _population(mask)


_COMPILED = (board, features, bits, partners, environment)
for _module in _COMPILED:
    for _, _function in inspect.getmembers(_module, inspect.isfunction):
        if _function.__module__ == _module.__name__ and _function is not board.count:
            register_jitable(no_cfunc_wrapper=True)(_function)


class Position(NamedTuple):
    """For each table: what the seat to move faces, and what came of its last decision."""

    seen: np.ndarray
    legal: np.ndarray
    reward: np.ndarray
    reply: np.ndarray
    game_ended: np.ndarray
    series_ended: np.ndarray


class Tables:
    def __init__(
        self, design: Design, number: int, seated: np.ndarray | None, rng: np.random.Generator
    ) -> None:
        """`seated` has each table's partner for good. Without it, each series draws one."""
        self._size, self._rng = design.size, rng
        self.tables = _records(Sitting(uses_bits=design.inputs == "bits"), (number,))
        self.seats = _records(Seat(), (number, 2))
        if seated is not None:
            self.tables["partner"], self.tables["keeps_partner"] = seated, True
        _begin(self.tables, self.seats, rng)

    def position(self) -> Position:
        number = len(self.tables)
        seen, legal = np.zeros((number, self._size), np.float32), np.zeros((number, MOVES), bool)
        _look(self.tables, self.seats, seen, legal)
        movers = np.arange(number), self.tables["seat"]
        return Position(seen, legal, *(self.seats[name][movers] for name in Position._fields[2:]))

    def move(self, actions: np.ndarray) -> np.ndarray:
        """Gives the tables at which that led to the end of a game."""
        games = self.tables["games"].copy()
        _move(self.tables, self.seats, actions.astype(np.int64), self._rng)
        return np.flatnonzero(self.tables["games"] > games)


def _records(like: Sitting | Seat, shape: tuple[int, ...]) -> np.ndarray:
    kinds = {bool: "?", int: "<i8", float: "<f8"}
    layout = [
        (field.name, kinds[type(value[0])], len(value))
        if isinstance(value, list)
        else (field.name, kinds[type(value)])
        for field, value in zip(fields(like), astuple(like), strict=True)
    ]
    return np.full(shape, np.array(astuple(like), np.dtype(layout, align=True)))


def _loops(sources: str) -> tuple[Any, Any, Any]:
    """Compiling takes some seconds, so numba keeps the result on the disk.

    It notices a change only in this file or in a closure, so each loop closes over the sources.
    """

    def begin(tables: Any, seats: Any, rng: np.random.Generator) -> str:
        for index in range(len(tables)):
            new_game(tables[index], seats[index], rng)
        return sources

    def move(tables: Any, seats: Any, actions: Any, rng: np.random.Generator) -> str:
        for index in range(len(tables)):
            take_turn(tables[index], seats[index], actions[index], rng)
        return sources

    def look_at(tables: Any, seats: Any, seen: Any, legal: Any) -> str:
        for index in range(len(tables)):
            look(tables[index], seats[index], seen[index], legal[index])
        return sources

    return njit(begin, cache=True), njit(move, cache=True), njit(look_at, cache=True)


_SOURCES = "".join(map(inspect.getsource, (*_COMPILED, cards, rules, conventions)))
_begin, _move, _look = _loops(hashlib.sha256(_SOURCES.encode()).hexdigest())


@njit(cache=True)
def project(chances: Any, rewards: Any, discounts: Any, out: Any) -> None:
    """Add to `out` the distributions of reward + discount × return, back on the atoms."""
    last = len(ATOMS) - 1
    for row in range(len(chances)):
        for atom in range(len(ATOMS)):
            place = min(max(rewards[row] + discounts[row] * ATOMS[atom] - ATOMS[0], 0), last)
            below = min(int(place), last - 1)
            out[row, below] += chances[row, atom] * (below + 1 - place)
            out[row, below + 1] += chances[row, atom] * (place - below)

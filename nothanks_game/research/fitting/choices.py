"""A person's games, and the free moves in them as the person saw them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from hashlib import sha256
from typing import Any, NamedTuple

import msgspec
import numpy as np
from msgspec import Struct
from numpy.typing import NDArray

from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.records import Header

FOLDS = 5

Mask = NDArray[np.bool_]


class Sitting(Struct, frozen=True):
    """One game from one seat, small enough to send to a worker."""

    deal: bytes
    seat: int
    moves: tuple[tuple[int, str], ...]
    """Everybody's, as seat and action."""
    counted: dict[int, float | None]
    """By turn, the seat's own free moves, each with its response time if that can be trusted."""
    knew: bytes = b""
    """A digest of what the seat knew at the deal, if a model that learns sat there."""

    @classmethod
    def of(
        cls,
        game: AnyGame,
        header: Header,
        turns: Iterable[Turn],
        seat: int,
        not_own: Collection[int] = (),
        untimed: Collection[int] = (),
    ) -> "Sitting":
        moves, counted = [], {}
        for turn in turns:
            move = turn.move
            moves.append((move.seat, move.action))
            if move.seat != seat or move.imposed or move.turn in not_own:
                continue
            if len(game.legal(game.view(turn.before, seat))) > 1:
                seconds = move.seconds if header.players[seat] == HUMAN else move.raw_seconds
                trusted = seconds is not None and seconds > 0 and move.turn not in untimed
                counted[move.turn] = seconds if trusted else None
        known = header.knowledge.get(seat)
        knew = b"" if known is None else sha256(msgspec.json.encode(known)).digest()
        return cls(msgspec.json.encode(header.deal), seat, tuple(moves), counted, knew)


@dataclass(frozen=True)
class Person:
    who: str
    sittings: Sequence[Sitting]
    """In the order that they were played."""
    simulated: bool

    @property
    def moves(self) -> int:
        return sum(len(sitting.counted) for sitting in self.sittings)

    @property
    def deals(self) -> int:
        return len({sitting.deal for sitting in self.sittings})


class Moment(NamedTuple):
    view: Any
    """None unless the move is the person's."""
    counts: bool
    event: Any


class Lived(NamedTuple):
    """All that a game showed to one seat."""

    seat: int
    seats: int
    opening: Any
    moments: list[Moment]
    scores: tuple[float, ...] | None
    afresh: bool
    """Whether a simulated player had forgotten its earlier games, as when a new series begins."""


class Choices:
    """Every array has an entry for each free move."""

    def __init__(self, game: AnyGame, person: Person) -> None:
        self.who = person.who
        self.games: list[Lived] = []
        self.views: list[Any] = []
        self.options: Sequence[str] = ()
        chose: list[bool] = []
        seconds: list[float | None] = []
        folds: list[int] = []
        deals: dict[bytes, int] = {}
        for sitting in person.sittings:
            afresh = bool(sitting.knew) and sitting.knew == person.sittings[0].knew
            lived = _relive(game, sitting, afresh)
            self.games.append(lived)
            # Games with the same cards stay together, or one would give the other away.
            fold = deals.setdefault(sitting.deal, len(deals)) % FOLDS
            for turn, time in sitting.counted.items():
                self.views.append(lived.moments[turn - 1].view)
                self.options = game.legal(self.views[-1])
                chose.append(sitting.moves[turn - 1][1] == self.options[0])
                seconds.append(time)
                folds.append(fold)
        self.chose: Mask = np.array(chose)
        """Whether it was the first of the two options. Chances are always of that one."""
        self.seconds = np.array(seconds, np.float64)
        """NaN where there is no time."""
        self.held_out: list[Mask] = [np.equal(folds, fold) for fold in sorted(set(folds))]
        self.everything: Mask = np.ones(len(chose), np.bool_)


def _relive(game: AnyGame, sitting: Sitting, afresh: bool) -> Lived:
    state, own = game.start(msgspec.json.decode(sitting.deal, type=game.deal_type)), sitting.seat
    opening, moments = game.view(state, own), []
    for turn, (seat, action) in enumerate(sitting.moves, 1):
        before, state = state, game.apply(state, seat, action)
        view = game.view(before, own) if seat == own else None
        event = game.event(before, seat, action, state, own)
        moments.append(Moment(view, turn in sitting.counted, event))
    scores = game.scores(state)
    return Lived(own, len(scores), opening, moments, None if game.to_act(state) else scores, afresh)

"""Matches of several rounds. Each round is a record whose labels hold the match so far."""

import math
from collections.abc import Sequence
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from nothanks_game.engine.player import Scalar
from nothanks_game.engine.records import Header
from nothanks_game.engine.seeds import fresh_seed

_Count = Annotated[int, Meta(ge=1, le=999)]
_Total = Annotated[int, Meta(ge=-(10**6), le=10**6)]


class Round(Struct, frozen=True, array_like=True):
    match: int
    """The same in every round of one match."""
    number: _Count
    rounds: _Count
    carried: tuple[_Total, ...]
    """By seat, the total of the earlier rounds."""

    @classmethod
    def opening(cls, rounds: int, seats: int) -> "Round":
        return cls(fresh_seed(), 1, rounds, (0,) * seats)

    @classmethod
    def of(cls, header: Header) -> "Round | None":
        """None for a single game, which is also what a round with damaged labels becomes."""
        labels = header.labels
        stored = [labels.get(key) for key in ("match", "round", "rounds")]
        carried = str(labels.get("carried")).split(",")
        try:
            found = msgspec.convert([*stored, carried], cls, strict=False)
        except msgspec.ValidationError:
            return None
        whole = found.number <= found.rounds and len(found.carried) == len(header.seats)
        return found if whole else None

    @property
    def labels(self) -> dict[str, Scalar]:
        carried = ",".join(map(str, self.carried))
        return {
            "match": self.match,
            "round": self.number,
            "rounds": self.rounds,
            "carried": carried,
        }

    @property
    def is_last(self) -> bool:
        return self.number == self.rounds

    @property
    def title(self) -> str:
        return f"Round {self.number} of {self.rounds}"

    def totals(self, scores: Sequence[float]) -> tuple[int, ...]:
        """With this round's scores. A fraction only breaks the round's own tie, and is left out."""
        return tuple(c + math.floor(s) for c, s in zip(self.carried, scores, strict=True))

    def following(self, scores: Sequence[float]) -> "Round":
        return Round(self.match, self.number + 1, self.rounds, self.totals(scores))

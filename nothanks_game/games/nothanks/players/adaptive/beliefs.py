"""What it believes of one opponent, and the form in which that is stored."""

from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

import msgspec
import numpy as np
from msgspec import Meta, Struct

from nothanks_game.actr.chunks import Floats
from nothanks_game.games.nothanks.players.adaptive.hypotheses import DEMANDS, PRIOR

_PARTS = 1_000_000

_Count = Annotated[int, Meta(ge=0, le=10**12)]


class _Stored(Struct, frozen=True):
    parts: Annotated[list[_Count], Meta(min_length=PRIOR.size, max_length=PRIOR.size)]
    """Each kind's chance, in millionths."""
    choices: _Count
    good_cards: _Count
    sent_round: _Count


class _Knowledge(Struct, frozen=True):
    version: Literal[1]
    seats: dict[int, _Stored]


@dataclass
class Belief:
    chances: Floats = field(default_factory=PRIOR.copy)
    """Of each kind of opponent."""
    choices: int = 0
    good_cards: int = 0
    """Cards that joined its own and that it was free to pass, each counted when first met."""
    sent_round: int = 0
    """How many of those it passed."""

    @property
    def orders(self) -> Floats:
        return np.asarray(self.chances.sum(axis=(1, 2)))

    @property
    def demands(self) -> Floats:
        return np.asarray(self.chances.sum(axis=(0, 1)))

    @property
    def demand(self) -> float:
        return float(self.demands @ DEMANDS)

    def expect(self, take_chances: Floats) -> float:
        return float(np.vdot(self.chances, take_chances))

    def update(self, likelihoods: Floats) -> None:
        """Bayes' rule."""
        joint = self.chances * likelihoods
        self.chances = joint / joint.sum()
        self.choices += 1

    def allow_change(self, chance: float) -> None:
        """With this chance each, the opponent has taken up a new order and a new demand."""
        kept = (1 - chance) * self.chances
        kept += chance * PRIOR.sum(axis=(1, 2), keepdims=True) * self.chances.sum(axis=0)
        orders = kept.sum(axis=(1, 2), keepdims=True)
        self.chances = (1 - chance) * kept + chance * orders * PRIOR.sum(axis=0)


def stored(beliefs: dict[int, Belief]) -> Any:
    seats = {
        seat: _Stored(
            np.rint(belief.chances * _PARTS).astype(int).ravel().tolist(),
            belief.choices,
            belief.good_cards,
            belief.sent_round,
        )
        for seat, belief in beliefs.items()
    }
    return msgspec.to_builtins(_Knowledge(1, seats), str_keys=True)


def restored(knowledge: Any) -> dict[int, Belief]:
    try:
        seats = msgspec.convert(knowledge, _Knowledge, str_keys=True).seats
    except msgspec.ValidationError as error:
        raise ValueError(str(error)) from None
    beliefs = {}
    for seat, (parts, *counts) in ((n, msgspec.structs.astuple(s)) for n, s in seats.items()):
        if abs(sum(parts) - _PARTS) > len(parts):
            raise ValueError(f"the chances for seat {seat} do not add up to 1")
        beliefs[seat] = Belief(np.reshape(parts, PRIOR.shape) / _PARTS, *counts)
        if beliefs[seat].sent_round > beliefs[seat].good_cards:
            raise ValueError(f"seat {seat} sent round more cards than it met")
    return beliefs

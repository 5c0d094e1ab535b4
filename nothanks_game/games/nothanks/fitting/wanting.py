"""The zero-order choice for many positions, samples and reluctances at once."""

import math

import numpy as np
from numpy.typing import NDArray

from nothanks_game.actr.chunks import ChunkGroup, Floats, Value
from nothanks_game.games.nothanks.fitting.recalls import SAMPLES, Whole
from nothanks_game.games.nothanks.players.parameters import ModelParameters
from nothanks_game.games.nothanks.rules import CARDS, Action, Category

Bits = NDArray[np.uint64]
"""A yes or no for each reluctance, packed along the last axis, so that & | ~ do 64 at a time."""

CATEGORIES = tuple(Category)

_LUCK = ((np.arange(SAMPLES) + 0.5) / SAMPLES)[:, None]
"""A sample wants a card if the chance is above its number. So one decision has one state of noise,
as in the model, and what it wants it also wants with more tokens on it."""
_WIDEST_ODDS = 300  # In logs. Two such factors still make a normal float.


class Wanting:
    """An instance's chance of winning is taken as softmax(A / (√2·s)), as in blending.

    That is a product of a part for the pot and a part for the rest, which is worked out once.
    """

    def __init__(
        self,
        group: ChunkGroup,
        parameters: ModelParameters,
        reluctances: Floats,
        most_tokens: int,
        largest_pot: int,
    ) -> None:
        def mismatches(slot: str, values: range | tuple[Value, ...]) -> Floats:
            penalty = parameters.mismatch_penalty
            return np.array([group.weighted_mismatch({slot: value}, penalty) for value in values])

        pots, which_pot = np.unique(group.column("pot"), return_inverse=True)
        felt = np.arange(largest_pot + 1)[:, None] / reluctances
        by_pot = parameters.mismatch_penalty * group.functions["pot"](felt[..., None], pots)
        temperature = max(math.sqrt(2) * parameters.noise, np.ptp(by_pot) / _WIDEST_ODDS, 1e-9)
        self._pot_odds = _odds(by_pot / temperature)
        """By pot, reluctance and the instances' pot."""

        sorts = np.zeros((len(group), 2, len(pots)))
        sorts[np.arange(len(group)), 1 * (group.column("action") == Action.TAKE), which_pot] = 1
        rest = group.base_levels(0.0, parameters.decay) + (
            mismatches("card", range(CARDS.stop))[:, None]
            + mismatches("tokens", range(most_tokens + 1))
        )
        self._other_odds = np.array(
            [
                np.tensordot(_odds((rest + by_category) / temperature), sorts, 1)
                for by_category in mismatches("category", CATEGORIES)
            ]
        )
        """By category, card, tokens, then the instances' action (pass, take) and pot."""

        self._words = math.ceil(len(reluctances) / 64)
        self._rows = np.full((*self._other_odds.shape[:3], largest_pot + 1), -1, np.int32)
        self._known: Bits = np.empty((0, SAMPLES, self._words), np.uint64)
        self._filled = 0

    def wants(self, categories: Whole, cards: Whole, pots: Whole, guesses: Whole) -> Bits:
        """By move and sample, whether the card is wanted with any of the guessed tokens."""
        request = (categories[:, None, None], cards[:, None, None], guesses, pots[:, None, None])
        keys = np.ravel_multi_index(request, self._rows.shape)
        self._work_out(np.unique(keys[self._rows.take(keys) < 0]))
        places = self._rows.take(keys) * SAMPLES + np.arange(SAMPLES)[:, None]
        known = self._known.reshape(-1, self._words)
        first, second, third = (known.take(places[..., guess], axis=0) for guess in range(3))
        wanted: Bits = first | second | third
        return wanted

    def _work_out(self, keys: Whole) -> None:
        if (needed := self._filled + len(keys)) > len(self._known):
            known, self._known = (
                self._known,
                np.zeros((2 * needed, SAMPLES, self._words), np.uint64),
            )
            self._known[: self._filled] = known[: self._filled]
        rows = np.arange(self._filled, needed)
        self._rows.put(keys, rows)
        self._filled = needed
        categories, cards, tokens, pots = np.unravel_index(keys, self._rows.shape)
        for pot in np.unique(pots):
            these = pots == pot
            others = self._other_odds[categories[these], cards[these], tokens[these]]
            passing, taking = others.transpose(1, 0, 2) @ self._pot_odds[pot].T
            chances = taking / (taking + passing)
            packed = np.packbits(chances[:, None] > _LUCK, axis=-1)
            self._known.view(np.uint8)[rows[these], :, : packed.shape[-1]] = packed


def for_all(holds: NDArray[np.bool_]) -> Bits:
    """The same answer at every reluctance, as a single word that broadcasts."""
    return np.where(holds, ~np.uint64(0), np.uint64(0))[..., None]


def as_at(bits: Bits, reluctance: int) -> Bits:
    """At every reluctance, the answer at the one with this index."""
    byte, place = divmod(reluctance, 8)
    holds = (bits.view(np.uint8)[..., byte] & (0x80 >> place)) > 0
    return np.broadcast_to(for_all(holds), bits.shape)


def share_of_samples(bits: Bits, reluctances: int) -> Floats:
    """By move and reluctance."""
    unpacked = np.unpackbits(bits.view(np.uint8), axis=-1, count=reluctances)
    shares: Floats = unpacked.sum(axis=1, dtype=np.uint8) / SAMPLES
    return shares


def _odds(activations: Floats) -> Floats:
    behind = activations - activations.max(axis=-1, keepdims=True)
    odds: Floats = np.exp(np.maximum(behind, -1.1 * _WIDEST_ODDS))
    return odds

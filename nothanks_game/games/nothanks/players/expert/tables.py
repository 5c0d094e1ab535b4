"""Many games of No Thanks! played in lock step, with each set of cards held as bits."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

import numpy as np
from numpy.typing import NDArray

from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE, STARTING_TOKENS

Ints = NDArray[np.int64]
Reals = NDArray[np.float32]
Flags = NDArray[np.bool_]

EVERYONE = slice(None)

_CHUNK_BITS = 12
_BITS = (np.arange(1 << _CHUNK_BITS)[:, None] >> np.arange(_CHUNK_BITS)) & 1
_LOW, _MIDDLE, _HIGH = (
    (_BITS @ (np.arange(_CHUNK_BITS) + _CHUNK_BITS * part)).astype(np.float32) for part in range(3)
)
_USUAL_SHARE = 0.45


def bits(cards: Iterable[int]) -> int:
    return sum(1 << card for card in cards)


def face_value(cards: Ints) -> Reals:
    """The sum of the cards in each set."""
    total: Reals = _LOW.take(cards & 4095) + _MIDDLE.take(cards >> 12 & 4095)
    return total + _HIGH.take(cards >> 24)


def points(hands: Ints) -> Reals:
    return face_value(hands & ~(hands << 1))


def sigmoid(x: NDArray[Any]) -> Reals:
    squashed: Reals = 0.5 + 0.5 * np.tanh(0.5 * x)
    return squashed


class Habit(IntEnum):
    """Running summaries of a seat's free choices. A *plain* card joins none of its own."""

    SHARE = 0
    """An estimate of the part of a plain card's value that it demands in tokens."""
    EVIDENCE = 1
    """How much that estimate rests on."""
    POTS_TAKEN = 2
    CARDS_TAKEN = 3
    BEST_REFUSED = 4
    """The most tokens for a point of card that it has passed on."""
    FITS_PASSED = 5
    FITS_SNATCHED = 6
    """Cards that joined its own, taken at first sight."""
    GREED = 7
    """`BEST_REFUSED` for cards that joined its own."""
    FORCED = 8
    KEEN_SHARE = 9
    """Like `SHARE`, if it reckons as keen players do and may be sending plain cards round."""
    KEEN_EVIDENCE = 10
    KEENNESS = 11
    """The log-odds that the second estimate has earned over the first."""


@dataclass(slots=True)
class Turns:
    """The choice at hand in some games. Two-dimensional arrays are by hop, then by game."""

    games: Ints
    places: Ints
    """Indices into the tables' arrays by place. Hop 0 is the seat to move."""
    card: Ints
    pot: Reals
    left: Reals
    unseen: Ints
    hands: Ints
    tokens: Reals
    costs: Reals

    @property
    def pots(self) -> Reals:
        """The pot as each hop would meet it."""
        return self.pot + np.arange(len(self.places), dtype=np.float32)[:, None]

    @property
    def turn_up(self) -> Reals:
        """The chance that any one unseen card is still to come."""
        return self.left / (self.left + (len(CARDS) - DECK_SIZE))

    def open_ends(self) -> Reals:
        """How many of the card's two neighbours are unseen."""
        ends = (self.unseen >> self.card - 1 & 1) + (self.unseen >> self.card + 1 & 1)
        return ends.astype(np.float32)

    def bridges(self, hops: int | slice = EVERYONE) -> Reals:
        """By hop, the unseen cards that would tie this one to the hand: 0, 1 or 2."""
        hands, card, unseen = self.hands[hops], self.card, self.unseen
        between = ((hands << 1 & unseen) >> card - 1 & 1) + ((hands >> 1 & unseen) >> card + 1 & 1)
        return between.astype(np.float32)

    def usual_costs(self, hops: int | slice) -> Reals:
        """The card's cost as players tend to feel it: less when they are short of tokens."""
        felt: Reals = self.costs[hops] * np.minimum(0.5 + self.tokens[hops] / 16, 1.2)
        return felt

    def keen_costs(self, hops: int | slice) -> Reals:
        """As keen players feel it: also less early in the game, and if it may yet join a run."""
        hope = self.turn_up * (0.15 * self.open_ends() + 0.3 * self.bridges(hops))
        felt: Reals = self.usual_costs(hops) * (1 - hope) * np.exp(0.8 - self.left / 16)
        return felt


def _refit(
    share: Reals, evidence: Reals, felt: Reals, pot: Reals, takes: Flags, weight: Reals | Flags
) -> Reals:
    """One step of online logistic regression, in place. Gives the chance it had put on the move."""
    softness = 0.8 + 0.05 * np.abs(felt)
    expected, slope = sigmoid((pot + 0.5 - share * felt) / softness), felt / softness
    evidence += weight * expected * (1 - expected) * slope**2
    share += weight * (expected - takes) * slope / (40 + evidence)
    return np.where(takes, expected, 1 - expected)


class Tables:
    """A *place* is one seat of one game: game × seats + seat."""

    def __init__(self, decks: Ints, seats: int, first: Ints) -> None:
        count = len(decks)
        self.seats = seats
        self.decks = decks
        self.seat = first.copy()
        self.taken = np.zeros(count, np.int64)
        self.pot = np.zeros(count, np.float32)
        self.untaken = np.full(count, bits(CARDS), np.int64)
        self.hands = np.zeros(count * seats, np.int64)
        self.tokens = np.full(count * seats, STARTING_TOKENS[seats], np.float32)
        self.habits = np.zeros((len(Habit), count * seats), np.float32)
        self.habits[[Habit.SHARE, Habit.KEEN_SHARE]] = _USUAL_SHARE
        self._rounds = (np.arange(seats)[:, None] + np.arange(seats)) % seats

    @classmethod
    def dealt(cls, count: int, seats: int, rng: np.random.Generator) -> "Tables":
        decks = rng.permuted(np.tile(np.array(CARDS), (count, 1)), axis=1)[:, :DECK_SIZE]
        return cls(decks, seats, rng.integers(seats, size=count))

    def copies(self, decks: Ints) -> "Tables":
        """A single game as it stands, once for each of `decks`."""
        count = len(decks)
        many = Tables(decks, self.seats, self.seat.repeat(count))
        many.taken[:], many.pot[:], many.untaken[:] = self.taken, self.pot, self.untaken
        many.hands, many.tokens = np.tile(self.hands, count), np.tile(self.tokens, count)
        many.habits = np.tile(self.habits, count)
        return many

    def movers(self, games: Ints) -> Ints:
        return games * self.seats + self.seat[games]

    def turns(self, games: Ints) -> Turns:
        places = games * self.seats + self._rounds.take(self.seat[games], axis=1)
        taken = self.taken[games]
        card, hands = self.decks[games, taken], self.hands.take(places)
        costs = card * (~hands >> card - 1 & 1) - (card + 1) * (hands >> card + 1 & 1)
        return Turns(
            games,
            places,
            card,
            self.pot[games],
            (DECK_SIZE - 1 - taken).astype(np.float32),
            self.untaken[games] & ~(1 << card),
            hands,
            self.tokens.take(places),
            costs.astype(np.float32),
        )

    def play(self, turns: Turns, takes: Flags, watched: bool = True) -> None:
        """A seat without tokens takes, whatever `takes` says. Unwatched moves leave no habits."""
        games, movers, tokens = turns.games, turns.places[0], turns.tokens[0]
        takes = takes | (tokens == 0)
        if watched:
            self._note_habits(turns, takes)
        won = takes << turns.card
        self.hands[movers] |= won
        self.untaken[games] ^= won
        self.tokens[movers] = np.where(takes, tokens + turns.pot, tokens - 1)
        self.pot[games] = np.where(takes, 0, turns.pot + 1)
        self.taken[games] += takes
        self.seat[games] = (self.seat[games] + ~takes) % self.seats

    def margins(self) -> Reals:
        """By place, how far it is ahead of the best of the others."""
        scores = (points(self.hands) - self.tokens).reshape(-1, self.seats)
        best, second = np.sort(scores, axis=1)[:, :2].T[:, :, None]
        ahead: Reals = np.where(scores == best, second, best) - scores
        return ahead.ravel()

    def wins(self) -> Reals:
        """By place, its share of the win."""
        winners = (self.margins() >= 0).reshape(-1, self.seats).astype(np.float32)
        shares: Reals = winners / winners.sum(axis=1, keepdims=True)
        return shares.ravel()

    def _note_habits(self, turns: Turns, takes: Flags) -> None:
        movers, pot, cost, tokens = turns.places[0], turns.pot, turns.costs[0], turns.tokens[0]
        seen = self.habits.take(movers, axis=1)
        share, evidence, pots, cards, refused, passed, snatched, greed, forced = seen[:9]
        keen_share, keen_evidence, keenness = seen[9:]
        plain, fits = (cost > 0) & (tokens > 0), (cost <= 0) & (tokens > 0)
        rate = pot / (turns.card.astype(np.float32) + 2)
        # A pass says little about its demand if the card might well have come back.
        contested = (np.minimum(turns.costs[1:], turns.tokens[1:]) <= 0).any(axis=0)
        telling = np.where(takes | contested, np.float32(1), np.float32(0.25)) * plain
        usual = _refit(share, evidence, turns.usual_costs(0), pot, takes, plain)
        keen = _refit(keen_share, keen_evidence, turns.keen_costs(0), pot, takes, telling)
        keenness += telling * np.log((keen + 0.05) / (usual + 0.05))
        pots += pot * (plain & takes)
        cards += cost * (plain & takes)
        np.maximum(refused, rate * (plain & ~takes), out=refused)
        passed += fits & ~takes
        snatched += fits & takes & (pot < self.seats)
        np.maximum(greed, rate * (fits & ~takes), out=greed)
        forced += tokens == 0
        self.habits[:, movers] = seen

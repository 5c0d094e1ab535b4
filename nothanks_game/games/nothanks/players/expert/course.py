"""The course of one card, in many games at once.

A card can only go round until somebody takes it, so all its futures lie on one line. A *hop* is a
point on that line: at hop h the card has h tokens on it. Taking it there is that hop's *ending*.
Seats are numbered from the one who turns the card over, so hop h belongs to seat h mod seats.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import ALL_CARDS, Ints, Reals, points
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE, STARTING_TOKENS


class Positions(NamedTuple):
    """Games between two cards, all with as many cards to come."""

    hands: Ints
    tokens: Reals
    """Both by seat, then game."""
    me: Ints
    """The seat that the expert has in each game."""
    left: int
    """The cards that will still be face down once the next is turned over."""

    @classmethod
    def dealt(cls, seats: int, me: Ints) -> "Positions":
        shape = (seats, len(me))
        tokens = np.full(shape, STARTING_TOKENS[seats], np.float32)
        return cls(np.zeros(shape, np.int64), tokens, me, DECK_SIZE - 1)

    def last_hops(self) -> Ints:
        """Where the next card would first meet a seat without tokens."""
        seats = len(self.tokens)
        hops: Ints = (self.tokens.astype(np.int64) * seats + np.arange(seats)[:, None]).min(axis=0)
        return hops


class Course:
    """Past a game's last hop its arrays hold finite numbers without meaning."""

    def __init__(self, positions: Positions, cards: Ints, horizons: Ints | None = None) -> None:
        """Training saves time with `horizons`: hops at which the card has to be taken anyway."""
        self.positions = positions
        self.cards = cards
        self.left = positions.left
        self.seats, self.games = positions.hands.shape
        self.unseen: Ints = ALL_CARDS & ~np.bitwise_or.reduce(positions.hands) & ~(1 << cards)
        self.turn_up = self.left / (self.left + len(CARDS) - DECK_SIZE)
        """The chance that any one unseen card is still to come."""

        last_hops = positions.last_hops()
        self.last_hops = last_hops if horizons is None else np.minimum(last_hops, horizons)
        hops, seats = np.arange(self.last_hops.max() + 1), np.arange(self.seats)
        self.movers = hops % self.seats
        self.pots = hops.astype(np.float32)[:, None]
        self.forced = hops[:, None] >= self.last_hops
        self.mine = self.movers[:, None] == positions.me
        self.theirs = ~self.mine & ~self.forced
        """Where an opponent has a choice."""
        paid = ((hops - seats[:, None] + self.seats - 1) // self.seats).astype(np.float32)
        kept = np.maximum(positions.tokens[:, None] - paid[:, :, None], 0)
        self.held: Reals = kept[self.movers, hops]
        """By hop and game, the mover's tokens."""

        self.takes = (self.movers == seats[:, None])[:, :, None]
        self.tokens_after: Reals = kept + self.takes * self.pots
        """By seat, ending and game."""
        won = np.eye(self.seats, dtype=np.int64)[:, :, None] << cards
        self.hands_after: Ints = positions.hands[:, None] | won
        """By seat, taker and game."""
        self.scores_after: Reals = points(self.hands_after)[:, self.movers] - self.tokens_after

    def seats_from(self, endings: Ints) -> Ints:
        """By seat and game, the seats in the order that the next card will meet them."""
        order: Ints = (np.arange(self.seats)[:, None] + endings) % self.seats
        return order

    def ended_at(self, endings: Ints) -> Positions:
        order, games = self.seats_from(endings), np.arange(self.games)
        return Positions(
            self.hands_after[order, endings % self.seats, games],
            self.tokens_after[order, endings, games],
            (self.positions.me - endings) % self.seats,
            self.left - 1,
        )

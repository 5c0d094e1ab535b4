"""A bot that plays both moves out in imagined games: the expert's blind test.

Nothing may be trained or tuned against it. It shares no sums with the expert or its pictures.
"""

import numpy as np

from nothanks_game.games.nothanks.players.counting import Ledger
from nothanks_game.games.nothanks.rules import CARDS, Action, cost

GAMES = 400
"""Imagined for each move, with the same cards and luck."""
SHARE = 0.4
"""The tokens for a point of card that it imagines a player to want, until it has seen better."""


class Sampler:
    def __init__(self, seat, rng):
        self.seat, self.rng = seat, rng

    def start(self, view):
        self.ledger = Ledger(len(view.hands))
        self.shares = np.full(len(view.hands), SHARE)

    def observe(self, event):
        points, tokens = cost(event.card, self.ledger.hands[event.seat]), self.ledger.tokens
        if event.seat != self.seat and points > 5 and tokens[event.seat]:
            shown = event.pot / points / _means(tokens[event.seat]) - self.shares[event.seat]
            if (shown < 0) == (event.action == Action.TAKE):
                self.shares[event.seat] += 0.3 * shown
        self.ledger.enter(event)

    def decide(self, view):
        if view.pot * 5 + 5 < cost(view.card, view.hands[self.seat]) and view.tokens > 4:
            return "pass"
        seats, games = len(view.hands), np.arange(2 * GAMES)
        hands = np.tile([[sum(1 << card for card in hand)] for hand in view.hands], 2 * GAMES)
        tokens = np.tile(np.array(self.ledger.tokens)[:, None], 2 * GAMES)
        unseen = sorted(set(CARDS).difference([view.card], *view.hands))
        decks = self.rng.permuted(np.tile(unseen, (GAMES, 1)), axis=1)[:, : view.cards_left]
        decks = np.tile(np.vstack([np.full(GAMES, view.card), decks.T]), 2)
        shares = self.shares[:, None] * self.rng.uniform(0.8, 1.2, (len(decks), seats, GAMES))
        points = np.tile([[float(_points(hand))] for hand in view.hands], 2 * GAMES)
        first, pot = self.seat, view.pot
        for number, cards in enumerate(decks):
            costs = cards * (1 - (hands >> cards - 1 & 1)) - (cards + 1) * (hands >> cards + 1 & 1)
            waits = (np.arange(seats)[:, None] - first) % seats
            wanted = np.tile(shares[number], 2) * costs * _means(tokens)
            passes = np.ceil((wanted - pot - waits) / seats).astype(int).clip(0, tokens)
            if number == 0:
                passes[self.seat, :GAMES] = 0
                passes[self.seat, GAMES:] = np.maximum(passes[self.seat, GAMES:], 1)
            hops = (waits + passes * seats).min(axis=0)
            first = (first + hops) % seats
            tokens -= (hops - waits + seats - 1) // seats
            tokens[first, games] += pot + hops
            points[first, games] += costs[first, games]
            hands[first, games] |= 1 << cards
            pot = 0
        scores = points - tokens
        leads = np.delete(scores, self.seat, axis=0).min(axis=0) - scores[self.seat]
        taking, passing = np.tanh(leads / 25).reshape(2, GAMES).mean(axis=1)
        return "take" if taking >= passing else "pass"


def _means(tokens):
    return np.minimum(0.4 + tokens / 12, 1.3)


def _points(hand):
    return sum(card for card in hand if card - 1 not in hand)

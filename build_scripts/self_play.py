"""Games for the expert to learn from, against itself and against random pictures of opponents.

Each seat that it plays has its own copy of the game, since each has its own beliefs.
"""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert import pictures
from nothanks_game.games.nothanks.players.expert.arrays import Flags, Ints, Reals
from nothanks_game.games.nothanks.players.expert.beliefs import Beliefs, Gallery
from nothanks_game.games.nothanks.players.expert.course import Course, Positions
from nothanks_game.games.nothanks.players.expert.features import WIDTH
from nothanks_game.games.nothanks.players.expert.network import Network
from nothanks_game.games.nothanks.players.expert.planning import Plans, plan
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE

_LAMBDA = 0.6
_EXPLORING = 0.05
"""The chance that an expert takes a card at a random one of its turns, whatever its plan."""
_KNOWN = 160
_STRANGERS = 32
"""It weighs a small gallery, for speed, and half of those that it meets are not in it."""
_ALL_ALIKE = 0.6
_COPIES_AT_ONCE = 64


class Lessons(NamedTuple):
    inputs: Reals
    """By feature, seat and position."""
    targets: Reals
    """By seat and position, the chance to win."""


class _Card(NamedTuple):
    """How one card went. The last axis is the copy, and seats are in that card's order."""

    inputs: Reals
    values: Reals
    prospects: Reals
    endings: Ints
    explored: Flags


class Games:
    def __init__(self, count: int, seats: int, experts: int, rng: np.random.Generator) -> None:
        self.rng = rng
        self.seats, self.experts = seats, experts
        shuffled = rng.permuted(np.tile(np.array(CARDS), (count, 1)), axis=1)
        self.decks = shuffled[:, :DECK_SIZE].repeat(experts, axis=0)
        me = rng.permuted(np.tile(np.arange(seats), (count, 1)), axis=1)[:, :experts].ravel()
        self.positions = Positions.dealt(seats, me)
        self.gallery = Gallery.of(pictures.draw(_KNOWN + _STRANGERS, rng))
        self.beliefs = Beliefs.fresh(seats, len(me), _KNOWN)
        rivals = rng.integers(_KNOWN - _STRANGERS, _KNOWN + _STRANGERS, (seats, count))
        self.rivals = np.where(rng.random(count) < _ALL_ALIKE, rivals[0], rivals)
        """By seat and game, the picture that plays there unless an expert does."""

    def play(self, network: Network) -> tuple[Lessons, float]:
        """Also gives the share of the games that an expert's seat won."""
        cards = []
        while self.positions.left >= 0:
            me = self.positions.me
            cards.append(self._play_card(network))
        wins = cards[-1].values[me, np.arange(len(me))]
        return _lessons(cards), float(wins.mean())

    def _play_card(self, network: Network) -> _Card:
        copies = len(self.decks)
        card = _Card(
            np.empty((WIDTH, self.seats, copies), np.float32),
            np.empty((self.seats, copies), np.float32),
            np.empty((self.seats, copies), np.float32),
            np.empty(copies, np.int64),
            np.empty(copies, np.bool_),
        )
        hands, tokens, me, left = self.positions
        self.positions = Positions(hands.copy(), tokens.copy(), me.copy(), left - 1)
        # Games whose courses are about as long go together, so that little is padding.
        by_length = np.argsort(self.positions.last_hops()[:: self.experts], kind="stable")
        for games in np.array_split(by_length, -(-copies // _COPIES_AT_ONCE)):
            own = (games[:, None] * self.experts + np.arange(self.experts)).ravel()
            before = Positions(hands[:, own], tokens[:, own], me[own], left)
            course = Course(before, self.decks[own, DECK_SIZE - 1 - left])
            parts = self._settle(course, games, own, network)
            for field in _Card._fields:
                getattr(card, field)[..., own] = getattr(parts, field)
        return card

    def _settle(self, course: Course, games: Ints, own: Ints, network: Network) -> _Card:
        each, pooled, alike = self.beliefs
        beliefs = Beliefs(each[:, own], pooled[own], alike[own])
        plans = plan(course, beliefs, self.gallery, [network])
        endings, explored = self._endings(course, plans, games)
        each[:, own], pooled[own], alike[own] = beliefs.revised(course, plans.passes, endings)
        hands, tokens, me, _ = self.positions
        hands[:, own], tokens[:, own], me[own], _ = course.ended_at(endings)
        self.rivals[:, games] = self.rivals[course.seats_from(endings[:: self.experts]), games]
        copies = np.arange(course.games)
        inputs, values = plans.inputs[:, :, endings, copies], plans.opinions[0][:, endings, copies]
        return _Card(inputs, values, plans.prospects, endings, explored)

    def _endings(self, course: Course, plans: Plans, games: Ints) -> tuple[Ints, Flags]:
        """By copy: the hop at which the card is taken, and whether its expert left its plan."""
        hops, rng = np.arange(len(course.movers))[:, None], self.rng
        rivals = self.rivals[:, games][course.movers]
        chances = plans.pictured[hops, np.arange(0, course.games, self.experts), rivals]
        takes = rng.random(chances.shape) < chances

        explored: Flags = np.less(rng.random(course.games), _EXPLORING)
        whim = hops >= rng.random(course.games) * (course.cards * 0.7 + 2)
        planned = np.where(explored, whim, plans.takes > 0.5) & course.mine
        by_game = (len(hops), len(games), self.experts)
        takes &= ~course.mine.reshape(by_game).any(axis=2)
        takes |= (planned | course.forced).reshape(by_game).any(axis=2)
        return takes.argmax(axis=0).repeat(self.experts), explored


def _lessons(cards: list[_Card]) -> Lessons:
    """TD(λ). Where an expert left its plan, what the plan promised stands in for what followed."""
    seats, copies = cards[0].values.shape
    returns, targets = cards[-1].values, []
    for card, following in zip(cards[-2::-1], cards[:0:-1], strict=True):
        order = (np.arange(seats)[:, None] - card.endings) % seats
        target = np.where(following.explored, following.prospects, returns)
        targets.append(target[order, np.arange(copies)])
        returns = _LAMBDA * targets[-1] + (1 - _LAMBDA) * card.values
    inputs = np.concatenate([card.inputs for card in cards[-2::-1]], axis=2)
    return Lessons(inputs, np.concatenate(targets, axis=1))

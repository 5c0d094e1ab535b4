"""Games for the expert to learn from, against itself and against random pictures of opponents.

Each seat that it plays has its own copy of the game, since each has its own beliefs.
"""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from build_scripts.expert_training import pictures, reputations, traits
from build_scripts.expert_training.first_release import Veterans
from build_scripts.expert_training.quirks import Quirks
from build_scripts.expert_training.reading import Stories
from build_scripts.expert_training.rival import Hindsight, Rival, hindsight
from build_scripts.expert_training.valuing import Lessons
from nothanks_game.games.nothanks.players.expert.arrays import Flags, Ints, Reals
from nothanks_game.games.nothanks.players.expert.course import Course, Positions
from nothanks_game.games.nothanks.players.expert.features import WIDTH
from nothanks_game.games.nothanks.players.expert.planning import Beliefs, Plans
from nothanks_game.games.nothanks.players.expert.prices import Prices
from nothanks_game.games.nothanks.players.expert.reader import Impressions, Turns
from nothanks_game.games.nothanks.players.expert.weights import Weights
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE

_LAMBDA = 0.6
_EXPLORING, _EXPLORING_AT_FIRST = 0.03, 0.25
"""The chance that a card is taken at a random one of an expert's turns, whatever its plan."""
_COPIES_AT_ONCE = 96


class Company(Enum):
    """Who has the seats that the expert does not."""

    PICTURES = auto()
    LEARNERS = auto()
    """Pictures that learn what the others demand."""
    VETERANS = auto()


class Played(NamedTuple):
    lessons: Lessons
    stories: Stories
    hindsight: list[Hindsight]
    wins: Reals
    """By copy, the expert's share of the win."""


class _Card(NamedTuple):
    """How one card went. The last axis is the copy, and seats are in that card's order."""

    inputs: Reals
    values: Reals
    prospects: Reals
    endings: Ints
    explored: Flags


class Games:
    def __init__(
        self,
        count: int,
        seats: int,
        experts: int,
        rival: Rival,
        rng: np.random.Generator,
        company: Company = Company.PICTURES,
    ) -> None:
        """Any other company than the pictures takes games of one expert."""
        self.rng, self.rival, self.company = rng, rival, company
        self.seats, self.experts = seats, experts
        shuffled = rng.permuted(np.tile(np.array(CARDS), (count, 1)), axis=1)
        self.decks = shuffled[:, :DECK_SIZE].repeat(experts, axis=0)
        me = rng.permuted(np.tile(np.arange(seats), (count, 1)), axis=1)[:, :experts].ravel()
        self.positions = Positions.dealt(seats, me)
        self.beliefs = Beliefs.fresh(seats, len(me))
        self.pictures = np.array(traits.tables(seats, count, rng, company is Company.LEARNERS))
        """By trait, seat at the deal and game, the picture that plays there."""
        self.pictures[:, me, np.arange(len(me)) // experts] = traits.planner()[:, None]
        self.first = np.zeros(len(me), np.int64)
        """By copy, the seat at the deal of the one who turns the next card over."""
        self._seen: list[tuple[Reals, Ints, Ints, Reals, Ints]] = []
        self._hindsight: list[Hindsight] = []
        self._quirks = Quirks.drawn(count, rng)
        self._reputations = reputations.fresh(seats, count)
        """With the seats as at the deal."""
        self._veterans: Veterans | None = None
        if company is Company.VETERANS:
            self._veterans = Veterans(self.decks, seats, rng)
            self.pictures[:] = traits.planner(looseness=4)[:, None, None]

    def play(self, weights: Weights) -> Played:
        opponents = np.arange(self.seats)[:, None] != self.positions.me
        cards = []
        while self.positions.left >= 0:
            me = self.positions.me
            cards.append(self._play_card(weights))
        cues, seats, copies, took, numbers = map(np.concatenate, zip(*self._seen, strict=True))
        styles = pictures.styles(traits.Traits(*self.pictures)).repeat(self.experts, axis=1)
        stories = Stories(Turns(cues, seats, copies), took, numbers, styles, opponents)
        return Played(
            _lessons(cards), stories, self._hindsight, cards[-1].values[me, np.arange(len(me))]
        )

    def _play_card(self, weights: Weights) -> _Card:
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
        cards = self.decks[:, DECK_SIZE - 1 - left]
        horizons = np.minimum(self._horizons(cards, left), self.positions.last_hops())
        # Games whose courses are about as long go together, so that little is padding.
        by_length = np.argsort(horizons[:: self.experts], kind="stable")
        for games in np.array_split(by_length, -(-copies // _COPIES_AT_ONCE)):
            own = (games[:, None] * self.experts + np.arange(self.experts)).ravel()
            before = Positions(hands[:, own], tokens[:, own], me[own], left)
            parts = self._settle(Course(before, cards[own], horizons[own]), own, weights)
            for field in _Card._fields:
                getattr(card, field)[..., own] = getattr(parts, field)
        return card

    def _horizons(self, cards: Ints, left: int) -> Ints:
        """By copy, a pot well above any price refused so far, which the card will hardly reach."""
        refused = self.beliefs.prices.refused.max(axis=0).reshape(-1, self.experts).max(axis=1)
        price = np.maximum(refused.repeat(self.experts), 0.75 if left >= DECK_SIZE - 2 else 0.2)
        horizons: Ints = (cards * (price + 0.27)).astype(np.int64) + self.seats + 1
        return horizons

    def _settle(self, course: Course, own: Ints, weights: Weights) -> _Card:
        (each, table), (refused, accepted) = self.beliefs
        impressions = Impressions(each[:, own], table[own])
        prices = Prices(refused[:, own], accepted[:, own])
        plans = Plans(course, Beliefs(impressions, prices), weights)
        endings, explored = self._endings(plans, own)

        turns, took = plans.seen(endings)
        movers = own[turns.games]
        at_the_deal = (self.first[movers] + turns.seats) % self.seats
        number = np.full_like(movers, DECK_SIZE - 1 - course.left)
        self._seen.append((turns.cues, at_the_deal, movers, took, number))

        impressions, prices = plans.beliefs_after(endings)
        each[:, own], table[own] = impressions
        refused[:, own], accepted[:, own] = prices
        hands, tokens, me, _ = self.positions
        hands[:, own], tokens[:, own], me[own], _ = course.ended_at(endings)
        self.first[own] = (self.first[own] + endings) % self.seats
        copies = np.arange(course.games)
        inputs, values = plans.inputs[:, :, endings, copies], plans.opinions[0][:, endings, copies]
        return _Card(inputs, values, plans.prospects, endings, explored)

    def _endings(self, plans: Plans, own: Ints) -> tuple[Ints, Flags]:
        """By copy: the hop at which the card is taken, and whether its expert left its plan."""
        course, rng = plans.course, self.rng
        hops = np.arange(len(course.movers))[:, None]
        by_game = (len(hops), -1, self.experts)

        chance = _EXPLORING + _EXPLORING_AT_FIRST / (DECK_SIZE - course.left) ** 2
        explored: Flags = np.less(rng.random(course.games), chance / self.experts)
        whim = hops >= rng.random(course.games) * (course.cards * 0.75 + 2)
        planned = np.where(explored, whim, plans.takes > 0.5) & course.mine
        takes = (planned | course.forced).reshape(by_game).any(axis=2)
        if self._veterans:
            return self._veterans.endings(own, course.theirs, takes), explored

        def by_any_expert(moves: Flags) -> Flags:
            return moves.reshape(by_game).any(axis=2).repeat(self.experts, axis=1)

        pictured = ~by_any_expert(course.mine) & ~course.forced
        chances = by_any_expert(~course.theirs & (plans.takes > 0.5)).astype(np.float32)
        planners, foresight = course.theirs, None
        at_the_deal = course.seats_from(self.first[own])
        if self.company is Company.LEARNERS:
            foresight = reputations.Foresight(self._reputations[at_the_deal, own], plans.offers)
        if self.experts < self.seats:
            games = own // self.experts
            seated = traits.Traits(*self.pictures[:, at_the_deal, games])
            hunches = pictures.Hunches(
                self.rival.gains(plans),
                self._quirks.at(plans.cues, games),
                foresight.comes_back if foresight else None,
            )
            theirs = pictures.take_chances(seated, plans.offers, plans.incentives, hunches, rng)
            chances += pictured * theirs
            takes |= (pictured & (rng.random(theirs.shape) < theirs))[:, :: self.experts]
            planners = planners & (seated.plans[course.movers] > 0)
        endings = takes.argmax(axis=0).repeat(self.experts)
        if foresight:
            self._reputations[at_the_deal, own] = foresight.beliefs_after(endings)
        self._hindsight.append(hindsight(plans, chances, planners & (hops <= endings + 1)))
        return endings, explored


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

"""What a card offers each mover along its course, and what rules of thumb make of that."""

import numpy as np

from nothanks_game.games.nothanks.players.demands import PLENTY, stock_demands
from nothanks_game.games.nothanks.players.expert.arrays import Reals, holds
from nothanks_game.games.nothanks.players.expert.course import Course
from nothanks_game.games.nothanks.rules import DECK_SIZE

_FORCED_GAIN = 100


class Offers:
    """Every array is by hop and game. A *gain* is how many points better taking seems."""

    def __init__(self, course: Course) -> None:
        self.course = course
        hands, card, movers = course.positions.hands, course.cards, course.movers
        self.face = card.astype(np.float32)
        costs = self.face * (1 - holds(hands, card - 1)) - (self.face + 1) * holds(hands, card + 1)
        fits = costs <= 0
        self.cost: Reals = costs[movers]
        self.fits = fits[movers]
        self.suits_rival = (fits.sum(axis=0) > fits)[movers]

        below, above = holds(course.unseen, card - 1), holds(course.unseen, card + 1)
        bridges = (below * holds(hands, card - 2) + above * holds(hands, card + 2))[movers]
        self.run_hope: Reals = bridges * self.face * course.turn_up
        self.lone_hope: Reals = (below + above - bridges) * self.face * course.turn_up
        """What unseen neighbours may save: those that tie the card to the hand, and the others."""

        self.early = course.left / (DECK_SIZE - 1)
        self.relief: Reals = np.log((course.held + course.pots + 2) / (course.held + 1))
        """How much the pot eases the mover's want of tokens."""
        demand = stock_demands()[card, np.minimum(course.held, PLENTY).astype(np.intp)]
        self.stock_demand: Reals = np.where(self.fits, np.float32(-3), demand)

    def reckoned_gain(self) -> Reals:
        """As `heuristic` reckons, in round numbers."""
        early = self.early**1.1
        worth = (self.course.pots + 1) * (1 + 0.6 * early) + 20 * early * self.relief
        gain: Reals = worth - self.cost + 0.67 * self.run_hope + 0.27 * self.lone_hope
        return gain

    def stock_gain(self) -> Reals:
        """As the stock instances have it, at two points a token."""
        gain: Reals = 2 * (self.course.pots + 0.5 - self.stock_demand)
        return gain

    def flat_gain(self) -> Reals:
        gain: Reals = 2 * (self.course.pots + 0.5) - self.cost
        return gain

    def temptation(self, gains: Reals, counts: Reals | float = 1) -> Reals:
        """The most that taking would gain any rival before the card comes back.

        `counts` is 0 for a mover who does not notice a rival without tokens.
        """
        gains = gains + np.float32(_FORCED_GAIN) * counts * self.course.forced
        most = np.full_like(gains, -_FORCED_GAIN)
        for ahead in range(1, self.course.seats):
            np.maximum(most[:-ahead], gains[ahead:], out=most[:-ahead])
        return most

"""One real game as the public moves show it, and the outlook from the turn at hand."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert.arrays import Reals, bits
from nothanks_game.games.nothanks.players.expert.course import Course, Positions
from nothanks_game.games.nothanks.players.expert.planning import Beliefs, Plans
from nothanks_game.games.nothanks.players.expert.reader import Style
from nothanks_game.games.nothanks.players.expert.weights import trained
from nothanks_game.games.nothanks.rules import Action, Event, View, cost

_REMOTE = 0.1


class Hop(NamedTuple):
    """A turn that the card may come to."""

    seat: int
    pot: int
    reached: float
    """The chance that it gets this far, if it is passed now and the plan is then followed."""
    takes: float
    """The chance that the seat then takes it. At the planner's own turns, 0 or 1."""
    value: float
    """The planner's chance to win if it does."""
    forced: bool


@dataclass(frozen=True)
class Outlook:
    """A chance to win supposes that the seat plays on as the expert would."""

    seat: int
    card: int
    pot: int
    cost: int
    """The points that the card would add to the seat's hand."""
    best: Action
    taking: float
    passing: float | None
    """The chances to win. Without a token there is no passing."""
    gap_error: float
    """The standard error of their difference, from how the networks disagree."""
    hops: tuple[Hop, ...]
    """What follows a pass, up to the turn at which the plan takes the card or somebody must."""

    @property
    def rivals(self) -> dict[int, float]:
        """By seat, the chance that it takes the card before it comes back, if it is passed now."""
        first_round = {}
        for hop in self.hops:
            if hop.seat == self.seat:
                break
            first_round[hop.seat] = hop.reached * hop.takes
        return first_round

    @property
    def comes_back(self) -> float:
        return next((hop.reached for hop in self.hops if hop.seat == self.seat), 0.0)

    @property
    def target(self) -> Hop | None:
        """The later turn at which it would take the card, should the card get there."""
        return self.hops[-1] if self.hops and self.hops[-1].seat == self.seat else None

    @property
    def lets_go(self) -> bool:
        """Whether a pass all but gives the card up, since it will hardly get to the target."""
        return self.target is None or self.target.reached < _REMOTE


class Watcher:
    """A card's plan allows for every pass that can follow, so it is made only once."""

    def __init__(self, seat: int, seats: int) -> None:
        self.seat = seat
        self.seats = seats
        self._positions: Positions | None = None
        self._beliefs = Beliefs.fresh(seats, 1)
        self._planned: Plans | None = None
        self._first = 0
        """The seat that turns the present card over."""
        self._pot = 0

    def see(self, event: Event) -> None:
        plans = self._plan(event.seat, event.card)
        self._pot += 1
        if event.action == Action.TAKE:
            ending = np.array([event.pot])
            self._beliefs = plans.beliefs_after(ending)
            self._positions = plans.course.ended_at(ending)
            self._planned, self._first, self._pot = None, event.seat, 0

    def agrees_with(self, view: View) -> bool:
        """Whether the moves seen lead to this view, with its seat to move."""
        if self._positions and self._positions.left < 0:
            return False
        course = self._plan(view.seat, view.card).course
        hands = np.roll(course.positions.hands[:, 0], self._first).tolist()
        return bool(
            (view.card, view.pot) == (course.cards[0], self._pot)
            and view.seat == self._seat_at(view.pot)
            and view.tokens == course.held[view.pot, 0]
            and hands == [bits(hand) for hand in view.hands]
        )

    def tokens(self, view: View) -> tuple[int, ...]:
        """Everybody's, as counted."""
        course = self._plan(view.seat, view.card).course
        counts = course.tokens_after[:, view.pot, 0] - view.pot * course.takes[:, view.pot, 0]
        return tuple(int(count) for count in np.roll(counts, self._first))

    def styles(self) -> dict[int, Style]:
        """By opponent, as believed when the present card was turned over."""
        expected = trained().reader.styles(self._beliefs.impressions)[:, :, 0].clip(0, 1)
        styles = np.roll(expected, self._first, axis=1)
        return {seat: Style(*styles[:, seat]) for seat in range(self.seats) if seat != self.seat}

    def outlook(self, view: View) -> Outlook:
        plans = self._plan(view.seat, view.card)
        course = plans.course
        opinions: Reals = plans.opinions[:, course.positions.me[0], :, 0]
        values, takes = opinions.mean(axis=0).tolist(), plans.takes[:, 0].tolist()
        best = Action.TAKE if takes[view.pot] else Action.PASS
        offer = self.seat, view.card, view.pot, cost(view.card, view.hands[self.seat])
        if not view.tokens:
            return Outlook(*offer, best, values[view.pot], None, 0.0, ())
        hops, reached = [], 1.0
        for pot in range(view.pot + 1, len(takes)):
            seat, forced = self._seat_at(pot), bool(course.forced[pot, 0])
            hops.append(Hop(seat, pot, reached, takes[pot], values[pot], forced))
            reached *= 1 - takes[pot]
            if seat == self.seat and takes[pot]:
                break
        passing = np.sum([hop.reached * hop.takes * opinions[:, hop.pot] for hop in hops], axis=0)
        gaps = opinions[:, view.pot] - passing
        error = float(gaps.std(ddof=1) / np.sqrt(len(gaps)))
        chances = values[view.pot], float(passing.mean())
        return Outlook(*offer, best, *chances, error, tuple(hops))

    def _seat_at(self, pot: int) -> int:
        return (self._first + pot) % self.seats

    def _plan(self, mover: int, card: int) -> Plans:
        if self._positions is None:
            self._first = mover
            me = np.array([(self.seat - mover) % self.seats])
            self._positions = Positions.dealt(self.seats, me)
        if self._planned is None:
            course = Course(self._positions, np.array([card]))
            self._planned = Plans(course, self._beliefs, trained(), hopeful=True)
        return self._planned

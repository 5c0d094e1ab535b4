"""Two rule-following bots to measure the other players against."""

import math
from typing import Annotated

from msgspec import Meta

from nothanks_game.engine.parameters import ADDED
from nothanks_game.engine.player import Decision, Notes, Player, Seating
from nothanks_game.games.nothanks.players.counting import Ledger
from nothanks_game.games.nothanks.players.pacing import GLANCE_SECONDS, Pace, slips
from nothanks_game.games.nothanks.players.parameters import Slips
from nothanks_game.games.nothanks.players.steps import Concluded, SawHand, Slipped, Why
from nothanks_game.games.nothanks.rules import CARDS, DECK_SIZE, Event, View, cost


class ThresholdParameters(Pace, frozen=True, kw_only=True):
    share: Annotated[
        float, Meta(ge=0, le=10, description="Tokens demanded for each point that a card would add")
    ] = 0.4
    margin: Annotated[
        float, Meta(ge=-40, le=40, description="Tokens demanded on top of that", extra=ADDED)
    ] = 0.0
    run_weight: Annotated[
        float,
        Meta(ge=0, le=2, description="How far it counts what a run saves on a card", extra=ADDED),
    ] = 1.0
    spread: Annotated[
        float,
        Meta(ge=0, le=40, description="Scale of the logistic noise on its demand", extra=ADDED),
    ] = 0.0
    slips: Slips = 0.0


class HeuristicParameters(Pace, frozen=True, kw_only=True):
    token_worth: Annotated[
        float, Meta(ge=0, le=100, description="Points that any token is worth beyond 1 at the deal")
    ] = 0.62
    scarcity: Annotated[
        float, Meta(ge=0, le=1000, description="How much more a token is worth to one who has few")
    ] = 20.09
    horizon: Annotated[
        float, Meta(ge=0.01, le=10, description="Power of the cards left by which both fade")
    ] = 1.08
    run_hope: Annotated[
        float, Meta(ge=0, le=10, description="Weight of a card's chance of joining a run later")
    ] = 0.67
    lone_hope: Annotated[
        float, Meta(ge=0, le=10, description="Weight of the free neighbours that a card may bring")
    ] = 0.27
    safety: Annotated[
        float, Meta(ge=-100, le=100, description="Points a card sent round must lose any taker")
    ] = 2.56


class Threshold(Player[View, Event]):
    def __init__(self, seating: Seating[ThresholdParameters]) -> None:
        self.parameters = seating.parameters
        self.rng = seating.rng

    def decide(self, view: View) -> Decision:
        rule = self.parameters
        saved = view.card - cost(view.card, view.hands[view.seat])
        # Rounded, because 0.55 × 20 is a hair over 11 in floating point.
        demand = round(rule.share * (view.card - rule.run_weight * saved) + rule.margin, 9)
        if rule.spread:
            demand += self.rng.logistic(0, rule.spread)
        why = Why.WANTED if view.pot >= demand else Why.UNWANTED
        if slips(view, rule.slips, self.rng):
            slip = Slipped(why.action.other)
            return rule.decision(view, (), slip.action, slip, Notes(facts={"slipped": True}))
        return _by_rule(rule, view, why)


class Heuristic(Player[View, Event]):
    """Puts tokens and cards on one scale of points."""

    def __init__(self, seating: Seating[HeuristicParameters]) -> None:
        self.parameters = seating.parameters

    def start(self, view: View) -> None:
        self.ledger = Ledger(len(view.hands))

    def observe(self, event: Event) -> None:
        self.ledger.enter(event)

    def decide(self, view: View) -> Decision:
        return _by_rule(self.parameters, view, self.choose(view))

    def choose(self, view: View) -> Why:
        if not view.tokens:
            return Why.NO_TOKENS
        if self.profit(view, view.seat, view.pot) < 0:
            return Why.UNWANTED
        safe = all(
            self.ledger.tokens[seat]
            and self.profit(view, seat, view.pot + hop) < -self.parameters.safety
            for hop, seat in enumerate(self.ledger.after(view.seat), 1)
        )
        return Why.COMES_BACK if safe else Why.WANTED

    def profit(self, view: View, seat: int, pot: int) -> float:
        """How many points better it is for the seat to take the card than to pay a token."""
        rule, tokens = self.parameters, self.ledger.tokens[seat]
        to_play: float = (view.cards_left / (DECK_SIZE - 1)) ** rule.horizon
        relief = math.log((tokens + pot + 2) / (tokens + 1))
        worth = (pot + 1) * (1 + rule.token_worth * to_play) + rule.scarcity * to_play * relief
        return worth - self.expected_cost(view, seat)

    def expected_cost(self, view: View, seat: int) -> float:
        card, hand, rule = view.card, view.hands[seat], self.parameters
        comes = view.cards_left / (view.cards_left + len(CARDS) - DECK_SIZE)
        hope = sum(
            rule.run_hope if 2 * neighbour - card in hand else rule.lone_hope
            for neighbour in (card - 1, card + 1)
            if neighbour in CARDS and not any(neighbour in held for held in view.hands)
        )
        return cost(card, hand) - hope * comes * card


def _by_rule(pace: Pace, view: View, why: Why) -> Decision:
    if not view.tokens:
        return pace.forced(view)
    look = SawHand(view.seat, view.card, view.hands[view.seat], seconds=GLANCE_SECONDS)
    notes = Notes(facts={"sent_round": True} if why is Why.COMES_BACK else {})
    return pace.decision(view, (look,), why.action, Concluded(why, view.card, view.pot), notes)

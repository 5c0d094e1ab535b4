"""The adaptive player: it acts on the chance that a card comes back, by its beliefs."""

import math
from collections.abc import Sequence
from typing import Annotated, Any

from msgspec import Meta

from nothanks_game.actr.parameters import ATTENTION_SECONDS, PRODUCTION_SECONDS
from nothanks_game.engine.player import (
    Decision,
    Notes,
    Player,
    Prediction,
    Scalar,
    Seating,
    Thought,
)
from nothanks_game.engine.snapshots import Bars, Snapshot
from nothanks_game.engine.trace import Step
from nothanks_game.games.nothanks.players.adaptive import hypotheses
from nothanks_game.games.nothanks.players.adaptive.beliefs import Belief, restored, stored
from nothanks_game.games.nothanks.players.adaptive.steps import (
    Foresaw,
    Priced,
    Revised,
    Settled,
    Weighed,
)
from nothanks_game.games.nothanks.players.counting import Ledger
from nothanks_game.games.nothanks.players.pacing import GLANCE_SECONDS, Pace
from nothanks_game.games.nothanks.players.steps import SawHand, Why
from nothanks_game.games.nothanks.rules import Action, Event, View, cost

_DEMAND_LABELS = tuple(f"{demand:g}" for demand in hypotheses.DEMANDS)


class AdaptiveParameters(Pace, frozen=True, kw_only=True):
    drift: Annotated[
        float, Meta(ge=0, le=1, description="Chance that an opponent changes after any one move")
    ] = 0.002
    change_after_win: Annotated[
        float, Meta(ge=0, le=1, description="Chance that an opponent changes after winning a game")
    ] = 0.03
    change_after_loss: Annotated[
        float, Meta(ge=0, le=1, description="Chance that an opponent changes after losing a game")
    ] = 0.1
    own_demand: Annotated[
        float, Meta(ge=0, le=10, description="Tokens it demands for a point of card in mid-game")
    ] = 0.41
    lateness: Annotated[
        float, Meta(ge=0, le=5, description="Log of how much its demand grows from deal to end")
    ] = 0.9


class Adaptive(Player[View, Event]):
    def __init__(self, seating: Seating[AdaptiveParameters]) -> None:
        self.seat = seating.seat
        self.parameters = seating.parameters
        self.beliefs: dict[int, Belief] = {}

    def start(self, view: View) -> None:
        self.ledger = Ledger(len(view.hands))
        # Going through the stored form makes a game the same whether it is played or replayed.
        known = restored(stored(self.beliefs))
        self.beliefs = {seat: known.get(seat, Belief()) for seat in self.ledger.after(self.seat)}

    def observe(self, event: Event) -> Thought | None:
        free = event.seat != self.seat and self.ledger.tokens[event.seat]
        thought = Thought((self.revise(event),)) if free else None
        self.ledger.enter(event)
        return thought

    def revise(self, event: Event) -> Step:
        belief, ledger, passed = self.beliefs[event.seat], self.ledger, event.action is Action.PASS
        takes = hypotheses.take_chances(ledger, event.seat, event.card, event.pot)
        likelihoods = 1 - takes if passed else takes
        expected = belief.expect(likelihoods)
        belief.update(likelihoods)
        belief.allow_change(self.parameters.drift)
        if cost(event.card, ledger.hands[event.seat]) <= 0 and event.pot < len(ledger.tokens):
            belief.good_cards += 1
            belief.sent_round += passed
        higher = 1 - float(belief.orders[0])
        return Revised(event, expected, higher, belief.demand, seconds=GLANCE_SECONDS)

    def finish(self, scores: Sequence[float]) -> None:
        """People keep to a way of playing that has just won more than to one that has lost."""
        after_win, after_loss = self.parameters.change_after_win, self.parameters.change_after_loss
        for seat, belief in self.beliefs.items():
            belief.allow_change(after_win if scores[seat] == min(scores) else after_loss)

    def decide(self, view: View) -> Decision:
        if not view.tokens:
            return self.parameters.forced(view)
        look = SawHand(view.seat, view.card, view.hands[view.seat], seconds=ATTENTION_SECONDS)
        priced, foreseen = self.price(view), self.foresee(view)
        steps: list[Step] = [look, priced, *foreseen]
        comes_back = math.prod(1 - step.chance for step in foreseen)
        why = Why.UNWANTED
        if view.pot >= priced.demand:
            gain, stake = len(view.hands) - 1, view.pot - priced.demand + 1
            steps.append(Weighed(comes_back, gain, stake, seconds=2 * PRODUCTION_SECONDS))
            worth_it = comes_back * gain > (1 - comes_back) * stake
            why = Why.COMES_BACK if worth_it else Why.WOULD_BE_LOST
        facts: dict[str, Scalar] = {"comes_back": round(comes_back, 3)}
        if why is Why.COMES_BACK:
            facts["sent_round"] = True
        notes = Notes(tuple(_prediction(view.card, step) for step in foreseen), facts=facts)
        reason = Settled(why, view.card, view.pot, comes_back=comes_back)
        return self.parameters.decision(view, steps, why.action, reason, notes)

    def price(self, view: View) -> Priced:
        felt = hypotheses.felt_cost(self.ledger, self.seat, view.card, self.parameters.lateness)
        return Priced(view.card, self.parameters.own_demand * felt, seconds=PRODUCTION_SECONDS)

    def foresee(self, view: View) -> list[Foresaw]:
        """Each opponent's chance of taking the card, as far as one who must."""
        steps = []
        for pot, seat in enumerate(self.ledger.after(self.seat), view.pot + 1):
            tokens, chance = self.ledger.tokens[seat], 1.0
            if tokens:
                takes = hypotheses.take_chances(self.ledger, seat, view.card, pot)
                chance = self.beliefs[seat].expect(takes)
            steps.append(Foresaw(seat, pot, tokens, chance, seconds=GLANCE_SECONDS))
            if not tokens:
                break
        return steps

    def snapshots(self) -> tuple[Snapshot, ...]:
        return tuple(
            Bars(title, seat, labels, tuple(values.tolist()))
            for seat, belief in self.beliefs.items()
            for title, labels, values in (
                ("{whose} order", hypotheses.ORDERS, belief.orders),
                ("{whose} demand, in tokens a point", _DEMAND_LABELS, belief.demands),
            )
        )

    def knowledge(self) -> Any:
        return stored(self.beliefs)

    def restore(self, knowledge: Any) -> None:
        self.beliefs = restored(knowledge)


def _prediction(card: int, step: Foresaw) -> Prediction:
    action = Action.TAKE if step.chance > 0.5 else Action.PASS
    chance = round(max(step.chance, 1 - step.chance), 3)
    return Prediction(step.seat, (card, step.pot), action, chance)

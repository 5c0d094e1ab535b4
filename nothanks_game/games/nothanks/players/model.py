"""The thesis's PlayerModel: instances, token memory and an order of theory of mind."""

import math
from collections.abc import Callable
from functools import cache
from typing import cast

import numpy as np

from nothanks_game.actr.memory import Memory
from nothanks_game.actr.parameters import ATTENTION_SECONDS, PRODUCTION_SECONDS
from nothanks_game.engine.player import Decision, Notes, Player, Scalar, Seating, Thought
from nothanks_game.engine.snapshots import ChunkListing, Snapshot
from nothanks_game.engine.trace import Step
from nothanks_game.games.nothanks.players.deliberation import Deliberation
from nothanks_game.games.nothanks.players.pacing import look_at, slips
from nothanks_game.games.nothanks.players.parameters import ModelParameters, SlyParameters
from nothanks_game.games.nothanks.players.snatching import Snatching
from nothanks_game.games.nothanks.players.steps import (
    Concluded,
    Reached,
    Slipped,
    Stored,
    Watched,
    Why,
    recalling,
)
from nothanks_game.games.nothanks.players.token_memory import PerfectCounts, Recall, TokenMemory
from nothanks_game.games.nothanks.rules import STARTING_TOKENS, Action, Event, View, category

_STORING = ("token_memory", "turn_time", "merge_chunks")
"""The parameters that shape what is remembered, and have no say in a decision itself."""
_PLAIN = (Why.UNWANTED, Why.WANTED)
"""The commonest reasons, which no fact marks."""


class PlayerModel(Player[View, Event]):
    def __init__(
        self, order: int, seating: Seating[ModelParameters], snatching: Snatching | None = None
    ) -> None:
        assert seating.instances is not None
        self.order = order
        self.snatching = snatching
        self.seat = seating.seat
        self.parameters = seating.parameters
        self.instances = seating.instances.group
        self.rng = seating.rng
        self.deliberation: Callable[..., Deliberation] = Deliberation

    def start(self, view: View) -> None:
        seats, settings = len(view.hands), self.parameters
        dealt = STARTING_TOKENS[seats]
        # Order 0 gives the others no thought, so it has no tokens to remember.
        others = [seat for seat in range(seats) if seat != self.seat and self.order]
        self.memory = Memory(settings, self.rng)
        self.turn_time = settings.seconds_a_turn(seats)
        self.counts: TokenMemory | PerfectCounts = (
            TokenMemory(self.memory, others, dealt, settings.leaf_penalty, settings.merge_chunks)
            if settings.token_memory
            else PerfectCounts(others, dealt)
        )
        self.memory.advance(self.turn_time)  # Or the first update would tie with the dealt count.

    def observe(self, event: Event) -> Thought | None:
        thought = self.follow_tokens(event) if self.order and event.seat != self.seat else None
        self.memory.advance(self.turn_time)
        return thought

    def follow_tokens(self, event: Event) -> Thought:
        recall = self.counts.recall(event.seat)
        count = max(recall.count + event.token_change, 0)
        self.counts.store(event.seat, count)
        steps = (
            Watched(event, seconds=ATTENTION_SECONDS),
            *recalling(recall),
            Stored(event.seat, recall.count, count, seconds=PRODUCTION_SECONDS),
        )
        return Thought(steps, Notes((), (recall.estimate(),)))

    def decide(self, view: View) -> Decision:
        thinking = self.deliberate(view)
        why = thinking.choose(self.order)
        predictions = thinking.predictions(self.order)
        rival = thinking.rivals.get((self.order, 0))
        estimates = tuple(map(Recall.estimate, thinking.recalls.values()))
        if slips(view, self.parameters.slips, self.rng):
            slip = Slipped(why.action.other)
            notes = Notes(predictions, estimates, {"slipped": True})
            return self.act(thinking, slip.action, slip, notes)
        notes = Notes(predictions, estimates, self.facts(thinking, why))
        return self.act(thinking, why.action, Concluded(why, view.card, view.pot, rival), notes)

    def deliberate(self, view: View) -> Deliberation:
        reluctance = self.parameters.reluctance
        if wavering := self.parameters.wavering:
            reluctance *= math.exp(self.rng.normal(0, wavering))
        reluctances = [reluctance if self.parameters.projects else 1.0] * len(view.hands)
        reluctances[view.seat] = reluctance
        thinking = self.deliberation(
            view, self.memory, self.instances, self.counts.recall, self.snatching, reluctances
        )
        thinking.steps.append(look_at(view))
        return thinking

    def facts(self, thinking: Deliberation, why: Why) -> dict[str, Scalar]:
        view = thinking.view
        facts: dict[str, Scalar] = {"category": str(category(view.card, view.hands[view.seat]))}
        if (match := thinking.matches.get((0, view.tokens, 0))) and match.chunk:
            facts["instance"], facts["activation"] = match.chunk.name, round(match.activation, 4)
        if why in _PLAIN:
            return facts
        if why is Why.COMES_BACK:
            facts["sent_round"] = True
        elif why is Why.SNATCHED:
            facts |= {"snatched": True, "rival": thinking.rivals[self.order, 0].seat}
        elif why is Why.WOULD_BE_SNATCHED:
            facts |= {"cashed_in": True, "rival": thinking.rivals[self.order, 0].seat}
        return facts

    def act(self, thinking: Deliberation, action: Action, reason: Step, notes: Notes) -> Decision:
        reach = Reached(action, seconds=PRODUCTION_SECONDS + self.parameters.motor_time)
        steps = (*thinking.steps, reach, reason)
        return Decision.timed(action, Thought(steps, notes), self.parameters.max_wait)

    def reconsider(self, view: View, parameters: ModelParameters) -> Decision | None:
        return self.decide(view) if self.retune(view, parameters) else None

    def retune(self, view: View, parameters: ModelParameters) -> bool:
        """Take up other parameters for this one decision, if they leave memory as it is."""
        if any(getattr(parameters, name) != getattr(self.parameters, name) for name in _STORING):
            return False
        self.rng = cast(np.random.Generator, _SameDraws(self.rng))
        self.decide(view)  # Model time stands still, so the chunks keep the noise that this draws.
        self.parameters = parameters
        self.memory.retune(parameters)
        if isinstance(self.counts, TokenMemory):
            self.counts.penalise_leaves(parameters.leaf_penalty)
        if self.snatching and isinstance(parameters, SlyParameters):
            self.snatching = Snatching(self.snatching.lowest_order, parameters.premium)
        return True

    def snapshots(self) -> tuple[Snapshot, ...]:
        instances = ChunkListing.of("Instances", None, self.instances, self.memory, fades=False)
        return (*self.counts.listings(), instances)


class _SameDraws:
    """In place of a generator: a decision that is made again wavers and slips as it did."""

    def __init__(self, rng: np.random.Generator) -> None:
        self.random = cache(rng.random)
        self._standard_normal = cache(rng.standard_normal)

    def normal(self, mean: float, deviation: float) -> float:
        return mean + deviation * self._standard_normal()


def sly_model(order: int, seating: Seating[SlyParameters]) -> PlayerModel:
    return PlayerModel(order, seating, Snatching.of_order(order, seating.parameters.premium))

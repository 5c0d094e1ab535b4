"""The learner: it blends the outcomes of like situations, and takes the better action."""

import math
from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple

from msgspec import Meta

from nothanks_game.actr.chunks import Chunk, ChunkGroup
from nothanks_game.actr.memory import Memory, Request
from nothanks_game.actr.parameters import ATTENTION_SECONDS, PRODUCTION_SECONDS, MemoryParameters
from nothanks_game.engine.player import Decision, Notes, Player, Scalar, Seating
from nothanks_game.engine.snapshots import ChunkListing, Snapshot
from nothanks_game.games.nothanks.players.counting import Ledger
from nothanks_game.games.nothanks.players.instances import further_slots
from nothanks_game.games.nothanks.players.learner import chunking
from nothanks_game.games.nothanks.players.learner.experience import (
    MAX_CAPACITY,
    Experience,
    Situation,
)
from nothanks_game.games.nothanks.players.learner.steps import DOING, Blended, Preferred
from nothanks_game.games.nothanks.players.pacing import Pace
from nothanks_game.games.nothanks.players.steps import SawHand
from nothanks_game.games.nothanks.rules import Action, Event, Hand, View, cost


class LearnerParameters(Pace, frozen=True, kw_only=True):
    blend_noise: Annotated[
        float, Meta(ge=0, le=100, description="Activation noise s; the temperature is √2·s")
    ] = 0.4
    blend_mismatch: Annotated[
        float, Meta(ge=0, le=1000, description="Weight of the slot mismatches in a blend")
    ] = 10.0
    forgetting: Annotated[
        float, Meta(ge=0, le=10, description="Base-level decay of its own instances, by the game")
    ] = 0.2
    capacity: Annotated[
        int, Meta(ge=1, le=MAX_CAPACITY, description="The most instances of its own that it keeps")
    ] = 1100
    faith: Annotated[
        float, Meta(ge=0, le=1000, description="Points that following a given instance is worth")
    ] = 1.0
    curiosity: Annotated[
        float, Meta(ge=0, le=1, description="Chance of passing a wanted card where it never has")
    ] = 0.2
    token_value: Annotated[
        float, Meta(ge=0, le=100, description="Points that an outcome counts for a token")
    ] = 1.8
    token_need: Annotated[
        float, Meta(ge=0, le=1000, description="How much more it counts for the last few tokens")
    ] = 12.0
    hindsight: Annotated[
        float, Meta(ge=0, le=1, description="Credit that a card gets for the runs it later joined")
    ] = 0.15

    def memory(self) -> MemoryParameters:
        return MemoryParameters(noise=self.blend_noise, mismatch_penalty=self.blend_mismatch)


class _Choice(NamedTuple):
    view: View
    took: bool


class Learner(Player[View, Event]):
    def __init__(self, seating: Seating[LearnerParameters]) -> None:
        assert seating.instances is not None
        self.seat = seating.seat
        self.rng = seating.rng
        self.parameters = seating.parameters
        self.experience = Experience()
        self.instances = seating.instances
        self.given = self.advice()

    def advice(self) -> dict[Action, list[Chunk]]:
        chunks, faith = self.instances.chunks, self.parameters.faith
        return {action: chunking.given(chunks, action, faith) for action in Action}

    def gather(self) -> dict[Action, ChunkGroup]:
        decay, matched_by = self.parameters.forgetting, chunking.mismatches(self.instances)
        return {
            action: chunking.group_for(action, advice, self.experience, decay, matched_by)
            for action, advice in self.given.items()
        }

    def start(self, view: View) -> None:
        self.memory = Memory(self.parameters.memory(), self.rng)
        self.groups = self.gather()
        self.ledger = Ledger(len(view.hands))
        self.choices: list[_Choice] = []
        self.tokens_after: dict[int, int] = {}
        """By card, what it held once that card was taken."""

    def decide(self, view: View) -> Decision:
        if not view.tokens:
            return self.parameters.forced(view)
        situation = Situation.of(view)
        request = chunking.slots_of(situation) | further_slots(
            self.instances.group, view, view.seat
        )
        taking, passing = self.blend(request, Action.TAKE), self.blend(request, Action.PASS)
        wanted = taking.value > passing.value
        # Only passing can show whether a card would have come back, so that is what it tries.
        curious = wanted and self.rng.random() < self.parameters.curiosity * (1 - passing.lived)
        chosen = taking if wanted and not curious else passing
        facts: dict[str, Scalar] = {
            "take_value": round(taking.value, 2),
            "pass_value": round(passing.value, 2),
        }
        if chosen is passing and (wanted or situation.category):
            facts["sent_round"] = True
        look = SawHand(view.seat, view.card, view.hands[view.seat], seconds=ATTENTION_SECONDS)
        reason = Preferred(chosen.action, view.card, chosen.lived, curious)
        steps = (look, taking, passing)
        return self.parameters.decision(view, steps, chosen.action, reason, Notes(facts=facts))

    def reconsider(self, view: View, parameters: LearnerParameters) -> Decision:
        self.parameters = parameters
        self.memory.retune(parameters.memory())
        self.given = self.advice()
        self.groups = self.gather()
        return self.decide(view)

    def blend(self, request: Request, action: Action) -> Blended:
        blend = self.memory.blend(self.groups[action], request, "outcome")
        assert blend is not None
        lived = float(blend.weights[len(self.given[action]) :].sum())
        seconds = PRODUCTION_SECONDS + blend.retrieval.latency
        return Blended(action, blend.value, lived, seconds=seconds, retrieval=blend.retrieval)

    def observe(self, event: Event) -> None:
        """Its choices are noted here, so that a move imposed on it is learned from as made."""
        ledger, took = self.ledger, event.action is Action.TAKE
        if event.seat == self.seat and (tokens := ledger.tokens[self.seat]):
            hands = tuple(ledger.hands)
            view = View(self.seat, event.card, event.pot, tokens, hands, ledger.cards_left)
            self.choices.append(_Choice(view, took))
        ledger.enter(event)
        if took:
            self.tokens_after[event.card] = ledger.tokens[self.seat]
        self.memory.advance(1.0)

    def finish(self, scores: Sequence[float]) -> None:
        for view, took in self.choices:
            outcome = self.outcome(view, self.ledger.hands[self.seat])
            self.experience.add(Situation.of(view), took, outcome)
        self.experience.end_game(self.parameters.capacity, self.parameters.forgetting)

    def outcome(self, view: View, final_hand: Hand) -> float:
        """What the card came to in the end, in points, beyond what it offered at the time.

        Measuring from the offer lets unlike cards be blended without their sizes swamping it.
        """
        seemed = cost(view.card, view.hands[view.seat])
        offered = self.worth(view.tokens + view.pot) - seemed
        got = self.worth(self.tokens_after[view.card])
        if view.card in final_hand:
            got -= seemed + self.parameters.hindsight * (cost(view.card, final_hand) - seemed)
        return got - offered

    def worth(self, tokens: int) -> float:
        settings = self.parameters
        return settings.token_value * tokens + settings.token_need * math.log(tokens + 2)

    def snapshots(self) -> tuple[Snapshot, ...]:
        return tuple(
            ChunkListing.of(f"Outcomes of {DOING[action]}", None, group, self.memory, fades=False)
            for action, group in self.groups.items()
        )

    def knowledge(self) -> Any:
        return self.experience.stored()

    def restore(self, knowledge: Any) -> None:
        self.experience = Experience.restored(knowledge)

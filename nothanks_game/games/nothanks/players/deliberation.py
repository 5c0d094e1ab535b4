"""One decision of a theory-of-mind model: the thesis's Figures 4 and 5, to any depth.

A *hop* is how many passes from now a seat faces the card. Hop 0 is the model itself; at four
seats hop 4 is the model again, a token poorer and with four more on the card.
"""

from collections.abc import Callable

from nothanks_game.actr.chunks import ChunkGroup
from nothanks_game.actr.memory import Memory, Request, Retrieval
from nothanks_game.actr.parameters import ATTENTION_SECONDS, PRODUCTION_SECONDS
from nothanks_game.engine.player import Prediction
from nothanks_game.engine.trace import Step
from nothanks_game.games.nothanks.players.steps import (
    Imagined,
    Matched,
    Predicted,
    SawHand,
    Why,
    recalling,
)
from nothanks_game.games.nothanks.players.token_memory import Recall
from nothanks_game.games.nothanks.rules import Action, View, category


class Deliberation:
    """Model time stands still while it lasts, so whatever it works out once stays true."""

    def __init__(
        self, view: View, memory: Memory, instances: ChunkGroup, recall: Callable[[int], Recall]
    ) -> None:
        self.view = view
        self.steps: list[Step] = []
        self.recalls: dict[int, Recall] = {}
        self.matches: dict[tuple[int, int], Retrieval] = {}
        """By hop and tokens held."""
        self._memory = memory
        self._instances = instances
        self._recall = recall
        self._seats = len(view.hands)
        self._predicted: dict[tuple[int, int], Why] = {}
        self._hands_seen: set[int] = set()

    def choose(self, order: int, hop: int = 0) -> Why:
        """Take a wanted card only if it would not come round again."""
        counts = self.token_counts(hop)
        if 0 in counts:
            return Why.NO_TOKENS
        comes_back = order > 0 and self.everyone_passes(order - 1, hop)
        if not any(self.wants(hop, tokens) for tokens in counts):
            return Why.UNWANTED
        if order == 0:
            return Why.WANTED
        return Why.COMES_BACK if comes_back else Why.WOULD_BE_LOST

    def everyone_passes(self, order: int, hop: int) -> bool:
        """Predict the others in turn, as far as the first who would take the card."""
        others = range(hop + 1, hop + self._seats)
        return all(self.predict(order, other) is Action.PASS for other in others)

    def predict(self, order: int, hop: int) -> Action:
        """What would I do in their place, reasoning at this order?"""
        outer, self.steps = self.steps, []
        known = self._predicted.get((order, hop))
        why = self._predicted[order, hop] = known or self.choose(order, hop)
        self.steps.append(Predicted(why, again=known is not None))
        outer.append(
            Imagined(
                order,
                self.view.pot + hop,
                seconds=0.0 if known else PRODUCTION_SECONDS,
                children=tuple(self.steps),
                imagines=self.seat_at(hop),
            )
        )
        self.steps = outer
        return why.action

    def wants(self, hop: int, tokens: int) -> bool:
        """The zero-order choice: do as in the most similar instance."""
        match = self.matches.get((hop, tokens))
        if match is None:
            view, seat = self.view, self.seat_at(hop)
            if seat not in self._hands_seen:
                self._hands_seen.add(seat)
                look = SawHand(seat, view.card, view.hands[seat], seconds=ATTENTION_SECONDS)
                self.steps.append(look)
            request: Request = {
                "category": category(view.card, view.hands[seat]),
                "card": view.card,
                "pot": view.pot + hop,
                "tokens": tokens,
            }
            match = self.matches[hop, tokens] = self._memory.best_match(self._instances, request)
            self.steps.append(Matched(seconds=match.latency, retrieval=match))
        elif not any(step.retrieval is match for step in self.steps):
            self.steps.append(Matched(retrieval=match))
        return match.chunk is not None and match.chunk.slots["action"] == Action.TAKE

    def token_counts(self, hop: int) -> list[int]:
        """The counts that the seat may hold by then, having paid once for each time round."""
        seat, paid = self.seat_at(hop), hop // self._seats
        if seat == self.view.seat:
            return [max(self.view.tokens - paid, 0)]
        if seat not in self.recalls:
            self.recalls[seat] = self._recall(seat)
            self.steps += recalling(self.recalls[seat])
        return [max(count - paid, 0) for count in self.recalls[seat].guesses]

    def seat_at(self, hop: int) -> int:
        return (self.view.seat + hop) % self._seats

    def predictions(self, order: int) -> tuple[Prediction, ...]:
        """Those that the model made itself, as against those it imagined others making."""
        return tuple(
            Prediction(self.seat_at(hop), (self.view.card, self.view.pot + hop), why.action)
            for (depth, hop), why in self._predicted.items()
            if depth == order - 1
        )

"""One decision of a theory-of-mind model: the thesis's Figures 4 and 5, to any depth.

With `Snatching`, a card that is not wanted gets a second look when a rival would take it.

A *hop* is how many passes from now a seat faces the card. Hop 0 is the model itself; at four
seats hop 4 is the model again, a token poorer and with four more on the card.
"""

from collections.abc import Callable, Sequence

from nothanks_game.actr.chunks import ChunkGroup
from nothanks_game.actr.memory import Memory, Retrieval
from nothanks_game.actr.parameters import ATTENTION_SECONDS, PRODUCTION_SECONDS
from nothanks_game.engine.player import Prediction
from nothanks_game.engine.trace import Step
from nothanks_game.games.nothanks.players.instances import request_for
from nothanks_game.games.nothanks.players.snatching import Snatching
from nothanks_game.games.nothanks.players.steps import (
    Begrudged,
    Imagined,
    Matched,
    Predicted,
    Rival,
    SawHand,
    Why,
    recalling,
)
from nothanks_game.games.nothanks.players.token_memory import Recall
from nothanks_game.games.nothanks.rules import Action, View

# Python 3.11 is slow to find an enum's members, and these are needed at every step.
_TAKE, _UNWANTED, _WANTED, _SNATCHED = Action.TAKE, Why.UNWANTED, Why.WANTED, Why.SNATCHED


class Deliberation:
    """Model time stands still while it lasts, so whatever it works out once stays true."""

    def __init__(
        self,
        view: View,
        memory: Memory,
        instances: ChunkGroup,
        recall: Callable[[int], Recall],
        snatching: Snatching | None = None,
        reluctances: Sequence[float] = (),
    ) -> None:
        self.view = view
        self._reluctances = reluctances
        """By seat."""
        self.steps: list[Step] = []
        self.recalls: dict[int, Recall] = {}
        self.matches: dict[tuple[int, int, int], Retrieval] = {}
        """By hop, tokens held and premium."""
        self.rivals: dict[tuple[int, int], Rival] = {}
        """By order and hop, who the card is taken to keep it from."""
        self._memory = memory
        self._instances = instances
        self._recall = recall
        self._snatching = snatching
        self._seats = len(view.hands)
        self._predicted: dict[tuple[int, int], Why] = {}
        self._hands_seen: set[int] = set()

    def choose(self, order: int, hop: int = 0) -> Why:
        """Take a wanted card only if it would not come round again."""
        counts = self.token_counts(hop)
        if 0 in counts:
            return Why.NO_TOKENS
        taker = self.first_taker(order - 1, hop) if order else None
        if not self.wants_with_any(hop, counts):
            snatches = taker is not None and self.snatches(order, hop, taker)
            return _SNATCHED if snatches else _UNWANTED
        if order == 0:
            return _WANTED
        if taker is None:
            return Why.COMES_BACK
        self.rivals[order, hop] = self.rival_at(taker)
        threatened = self._predicted[order - 1, taker] is _SNATCHED
        return Why.WOULD_BE_SNATCHED if threatened else Why.WOULD_BE_LOST

    def first_taker(self, order: int, hop: int) -> int | None:
        """Predict the others in turn, as far as the first who would take the card."""
        for other in range(hop + 1, hop + self._seats):
            if self.predict(order, other).action is _TAKE:
                return other
        return None

    def snatches(self, order: int, hop: int, taker: int) -> bool:
        """Would the card be wanted, if keeping it from the rival counted as tokens on it?"""
        if self._snatching is None or order < self._snatching.lowest_order:
            return False
        rival = self.rivals[order, hop] = self.rival_at(self.profiteer(order - 1, hop, taker))
        premium = self._snatching.premium(self.view, rival.gain)
        self.steps.append(Begrudged(rival, premium, seconds=PRODUCTION_SECONDS))
        return premium > 0 and self.wants_with_any(hop, self.token_counts(hop), premium)

    def profiteer(self, order: int, hop: int, taker: int) -> int:
        """What is at stake shows in the first who would take the card without snatching it."""
        if self._predicted[order, taker] is _SNATCHED:
            for other in range(taker + 1, hop + self._seats):
                why = self.predict(order, other)
                if why.action is _TAKE and why is not _SNATCHED:
                    return other
        return taker

    def predict(self, order: int, hop: int) -> Why:
        """What would I do in their place, reasoning at this order?"""
        outer, self.steps = self.steps, []
        question = order, hop
        known = self._predicted.get(question)
        why = self._predicted[question] = known or self.choose(order, hop)
        self.steps.append(Predicted(why, self.rivals.get(question), known is not None))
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
        return why

    def wants_with_any(self, hop: int, counts: Sequence[int], premium: int = 0) -> bool:
        for tokens in counts:  # noqa: SIM110 (a generator costs several times as much)
            if self.wants(hop, tokens, premium):
                return True
        return False

    def wants(self, hop: int, tokens: int, premium: int = 0) -> bool:
        """The zero-order choice: do as in the most similar instance."""
        match = self.matches.get((hop, tokens, premium))
        if match is None:
            view, seat = self.view, self.seat_at(hop)
            if seat not in self._hands_seen:
                self._hands_seen.add(seat)
                look = SawHand(seat, view.card, view.hands[seat], seconds=ATTENTION_SECONDS)
                self.steps.append(look)
            pot = self.felt(view.pot + hop + premium, seat)
            request = request_for(self._instances, view, seat, pot, tokens)
            match = self._memory.best_match(self._instances, request)
            self.matches[hop, tokens, premium] = match
            self.steps.append(Matched(seconds=match.latency, retrieval=match))
        elif not any(step.retrieval is match for step in self.steps):
            self.steps.append(Matched(retrieval=match))
        return match.chunk is not None and match.chunk.slots["action"] == _TAKE

    def felt(self, pot: int, seat: int) -> float:
        """A reluctant player makes less of a pot."""
        reluctance = self._reluctances[seat] if self._reluctances else 1
        return pot if reluctance == 1 else round(pot / reluctance, 2)

    def token_counts(self, hop: int) -> Sequence[int]:
        """The counts that the seat may hold by then, having paid once for each time round."""
        seat, paid = self.seat_at(hop), hop // self._seats
        if seat == self.view.seat:
            held: Sequence[int] = (self.view.tokens,)
        elif seat in self.recalls:
            held = self.recalls[seat].guesses
        else:
            recall = self.recalls[seat] = self._recall(seat)
            self.steps += recalling(recall)
            held = recall.guesses
        return [count - paid if count > paid else 0 for count in held] if paid else held

    def seat_at(self, hop: int) -> int:
        return (self.view.seat + hop) % self._seats

    def rival_at(self, hop: int) -> Rival:
        return Rival(self.seat_at(hop), self.view.pot + hop)

    def predictions(self, order: int) -> tuple[Prediction, ...]:
        """Those that the model made itself, as against those it imagined others making."""
        made = []
        for (depth, hop), why in self._predicted.items():
            if depth == order - 1:
                situation = self.view.card, self.view.pot + hop
                manner = "snatch" if why is _SNATCHED else ""
                made.append(Prediction(self.seat_at(hop), situation, why.action, None, manner))
        return tuple(made)

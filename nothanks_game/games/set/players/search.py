"""One search of one table: the eight steps of Taatgen, van Oploo, Braaksma and Niemantsverdriet."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from msgspec.structs import replace

from nothanks_game.actr.chunks import Chunk, ChunkGroup
from nothanks_game.actr.memory import Memory
from nothanks_game.actr.parameters import ATTENTION_SECONDS, PRODUCTION_SECONDS
from nothanks_game.engine.trace import Step
from nothanks_game.games.set.cards import VALUES, Cards, level, third
from nothanks_game.games.set.players import steps
from nothanks_game.games.set.players.compilation import Productions, Rule, rules_for
from nothanks_game.games.set.players.parameters import SearchParameters
from nothanks_game.games.set.players.steps import Searched, Strategy
from nothanks_game.games.set.rules import call

_COMMON = 6
"""So many cards with one value draw a strategic player's eye."""
_MOTOR_SECONDS = 0.3


class Search:
    """Memory runs on the model's own seconds; the steps carry those times `scale`.

    With `productions` it learns as it goes. Without, an expert has every rule and a beginner none.
    """

    def __init__(
        self,
        table: Cards,
        parameters: SearchParameters,
        rng: np.random.Generator,
        scale: float,
        productions: Productions | None = None,
    ) -> None:
        self.table = table
        self.memory = Memory(parameters.memory, rng)
        self.tried = ChunkGroup()
        self.found: tuple[int, int, int] | None = None
        self.strategy = Strategy.ANY
        self.pairs = 0
        self._parameters = parameters
        self._expert = parameters.skill == "expert"
        self._productions = productions
        self._rng = rng
        self._scale = scale
        self._places = {card: place for place, card in enumerate(table)}
        self._chunks: dict[str, int] = {}
        self._fixation = 2 * PRODUCTION_SECONDS + ATTENTION_SECONDS + parameters.eye_time

    @property
    def done(self) -> bool:
        return self.found is not None or self.memory.time >= self._parameters.patience

    def run(self, strategic: bool) -> tuple[Step, ...]:
        trace: list[Step] = []
        for plan in (*(self._strategies() if strategic else ()), Searched(Strategy.ANY)):
            if not self.done:
                self.strategy, seconds = plan.strategy, self._spend(PRODUCTION_SECONDS)
                trace.append(replace(plan, seconds=seconds, children=tuple(self._follow(plan))))
        if self.found is None:
            return (*trace, steps.GaveUp(self.pairs))
        differing = level(self.table[self.found[0]], self.table[self.found[1]])
        seconds = self._spend(PRODUCTION_SECONDS + _MOTOR_SECONDS)
        return (*trace, steps.Called(self.found, differing, self.pairs, seconds=seconds))

    def _strategies(self) -> Iterator[Searched]:
        """A card that alone has some value, for an expert; then the value that most cards share."""
        groups = [
            (tuple(p for p, card in enumerate(self.table) if card[attribute] == v), attribute, v)
            for attribute, values in enumerate(VALUES)
            for v in values
        ]
        groups = [groups[index] for index in self._rng.permutation(len(groups))]
        if self._expert and (lone := [group for group in groups if len(group[0]) == 1]):
            yield Searched(Strategy.LONE, *lone[0])
        if len((largest := max(groups, key=lambda group: len(group[0])))[0]) >= _COMMON:
            yield Searched(Strategy.COMMON, *largest)

    def _follow(self, plan: Searched) -> Iterator[Step]:
        everywhere = range(len(self.table))
        if plan.strategy is Strategy.LONE:
            yield self._start_from(plan.places[0], everywhere, exhaust=True)
            return
        # A group may hold no set, so it gets one start for each of its cards and no more.
        among, starts = plan.places or everywhere, len(plan.places) or math.inf
        while starts and not self.done:
            starts -= 1
            yield self._start_from(among[int(self._rng.integers(len(among)))], among)

    def _start_from(self, first: int, among: Sequence[int], exhaust: bool = False) -> Step:
        """Steps 1 to 3: hold a card in mind, and attend others until a pair seems new."""
        seconds = self._spend(self._fixation + PRODUCTION_SECONDS)
        tries: list[Step] = []
        for second in self._similar_first(first, among):
            step, scanned = self._try_pair(first, second)
            tries.append(step)
            if self.done or (scanned and not exhaust):
                break
        return steps.Began(first, self.table[first], seconds=seconds, children=tuple(tries))

    def _similar_first(self, first: int, among: Sequence[int]) -> list[int]:
        """Sorting with Gumbel noise is drawing by weight, without replacement."""
        card, liking = self.table[first], self._parameters.similarity
        noise = self._rng.gumbel(size=len(self.table)).tolist()
        others = (place for place in among if place != first)
        return sorted(others, key=lambda p: liking * level(card, self.table[p]) - noise[p])

    def _try_pair(self, first: int, second: int) -> tuple[Step, bool]:
        """Steps 4 to 8. Also says whether it came to a scan."""
        self.pairs += 1
        seconds, pair = self._spend(self._fixation), call((first, second))
        trace: list[Step] = [steps.Asked(seconds=self._spend(PRODUCTION_SECONDS))]
        retrieval = self.memory.retrieve(self.tried, {"pair": pair})
        answered_at = self.memory.time + retrieval.latency
        rules = rules_for(self.table[first], self.table[second])
        waiting = [(rule, self._needs_recall(rule)) for rule in rules]
        # While memory is busy, it gets only as far as the first value that it has to recall.
        while waiting and not waiting[0][1]:
            trace.append(self._predict(*waiting.pop(0)))
        wait, tried = max(answered_at - self.memory.time, 0.0), retrieval.chunk is not None
        forgotten = pair in self._chunks and not tried
        trace.append(
            steps.Checked(tried, forgotten, seconds=self._spend(wait), retrieval=retrieval)
        )
        if not tried:
            trace += [self._predict(rule, recalls) for rule, recalls in waiting]
            trace.append(self._scan(first, second))
        self._remember(pair)
        return steps.Paired(first, second, seconds=seconds, children=tuple(trace)), not tried

    def _needs_recall(self, rule: Rule) -> bool:
        if not rule.differs:
            return False
        if self._productions is None:
            return not self._expert
        return self._rng.random() >= self._productions.chance(rule)

    def _predict(self, rule: Rule, recalls: bool) -> Step:
        """A compiled rule does in one production what took two and a retrieval."""
        if recalls:
            learned = (self._productions.compile(rule),) if self._productions else ()
            seconds = self._spend(self._parameters.recall_seconds)
            return steps.Recalled(*rule, seconds=seconds, children=learned)
        if self._productions and rule.differs:
            self._productions.reward(rule)
        return steps.Predicted(*rule, seconds=self._spend(PRODUCTION_SECONDS))

    def _scan(self, first: int, second: int) -> Step:
        """The eyes go to the cards most like the one wanted, and last to the likest."""
        wanted = third(self.table[first], self.table[second])
        count = self._parameters.scan_fixations
        others = (place for place in range(len(self.table)) if place not in (first, second))
        glances = sorted(others, key=lambda place: level(wanted, self.table[place]))[:count]
        if (place := self._places.get(wanted)) is not None:
            self.found = (first, second, place)
        seconds = self._spend(count * self._fixation)
        return steps.Scanned(wanted, tuple(reversed(glances)), place, seconds=seconds)

    def _remember(self, pair: str) -> None:
        if pair in self._chunks:
            self.tried.rehearse(self._chunks[pair], self.memory.time)
        else:
            chunk = Chunk(f"tried-{pair}", {"pair": pair})
            self._chunks[pair] = self.tried.add(chunk, self.memory.time)

    def _spend(self, seconds: float) -> float:
        self.memory.advance(seconds)
        return seconds * self._scale

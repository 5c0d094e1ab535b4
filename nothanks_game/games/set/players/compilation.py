"""Production compilation: how a beginner comes to know a third value without recalling it.

A beginner has two general productions: one asks memory for the value that differs from two
others, and one puts the answer in the goal. When they fire in turn they are compiled into one
rule, with the recalled fact built in. Utilities follow ACT-R 6: a new rule starts at 0, moves
toward its parent's utility each time it is compiled again, and toward its reward when it fires.
"""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import permutations
from statistics import fmean
from typing import Annotated, Any, Literal, NamedTuple

import msgspec
import numpy as np
from msgspec import Meta, Struct

from nothanks_game.actr.memory import blending_weights
from nothanks_game.actr.parameters import PRODUCTION_SECONDS
from nothanks_game.engine.trace import Step
from nothanks_game.games.set.cards import ATTRIBUTES, VALUES, Card, third
from nothanks_game.games.set.players import steps
from nothanks_game.games.set.players.parameters import LearnerParameters

REWARD = 10.0
"""For a third value. A production gets this less the seconds that it took to find it."""


class Rule(NamedTuple):
    """If the card in mind has the first value and the one in view the second, want the third."""

    attribute: int
    values: steps.Values

    @property
    def differs(self) -> bool:
        """Copying a value that both cards share takes no memory, so there is nothing to compile."""
        return self.values[0] != self.values[1]


RULES = tuple(
    Rule(attribute, values)
    for attribute, options in enumerate(VALUES)
    for values in permutations(options, 3)
)
"""All that can be compiled: six for each attribute."""


@cache
def rules_for(first: Card, second: Card) -> tuple[Rule, ...]:
    """What it takes to work out the third card: one for each attribute."""
    wanted = third(first, second)
    return tuple(Rule(at, (first[at], second[at], wanted[at])) for at in range(len(ATTRIBUTES)))


class _StoredRule(Struct):
    attribute: str
    values: steps.Values
    utility: Annotated[float, Meta(ge=-1000, le=1000)]


class _Knowledge(Struct):
    version: Literal[1]
    rules: list[_StoredRule]


class Productions:
    """The rules compiled so far, each in competition with the pair that it came from."""

    def __init__(self, parameters: LearnerParameters, utilities: Mapping[Rule, float]) -> None:
        self.utilities = dict(utilities)
        self._parameters = parameters
        self._parent = REWARD - parameters.recall_seconds

    @classmethod
    def at_first(cls, parameters: LearnerParameters) -> "Productions":
        known = RULES if parameters.skill == "expert" else ()
        return cls(parameters, dict.fromkeys(known, REWARD - PRODUCTION_SECONDS))

    def copy(self) -> "Productions":
        return Productions(self._parameters, self.utilities)

    def chance(self, rule: Rule) -> float:
        """That it is chosen over its parent."""
        if rule not in self.utilities:
            return 0.0
        rivals = np.array([self.utilities[rule], self._parent])
        return float(blending_weights(rivals, self._parameters.utility_noise)[0])

    def chances(self) -> tuple[float, ...]:
        """The mean for each attribute."""
        return tuple(
            fmean(self.chance(rule) for rule in RULES if rule.attribute == attribute)
            for attribute in range(len(ATTRIBUTES))
        )

    def compile(self, rule: Rule) -> steps.Compiled:
        """Its parents have fired."""
        is_new = rule not in self.utilities
        if is_new:
            self.utilities[rule] = 0.0
        else:
            self._move(rule, self._parent)
        return steps.Compiled(rule.values, is_new, self.utilities[rule], self._parent)

    def reward(self, rule: Rule) -> None:
        """It has fired itself."""
        self._move(rule, REWARD - PRODUCTION_SECONDS)

    def practise(self, trace: Sequence[Step]) -> None:
        """Learn from these steps what was learned while they were made."""
        for step in steps.in_order(trace):
            if isinstance(step, steps.Recalled):
                self.compile(Rule(step.attribute, step.values))
            elif isinstance(step, steps.Predicted) and step.values[0] != step.values[1]:
                self.reward(Rule(step.attribute, step.values))

    def knowledge(self) -> Any:
        rules = [
            {"attribute": ATTRIBUTES[attribute], "values": list(values), "utility": utility}
            for (attribute, values), utility in self.utilities.items()
        ]
        return {"version": 1, "rules": rules}

    def restore(self, knowledge: Any) -> None:
        named = {(ATTRIBUTES[rule.attribute], rule.values): rule for rule in RULES}
        stored = msgspec.convert(knowledge, _Knowledge).rules
        if any((rule.attribute, rule.values) not in named for rule in stored):
            raise ValueError("one of its rules does not follow from the cards")
        self.utilities = {named[rule.attribute, rule.values]: rule.utility for rule in stored}

    def _move(self, rule: Rule, target: float) -> None:
        self.utilities[rule] += self._parameters.learning_rate * (target - self.utilities[rule])

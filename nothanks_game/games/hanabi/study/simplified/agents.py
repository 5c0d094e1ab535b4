"""The seven agents (Dupuis 2022, section 2.2.3). All of them read one look-up table."""

from collections.abc import Sequence
from enum import StrEnum

from nothanks_game.games.hanabi.study.simplified import rules
from nothanks_game.games.hanabi.study.simplified.rules import Cards, Position
from nothanks_game.games.hanabi.study.simplified.search import Tree

_TIES = (3, 2, 1, 0, rules.GREEN, rules.BLUE, rules.THREES, rules.TWOS, rules.ONES, 7, 6, 5, 4)
"""Plays, hints, then discards: the order in which the thesis's program prefers equal actions."""
_DIGITS = 12
"""Averages that differ only by rounding are ties."""


class Agent(StrEnum):
    TOM0 = "ToM0"
    TOM0_PLUS = "ToM0+"
    TOM1 = "ToM1"
    TOM2 = "ToM2"
    TOM0_AND_1 = "ToM0+ToM1"
    TOM1_AND_2 = "ToM1+ToM2"
    TOM_OF_MIX = "ToM(1+2)"


_PARTNER = {Agent.TOM1: Agent.TOM0, Agent.TOM2: Agent.TOM1, Agent.TOM_OF_MIX: Agent.TOM0_AND_1}
_MIXES = {Agent.TOM0_AND_1: (Agent.TOM0, Agent.TOM1), Agent.TOM1_AND_2: (Agent.TOM1, Agent.TOM2)}


class Minds:
    """How each agent values its actions.

    As published, an agent looks ahead from its true hand, which it should not know. In the `fair`
    setting it averages over the hands that it might hold.
    """

    def __init__(self, tree: Tree, fair: bool) -> None:
        self._tree, self._fair = tree, fair
        self._known: dict[Agent, dict[Position, Sequence[float]]] = {agent: {} for agent in Agent}

    def values(self, agent: Agent, position: Position) -> Sequence[float]:
        """Q of each legal action."""
        if agent is Agent.TOM0:
            return self._tree.values(position)
        if self._fair and agent in _PARTNER:
            # These depend on no true hand, so one of the possible hands stands for them all.
            position = Position(position.board, position.mover.imagined[0], position.other)
        known = self._known[agent]
        if position not in known:
            known[position] = self._reckon(agent, position)
        return known[position]

    def _reckon(self, agent: Agent, position: Position) -> Sequence[float]:
        if agent in _MIXES:
            lower, higher = (self.values(part, position) for part in _MIXES[agent])
            return [(a + b) / 2 for a, b in zip(lower, higher, strict=True)]
        ahead = [self._outcomes(position, action) for action in rules.actions(*position)]
        if agent is Agent.TOM0_PLUS:
            own = zip(self._tree.values(position), ahead, strict=True)
            return [value if any(outcomes) else 0.0 for value, outcomes in own]
        partner = _PARTNER[agent]
        return [sum(self._worth(partner, o) for o in each) / len(each) for each in ahead]

    def _outcomes(self, position: Position, action: int) -> list[Position | bool]:
        board, mover, other = position
        hands = mover.imagined if self._fair else (mover,)
        return [rules.apply(board, hand, other, action) for hand in hands]

    def _worth(self, partner: Agent, outcome: Position | bool) -> float:
        return outcome if isinstance(outcome, bool) else max(self.values(partner, outcome))

    def choose(self, agent: Agent, position: Position) -> int:
        options = zip(self.values(agent, position), rules.actions(*position), strict=True)
        return max(options, key=lambda o: (round(o[0], _DIGITS), -_TIES.index(o[1])))[1]

    def wins(self, first: Agent, second: Agent, deals: Sequence[Cards]) -> int:
        """Agents leave nothing to chance, so one game on each deal gives their exact rate."""
        won = 0
        for deal in deals:
            position: Position | bool = rules.opening(deal)
            mover, other = first, second
            while not isinstance(position, bool):
                position = rules.apply(*position, self.choose(mover, position))
                mover, other = other, mover
            won += position
        return won

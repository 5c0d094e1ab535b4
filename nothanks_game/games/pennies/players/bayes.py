"""The paper's player: it learns how the other moves between levels of reasoning (section IV)."""

from nothanks_game.engine.player import Decision, Notes, Prediction, Seating, Thought
from nothanks_game.engine.snapshots import Bars, Grid, Snapshot
from nothanks_game.games.pennies.players.base import Predictor
from nothanks_game.games.pennies.players.levels import (
    STAYING,
    LevelBelief,
    LevelParameters,
    Q,
    fidelity,
)
from nothanks_game.games.pennies.players.steps import SECONDS, Gambled, Revised, WeighedLevels
from nothanks_game.games.pennies.rules import OPPOSITE, Event, Side, View, answer

_LEVELS = tuple(f"Level {level}" for level in range(4))
_Q = tuple(f"q = {q}" for q in Q)


class Bayes(Predictor):
    def __init__(self, seating: Seating[LevelParameters]) -> None:
        super().__init__(seating)
        self._theta = seating.parameters.theta
        self._fidelity = fidelity(self._theta)
        self.belief = LevelBelief(self._theta)
        self._last: Event | None = None

    def start(self, view: View) -> None:
        self.belief, self._last = LevelBelief(self._theta), None

    def observe(self, event: Event) -> Thought | None:
        last, self._last = self._last, event
        if last is None:
            return None
        as_first_group = event.theirs is answer(self.other, last.mine)
        self.belief.update(not last.won, as_first_group)
        return Thought((Revised(event.theirs, not last.won, 0 if as_first_group else 1),))

    def chance_of(self, side: Side) -> float:
        if self._last is None:
            return 0.5
        weighed, chance = self._weigh(self._last)
        return chance if side is weighed.first_side else 1 - chance

    def decide(self, view: View) -> Decision:
        """Equations 20 and 21: it answers each side as often as it expects that side."""
        if self._last is None:
            return self.toss("I have nothing to go on yet")
        weighed, chance = self._weigh(self._last)
        expected = weighed.first_side
        # Rounded, so that at even odds the last bits of a sum cannot decide what is stored.
        if (chance := round(chance, 9)) < 0.5:
            expected, chance = OPPOSITE[expected], 1 - chance
        best = answer(self.seat, expected)
        side = best if self.rng.random() < chance else OPPOSITE[best]
        notes = Notes(
            (Prediction(self.other, (view.round,), expected, round(chance, 4)),),
            facts={"chance_left": round(chance if best is Side.LEFT else 1 - chance, 4)},
        )
        reason = Gambled(expected, chance, side, side is best, seconds=SECONDS)
        return Decision(side, SECONDS, Thought((weighed, reason), notes))

    def snapshots(self) -> tuple[Snapshot, ...]:
        staying = "{whose} chance q of staying in a pair of levels"
        return (
            Bars("{whose} level in the last round", self.other, _LEVELS, self.belief.levels()),
            Grid(staying, self.other, STAYING, _Q, self.belief.staying()),
        )

    def _weigh(self, last: Event) -> tuple[WeighedLevels, float]:
        """The step, and the chance that the other plays the first group's side."""
        first = self.belief.first_group(not last.won)
        chance = first * self._fidelity + (1 - first) * (1 - self._fidelity)
        return WeighedLevels(not last.won, first, answer(self.other, last.mine)), chance

"""Shannon's mind-reading machine (1953): eight situations, and what was done in each twice."""

from itertools import product

from nothanks_game.engine.player import Decision, Notes, Prediction, Seating, Thought
from nothanks_game.engine.snapshots import Snapshot, WordGrid
from nothanks_game.games.pennies.players.base import Predictor
from nothanks_game.games.pennies.players.steps import SECONDS, LookedUp, Noted, Pounced, Situation
from nothanks_game.games.pennies.rules import OPPOSITE, Event, Side, View, answer

_BOTH = (True, False)


class Shannon(Predictor):
    def __init__(self, seating: Seating) -> None:
        super().__init__(seating)
        self._habits: dict[Situation, tuple[bool, ...]] = {}
        self._situation: Situation | None = None
        self._last: Event | None = None

    def start(self, view: View) -> None:
        self._habits, self._situation, self._last = {}, None, None

    def observe(self, event: Event) -> Thought | None:
        last, situation, self._last = self._last, self._situation, event
        if last is None:
            return None
        stayed = event.theirs is last.theirs
        self._situation = (not last.won, stayed, not event.won)
        if situation is None:
            return None
        self._habits[situation] = (*self._habits.get(situation, ())[-1:], stayed)
        return Thought((Noted(situation, stayed),))

    def chance_of(self, side: Side) -> float:
        expected = self._expected()
        return 0.5 if expected is None else float(side is expected)

    def decide(self, view: View) -> Decision:
        if self._situation is None:
            return self.toss("I have too little to go on yet")
        looked = LookedUp(self._situation, self._habits.get(self._situation, ()))
        if (expected := self._expected()) is None:
            return self.toss("I see no habit", looked)
        side = answer(self.seat, expected)
        notes = Notes(
            (Prediction(self.other, (view.round,), expected),),
            facts={"chance_left": float(side is Side.LEFT)},
        )
        steps = (looked, Pounced(expected, side, seconds=SECONDS))
        return Decision(side, SECONDS, Thought(steps, notes))

    def snapshots(self) -> tuple[Snapshot, ...]:
        starts = list(product(_BOTH, _BOTH))
        rows = tuple(
            f"{'Won' if w else 'Lost'}, {'stayed' if s else 'switched'}" for w, s in starts
        )
        cells = tuple(tuple(self._cell((*start, won)) for won in _BOTH) for start in starts)
        now = self._situation
        marked = ((starts.index(now[:2]), _BOTH.index(now[2])),) if now else ()
        title = "{whose} last two answers (ringed: the case now)"
        return (WordGrid(title, self.other, rows, ("then won", "then lost"), cells, marked),)

    def _cell(self, situation: Situation) -> str:
        return ", ".join(
            "stay" if stayed else "switch" for stayed in self._habits.get(situation, ())
        )

    def _expected(self) -> Side | None:
        if self._situation is None or self._last is None:
            return None
        habits = self._habits.get(self._situation, ())
        if len(habits) < 2 or habits[0] != habits[1]:
            return None
        return self._last.theirs if habits[0] else OPPOSITE[self._last.theirs]

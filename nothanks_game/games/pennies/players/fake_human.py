"""A simulated person who is exactly what the paper's model supposes (section V-B)."""

from nothanks_game.engine.player import Decision, Notes, Seating, Thought
from nothanks_game.engine.snapshots import Bars, Snapshot
from nothanks_game.games.pennies.players.base import Chooser
from nothanks_game.games.pennies.players.levels import GROUPS, STAYING, LevelParameters, fidelity
from nothanks_game.games.pennies.players.steps import SECONDS, Drifted, Reasoned
from nothanks_game.games.pennies.rules import OPPOSITE, Event, Side, View, answer


class FakeHuman(Chooser):
    """A new person for every game."""

    def __init__(self, seating: Seating[LevelParameters]) -> None:
        super().__init__(seating)
        self._fidelity = fidelity(seating.parameters.theta)
        self._last: Event | None = None
        self.level = 0
        self.staying: tuple[float, ...] = (0.5,) * 4
        """q1+, q2+, q1− and q2−."""

    def start(self, view: View) -> None:
        self._last = None
        self.staying = tuple(self.rng.random(4).tolist())
        self.level = int(self.rng.integers(len(GROUPS)))

    def observe(self, event: Event) -> None:
        self._last = event

    def decide(self, view: View) -> Decision:
        if (last := self._last) is None:
            return self.toss("There is no last round to reason from")
        before, result = self.level, 0 if last.won else 1
        group = GROUPS[before][result]
        if self.rng.random() >= self.staying[2 * result + group]:
            group, kept = 1 - group, GROUPS[before][1 - result]
            self.level = GROUPS.index((group, kept) if last.won else (kept, group))
        naive = answer(self.seat, last.theirs)
        meant = OPPOSITE[naive] if group else naive
        side = meant if self.rng.random() < self._fidelity else OPPOSITE[meant]
        left = self._fidelity if meant is Side.LEFT else 1 - self._fidelity
        steps = (
            Drifted(last.won, before, self.level),
            Reasoned(self.level, meant, side, seconds=SECONDS),
        )
        notes = Notes(facts={"chance_left": round(left, 4), "level": self.level})
        return Decision(side, SECONDS, Thought(steps, notes))

    def snapshots(self) -> tuple[Snapshot, ...]:
        title = f"at level {self.level}; its own chances of staying in a pair"
        return (Bars(title, None, STAYING, self.staying),)

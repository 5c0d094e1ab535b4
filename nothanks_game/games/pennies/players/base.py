"""What the players have in common."""

from abc import abstractmethod

from nothanks_game.engine.player import Decision, Notes, Player, Seating, Thought
from nothanks_game.engine.trace import Step
from nothanks_game.games.pennies.players.steps import SECONDS, Tossed
from nothanks_game.games.pennies.rules import Event, Side, View

_EVEN = Notes(facts={"chance_left": 0.5})


class Chooser(Player[View, Event]):
    def __init__(self, seating: Seating) -> None:
        self.seat = seating.seat
        self.other = 1 - seating.seat
        self.rng = seating.rng

    def toss(self, why: str, *before: Step) -> Decision:
        side = Side.RIGHT if self.rng.random() < 0.5 else Side.LEFT
        steps = (*before, Tossed(side, why, seconds=SECONDS))
        return Decision(side, SECONDS, Thought(steps, _EVEN))


class Predictor(Chooser):
    """One that foresees the other's move, and so can be scored on anybody's moves."""

    @abstractmethod
    def chance_of(self, side: Side) -> float:
        """That the other chooses this side next."""


class Nash(Chooser):
    def decide(self, view: View) -> Decision:
        return self.toss("Nobody can read a coin")

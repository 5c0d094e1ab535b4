"""The expert's opinion of a choice, for a hint and for the review after a game."""

from collections.abc import Sequence
from dataclasses import dataclass

from nothanks_game.engine.names import referred
from nothanks_game.games.nothanks.players.expert import wording
from nothanks_game.games.nothanks.players.expert.watching import Outlook, Watcher
from nothanks_game.games.nothanks.rules import Action, Event, View


@dataclass(frozen=True)
class Assessment:
    chances: dict[str, float]
    """By legal action, the chance to win if the seat plays on as the expert would."""
    best: str
    gap_error: float
    """The standard error of the difference between the two chances; 0 when there is only one."""
    outlook: Outlook | None = None
    """Each opponent's chance of taking the card, and the plan. `assess` always gives it."""

    def sentence(self, names: Sequence[str]) -> str:
        """All of it, said to the seat that is to move. `names` are by seat."""
        if (outlook := self.outlook) is None:
            raise ValueError("only an assessment that came from `assess` has reasons")

        def who(seat: int) -> str:
            return "you" if seat == outlook.seat else referred(names[seat])

        return f"With expert play from here, {wording.explain(outlook, who)}"


def assess(history: Sequence[Event], view: View, seed: int = 0) -> Assessment:
    """Judge the choice of the seat to move, given every move of the game before it.

    Nothing is sampled, so `seed` has no effect.
    """
    watcher = Watcher(view.seat, len(view.hands))
    for event in history:
        watcher.see(event)
    return assess_with(watcher, view)


def assess_with(watcher: Watcher, view: View) -> Assessment:
    """The same from a watcher that has seen those moves, and can go on to see the next."""
    if not watcher.agrees_with(view):
        raise ValueError("the moves so far do not lead to this seat's turn")
    outlook = watcher.outlook(view)
    chances = {Action.TAKE.value: outlook.taking}
    if outlook.passing is not None:
        chances[Action.PASS.value] = outlook.passing
    return Assessment(chances, outlook.best.value, outlook.gap_error, outlook)

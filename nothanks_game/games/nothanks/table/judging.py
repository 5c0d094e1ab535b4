"""The expert's verdict on a person's choices, from only what that person could know."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from nothanks_game.engine.match import Turn
from nothanks_game.games.nothanks.players.advice import Assessment, assess, assess_with
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.rules import Action, Event, State, view_of
from nothanks_game.ui.tables.table import Hint

_STANDARD_ERRORS = 2
_LEAST_GAP = 0.02
"""The error leaves out what all the networks misjudge alike, so a tiny gap proves nothing."""


class Verdict(NamedTuple):
    turn: Turn[State]
    assessment: Assessment

    @property
    def chance(self) -> float:
        """Of winning, after the move that was made."""
        return self.assessment.chances[self.turn.move.action]

    @property
    def loss(self) -> float:
        return max(self.assessment.chances[self.assessment.best] - self.chance, 0.0)

    @property
    def is_mistake(self) -> bool:
        return self.loss > 0 and is_clear(self.assessment)


def is_clear(assessment: Assessment) -> bool:
    """Whether the gap between the two moves is more than the estimate's own error."""
    chances = assessment.chances.values()
    return max(chances) - min(chances) > max(_STANDARD_ERRORS * assessment.gap_error, _LEAST_GAP)


def weigh(history: Sequence[Turn[State]], state: State) -> Assessment:
    return assess([_event(turn) for turn in history], view_of(state, state.seat))


def judge(turns: Sequence[Turn[State]], seat: int) -> list[Verdict]:
    """Every move that the seat made."""
    watcher, verdicts = Watcher(seat, len(turns[0].before.hands)), []
    for turn in turns:
        if turn.move.seat == seat:
            verdicts.append(Verdict(turn, assess_with(watcher, view_of(turn.before, seat))))
        watcher.see(_event(turn))
    return verdicts


def costliest(verdicts: Iterable[Verdict], most: int = 3) -> list[Verdict]:
    """Clear mistakes first, and after them whatever else may have cost something."""
    lossy = (verdict for verdict in verdicts if verdict.loss > 0)
    return sorted(lossy, key=lambda verdict: (not verdict.is_mistake, -verdict.loss))[:most]


def hint(names: Sequence[str], history: Sequence[Turn[State]], state: State) -> Hint:
    found = weigh(history, state)
    if len(found.chances) == 1:
        return Hint("Hint: you have no choice but to take it.")
    move = "take it" if found.best == Action.TAKE else "pass"
    close = "" if is_clear(found) else ", though it is close"
    worse, better = sorted(found.chances.values())
    gain = f"With expert play from here, the chance to win is {better:.0%} against {worse:.0%}."
    return Hint(f"Hint: {move}{close}.", f"{found.reason(names)} {gain}")


def _event(turn: Turn[State]) -> Event:
    return Event(turn.move.seat, Action(turn.move.action), turn.before.card, turn.before.pot)

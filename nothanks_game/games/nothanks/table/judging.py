"""The expert's verdict on a person's choices, from only what that person could know."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cached_property

from nothanks_game.engine.match import Turn
from nothanks_game.games.nothanks.players.advice import Assessment, assess, assess_with
from nothanks_game.games.nothanks.players.expert import wording
from nothanks_game.games.nothanks.players.expert.watching import Watcher
from nothanks_game.games.nothanks.rules import Action, Event, State, cost, view_of
from nothanks_game.games.nothanks.table.reasons import reason
from nothanks_game.ui.tables.table import Hint

_STANDARD_ERRORS = 2
_LEAST_GAP = 0.02
"""The error leaves out what all the networks misjudge alike, so a tiny gap proves nothing."""
_MISTAKE = 0.05
_BLUNDER = 0.10


class Grade(Enum):
    FIND = "A good find", "!"
    BEST = "The best move", ""
    CLOSE = "A close call", ""
    FORCED = "No choice", ""
    SLIP = "A slip", "?!"
    MISTAKE = "A mistake", "?"
    BLUNDER = "A blunder", "??"

    def __init__(self, title: str, sign: str) -> None:
        self.title = title
        self.sign = sign
        """Only the grades that are worth stopping at have one."""


@dataclass(frozen=True)
class Verdict:
    turn: Turn[State]
    assessment: Assessment
    reason: str = ""

    @property
    def chance(self) -> float:
        """Of winning, after the move that was made."""
        return self.assessment.chances[self.turn.move.action]

    @cached_property
    def loss(self) -> float:
        return max(self.assessment.chances[self.assessment.best] - self.chance, 0.0)

    @cached_property
    def grade(self) -> Grade:
        if len(self.assessment.chances) == 1:
            return Grade.FORCED
        clear = is_clear(self.assessment)
        if self.turn.move.action == self.assessment.best:
            return Grade.FIND if clear and not self._is_obvious else Grade.BEST
        if not clear:
            return Grade.CLOSE
        if self.loss >= _BLUNDER:
            return Grade.BLUNDER
        return Grade.MISTAKE if self.loss >= _MISTAKE else Grade.SLIP

    @property
    def _is_obvious(self) -> bool:
        """Whether it is the move that leaves the better score for now."""
        state = self.turn.before
        gains = cost(state.card, state.hands[state.seat]) - state.pot <= 0
        return gains == (self.turn.move.action == Action.TAKE)


def is_clear(assessment: Assessment) -> bool:
    """Whether the gap between the two moves is more than the estimate's own error."""
    chances = assessment.chances.values()
    return max(chances) - min(chances) > max(_STANDARD_ERRORS * assessment.gap_error, _LEAST_GAP)


def weigh(history: Sequence[Turn[State]], state: State) -> Assessment:
    return assess([_event(turn) for turn in history], view_of(state, state.seat))


def judge(turns: Sequence[Turn[State]], seat: int, names: Sequence[str]) -> list[Verdict]:
    """Every move that the seat made."""
    watcher, verdicts = Watcher(seat, len(names)), []
    for turn in turns:
        if turn.move.seat == seat:
            found = assess_with(watcher, view_of(turn.before, seat))
            verdicts.append(Verdict(turn, found, _reason(found, turn.before, names)))
        watcher.see(_event(turn))
    return verdicts


def hint(
    names: Sequence[str], history: Sequence[Turn[State]], state: State, secret: bool = False
) -> Hint:
    """`secret` is whether the player's tokens are to be kept from others who read it."""
    found = weigh(history, state)
    why = _reason(found, state, names, secret)
    move, other = ("take it", Action.PASS) if found.best == Action.TAKE else ("pass", Action.TAKE)
    better, worse = found.chances[found.best], found.chances[other]
    close = "" if is_clear(found) or wording.is_settled((better, worse)) else ", though it is close"
    gain = f"{move}, {wording.chances(better, worse)}"
    return Hint(f"Hint: {move}{close}.", f"{why} With expert play from here: {gain}.", found.best)


def _reason(found: Assessment, state: State, names: Sequence[str], secret: bool = False) -> str:
    return reason(found.outlook, view_of(state, state.seat), names, secret) if found.outlook else ""


def _event(turn: Turn[State]) -> Event:
    return Event(turn.move.seat, Action(turn.move.action), turn.before.card, turn.before.pot)

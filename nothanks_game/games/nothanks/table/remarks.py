"""What an opponent says of a card once it has been taken, from the notes of its own reasoning.

Tokens stay secret, also by implication. So no remark rests on why a card was taken, which would
tell a free take from a forced one, while a pass shows everyone that there was a token to pay with.
A like or dislike is voiced only where the open cards explain it, and a prediction only if it is
about a person who plays alone, and so knows those tokens anyway.
"""

from collections.abc import Iterator, Sequence
from enum import Enum
from typing import NamedTuple

from nothanks_game.engine.match import Turn
from nothanks_game.games.nothanks.rules import Action, State, cost

_POINTS_A_TOKEN = 3
_DEAR = 15


class Kind(Enum):
    """Liveliest first. Each has the cards that must go by in silence before it, and its words."""

    LOST = 2, ("I wanted that {}!", "I waited too long for {}.", "That {} was meant for me.")
    CAME_BACK = 2, ("I knew {} would come back.", "I wanted {} all along.", "Welcome back, {}.")
    SURPRISED = 3, ("I thought you’d pass on {}.", "You took {}? I guessed wrong.")
    FORESAW = 3, ("I knew you’d take {}.", "{} for you, as I thought.")
    TOO_DEAR = 4, ("That {} was too dear for me.", "Glad to be rid of that {}.")

    def __init__(self, silence: int, phrases: tuple[str, ...]) -> None:
        self.silence = silence
        self.phrases = phrases


class Remark(NamedTuple):
    seat: int
    kind: Kind
    card: int
    turn: int
    """The number of the take that it follows."""

    @property
    def words(self) -> str:
        return self.kind.phrases[self.turn % len(self.kind.phrases)].format(self.card)


def remarks(history: Sequence[Turn[State]], owner: int | None) -> list[Remark]:
    """All that have been made so far. `owner` is the seat of a person who plays alone."""
    made: list[Remark] = []
    passes: list[Turn[State]] = []
    silence = 2
    for turn in history:
        if turn.move.action == Action.PASS:
            passes.append(turn)
            continue
        last = made[-1].seat if made else None
        due = [r for r in _possible(passes, turn, owner) if r.kind.silence <= silence]
        if due:
            made.append(min(due, key=lambda r: (list(Kind).index(r.kind), r.seat == last)))
        passes, silence = [], 0 if due else silence + 1
    return made


def _possible(
    passes: Sequence[Turn[State]], take: Turn[State], owner: int | None
) -> Iterator[Remark]:
    last_passes = {turn.move.seat: turn for turn in passes}
    for seat, passed in last_passes.items():
        if kind := _kind(passed, take, owner):
            yield Remark(seat, kind, take.before.card, take.move.turn)


def _kind(passed: Turn[State], take: Turn[State], owner: int | None) -> Kind | None:
    seat, taker, state = passed.move.seat, take.move.seat, passed.before
    if (notes := passed.move.notes.get(seat)) is None:
        return None
    points = cost(state.card, state.hands[seat])
    if notes.facts.get("sent_round"):
        if points > 0:
            return None
        return Kind.CAME_BACK if taker == seat else Kind.LOST
    for prediction in notes.predictions:
        if prediction.seat == taker == owner and prediction.situation[1] == take.before.pot:
            return Kind.FORESAW if prediction.action == Action.TAKE else Kind.SURPRISED
    dear = points >= max(_DEAR, _POINTS_A_TOKEN * state.pot)
    return Kind.TOO_DEAR if notes.facts and dear and taker != seat else None

"""A guided first game of five sets, from the plainest to one in which everything differs."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from nothanks_game.games.set import rules
from nothanks_game.games.set.cards import DECK, Card, flaw, sets_in
from nothanks_game.games.set.game import GAME
from nothanks_game.games.set.rules import Deal, Rules, State, call, named
from nothanks_game.games.set.table.board import card_name
from nothanks_game.games.set.table.figures import FIGURES
from nothanks_game.games.set.table.table import SetTable
from nothanks_game.ui.tables.guide import Guide, Lesson, practice_roster
from nothanks_game.ui.tables.table import Hint, Moment

_TOP = (
    Card(1, "solid", "red", "drop"),  # A
    Card(2, "striped", "red", "box"),  # B
    Card(1, "open", "green", "box"),  # C
    Card(2, "solid", "red", "drop"),  # D
    Card(3, "solid", "blue", "hourglass"),  # E
    Card(2, "striped", "green", "drop"),  # F
    Card(3, "solid", "red", "drop"),  # G
    Card(2, "open", "green", "box"),  # H
    Card(1, "striped", "blue", "hourglass"),  # I
    Card(3, "open", "blue", "box"),  # J
    Card(2, "striped", "blue", "hourglass"),  # K
    Card(1, "solid", "green", "hourglass"),  # L
    # Dealt to A, D and G:
    Card(3, "open", "red", "hourglass"),
    Card(2, "open", "blue", "hourglass"),
    Card(1, "solid", "blue", "box"),
    # To B, F and K:
    Card(3, "striped", "red", "drop"),
    Card(2, "solid", "green", "drop"),
    Card(3, "open", "green", "box"),
    # To D, E and I:
    Card(1, "striped", "red", "box"),
    Card(2, "striped", "red", "drop"),
    Card(3, "solid", "green", "hourglass"),
    # To C, H and K:
    Card(1, "open", "blue", "drop"),
    Card(2, "solid", "blue", "box"),
    Card(2, "open", "red", "hourglass"),
)
_GIVEN_PAIR, _HINTED = "DE", "E"

_FIND_THE_THIRD = Lesson(
    "Two and one is never a set. But any two cards have exactly one third. The two marked ones "
    "are blue hourglasses, so it is too. Work out its number and shading, and press all three.",
    ("DEI",),
    ("CHK",),
    "Well found. Ada is looking too: whoever is first takes the set.",
    puzzle=True,
)
_WITH_A_HINT = Lesson(
    "The last one is up to you. When you are stuck, Hint marks one card of a set, as here. In "
    "this set, everything differs.",
    ("EJL",),
    meanwhile="That is the game.",
    puzzle=True,
)
_LESSONS = (
    Lesson(
        "There are no turns: be the first to find three cards that make a set. These three are "
        "alike in all but their number. Press them, or type the keys in their corners.",
        ("ADG",),
        meanwhile="A set, and a point for you.",
    ),
    Lesson(
        "Number, shading, colour and shape must each be all the same or all different. Here number "
        "and shading are the same, and colour and shape all differ. Take them.",
        ("BFK",),
        meanwhile="Another point. New cards fill the gaps.",
    ),
    Lesson(
        "These three look close, but two are green and one is blue. Call them anyway, to see what "
        "a wrong call costs.",
        ("CHJ",),
        meanwhile="That cost a point.",
    ),
    _FIND_THE_THIRD,
    _WITH_A_HINT,
)


class Tutorial(Guide[State]):
    table: SetTable
    lessons = _LESSONS
    closing = (
        "That is all. Pick two cards, work out the third, and look for it. The Novice gives you "
        "time, and a game with a hint is not counted."
    )
    figures = FIGURES
    thinking_seconds = 2.0

    def __init__(self, play: Callable[[], object]) -> None:
        deck = (*_TOP, *(card for card in DECK if card not in _TOP))
        deal = Deal(2, 0, tuple(map(DECK.index, deck)), Rules(sets=5))
        super().__init__(SetTable(practice_roster(GAME)), rules.start(deal), play)

    def moment(self) -> Moment[State]:
        marked = {_FIND_THE_THIRD: _GIVEN_PAIR, _WITH_A_HINT: _HINTED}
        lesson, moment = self.lesson, super().moment()
        return replace(moment, hint=Hint("", action=marked[lesson])) if lesson in marked else moment

    def accepts(self, lesson: Lesson, action: str) -> bool:
        if lesson is _WITH_A_HINT:  # Nothing follows it, so any set will do.
            return action in map(call, sets_in(self.state.table))
        return super().accepts(lesson, action)

    def controls_for(self, action: str) -> Sequence[str]:
        wanted, picked = named(self.state, action), self.table.hand.cards
        strays = [card for card in picked if card not in wanted]
        return [card_name(card) for card in strays or wanted if strays or card not in picked]

    def refuse(self, action: str) -> str:
        self.table.hand.drop()
        if why := flaw(named(self.state, action)):
            return f"That is no set: {why}."
        return "Well seen: that is a set too. For now, take the ringed cards."

"""A guided opening, which teaches the three moves and the conventions that most players follow."""

from collections import Counter
from collections.abc import Callable, Sequence

from nothanks_game.games.hanabi import rules
from nothanks_game.games.hanabi.cards import DECK
from nothanks_game.games.hanabi.game import GAME
from nothanks_game.games.hanabi.rules import PLAYS, Deal, State
from nothanks_game.games.hanabi.table.figures import FIGURES
from nothanks_game.games.hanabi.table.table import HanabiTable
from nothanks_game.ui.tables.guide import Guide, Lesson, practice_roster

_YOURS = ("G4", "B2", "Y4", "R2", "W3")
_PARTNERS = ("Y3", "W5", "R1", "B2", "G4")
_DRAWS = ("W2", "B4", "Y3", "Y2", "G3", "Y1")

LESSONS = (
    Lesson(
        "You and Ada build five fireworks together, each from 1 up to 5. You see her cards at the "
        "top, but not your own. A turn is one of three things: hint, play or discard."
    ),
    Lesson(
        "Ada’s red 1 would start a firework, but she cannot see it. Press that card and give the "
        "hint “red”, or type R and Enter. A hint costs one of your eight tokens.",
        ("hint red", "hint 1"),
        ("play 3",),
        "A hint usually means “play this”, so Ada does.",
    ),
    Lesson(
        "None of her cards fits now. Discard, to win the token back. The custom is to let go of "
        "your oldest card that no hint has touched. Press it and Discard, or → and ↓.",
        ("discard 1",),
        ("hint red",),
        "It was a green 4. There is one more of those.",
    ),
    Lesson(
        "Ada points out a red card. You do not know its number, but a hint means “play”, so trust "
        "her. Press it and Play, or choose it with → and press ↑.",
        ("play 3",),
        ("discard 1",),
        "The red 2 fits. Ada discards her oldest card.",
    ),
    Lesson(
        "Ada’s oldest card is now the white 5, and she will discard it next. There is only one 5 "
        "of each colour, hence the “!”. Save it with the hint “5”.",
        ("hint 5",),
        ("discard 2",),
        "Ada keeps the 5, and discards her oldest untouched card.",
    ),
    Lesson(
        "A hint at a card that is about to go can mean “keep it”. Next to go is her green 4, and "
        "you discarded the other one: it is a last copy. Save it with the hint “4”.",
        ("hint 4",),
        ("hint 2",),
        "Saved. Now Ada has something to tell you.",
    ),
    Lesson(
        "Ada says that your oldest card is a 2. No 2 fits now, and she has just discarded a blue "
        "one, so that is a save. She expects you to discard now. Which card?",
        ("discard 2",),
        ("hint yellow",),
        "Yes: the oldest that no hint has touched.",
        puzzle=True,
    ),
    Lesson(
        "This hint touches two cards that were in no danger. A hint is then about the newer one. "
        "What does Ada want you to do?",
        ("play 5",),
        meanwhile="Yes: a hint that saves nothing means “play”.",
        puzzle=True,
    ),
)


def opening() -> State:
    top = (*_YOURS, *_PARTNERS, *_DRAWS)
    rest = Counter(card.code for card in DECK) - Counter(top)
    return rules.start(Deal((*top, *rest.elements()), first=0))


class Tutorial(Guide[State]):
    table: HanabiTable
    lessons = LESSONS
    closing = (
        "Play goes on until the deck runs out, and each card on the stacks scores a point. A card "
        "that does not fit is a disaster, and the third loses all. The Adaptive partner plays by "
        "these customs, and notices if you do not. Home says how the others play."
    )
    figures = FIGURES
    extras = frozenset(HanabiTable.extras)
    thinking_seconds = 1.4

    def __init__(self, play: Callable[[], object]) -> None:
        super().__init__(HanabiTable(practice_roster(GAME)), opening(), play)

    def controls_for(self, action: str) -> Sequence[str]:
        return [self.table.chooser.next_control(self.state, action)]

    def refuse(self, action: str) -> str:
        card = rules.card_laid(self.state, action)
        if card and action in PLAYS and not card.playable(self.state.stacks):
            return "That card would not fit, which is a disaster. Follow the arrow."
        return super().refuse(action)

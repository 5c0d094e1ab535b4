"""What a question's page needs of a way of answering."""

from collections.abc import Sequence

from nothanks_game.engine.words import in_use, say
from nothanks_game.lab.journal import Answer
from nothanks_game.lab.protocol import Question
from nothanks_game.ui.drawing import scripts
from nothanks_game.ui.drawing.canvas import Canvas
from nothanks_game.ui.drawing.geometry import Box
from nothanks_game.ui.widgets.scrolling import Scroller


class AnswerInput:
    next_keys = "return"
    focus: str | None = None
    """The control that takes the keys at first."""
    scroller: Scroller | None = None

    def __init__(self, question: Question, draft: Answer) -> None:
        self.question = question
        self.leftward = scripts.starts_right(question.text)

    @property
    def draft(self) -> Answer:
        """All that it takes to show this input again."""
        return self.answer

    @property
    def answer(self) -> Answer:
        """None while there is none."""
        raise NotImplementedError

    @property
    def mistyped(self) -> bool:
        """Something has been entered that is no answer, and no skip either."""
        return False

    def height(self, canvas: Canvas, width: float) -> float:
        raise NotImplementedError

    def draw(self, canvas: Canvas, box: Box) -> None:
        raise NotImplementedError


def sign_of(names: Sequence[str]) -> str:
    """What a key types. A digit's key counts as that digit, as on a French keyboard."""
    bare = [name[1] if len(name) == 3 and name[0] == "[" else name for name in names]
    signs = [name for name in bare if len(name) == 1 and name.isprintable()]
    digit = next((str(int(sign)) for sign in signs if sign.isdecimal()), None)
    return digit or (signs[-1] if signs else "")


def shown_number(number: str) -> str:
    """With the language's decimal mark, and a true minus that no sentence moves to its right."""
    number = number.replace(".", say("decimal_mark"))
    if not number.startswith("-"):
        return number
    return f"\u2066−{number[1:]}\u2069" if in_use().right_to_left else f"−{number[1:]}"

"""The steps of the players' traces."""

from nothanks_game.engine.names import counted, listed
from nothanks_game.engine.trace import Module, Narrator, Step
from nothanks_game.games.pecking.players.end_states import Aim
from nothanks_game.games.pecking.rules import EMPTY, FACE_DOWN, PERCHES, Placing, Row, points

PREDICTIONS, END_STATES, LEARNING = "Predictions", "End states", "Learning"


def spelt(row: Row) -> str:
    return " ".join({EMPTY: "_", FACE_DOWN: "?"}.get(card, str(card)) for card in row)


def _words(placing: Placing) -> str:
    return f"{placing.card} on perch {placing.perch}"


class Guessed(Step, frozen=True):
    module = Module.IMAGINAL
    topic = PREDICTIONS
    seen: Row
    guess: Row

    def describe(self, narrator: Narrator) -> str:
        hidden = [Placing(self.guess[p - 1], p) for p in PERCHES if self.seen[p - 1] == FACE_DOWN]
        cards = "card is" if len(hidden) == 1 else "cards are"
        whose = narrator.whose(1 - narrator.subject)
        return _thinks(narrator, f"{whose} face-down {cards} {listed([*map(_words, hidden)])}.")


class Projected(Step, frozen=True):
    module = Module.IMAGINAL
    topic = PREDICTIONS
    coming: Placing

    def describe(self, narrator: Narrator) -> str:
        who = narrator.who(1 - narrator.subject)
        return _thinks(narrator, f"{who} will lay {_words(self.coming)} next.")


class Imagined(Step, frozen=True):
    topic = PREDICTIONS

    def describe(self, narrator: Narrator) -> str:
        return f"I put myself in {narrator.whose(1 - narrator.thinker)} place, as order 0."


class Integrated(Step, frozen=True):
    topic = PREDICTIONS
    predicted: Placing
    confidence: float
    prevails: bool

    def describe(self, narrator: Narrator) -> str:
        other = 1 - narrator.thinker
        verdict = "leads" if self.prevails else f"gives way to {narrator.whose(other)} habits"
        return (
            f"In that place I would lay {_words(self.predicted)}. At a confidence of "
            f"{self.confidence:.2f}, that {verdict}."
        )


class Reconstructed(Integrated, frozen=True):
    def describe(self, narrator: Narrator) -> str:
        other = 1 - narrator.thinker
        verdict = "leads" if self.prevails else "gives way"
        return (
            f"In {narrator.whose(other)} place, the card that I would have laid face down is "
            f"{_words(self.predicted)}. At a confidence of {self.confidence:.2f}, that {verdict}."
        )


class Searched(Step, frozen=True):
    topic = END_STATES
    mine: Row
    theirs: Row
    aim: Aim

    def describe(self, narrator: Narrator) -> str:
        aim, whose = self.aim, narrator.whose(narrator.subject)
        found = (
            f"With {whose} row {spelt(self.mine)} against {spelt(self.theirs)}: "
            f"{counted(aim.agreeing, 'end state')}, {counted(aim.wins, 'win')}."
        )
        if aim.target is None:
            return f"{found} No draw either."
        rows = " against ".join(map(spelt, aim.target))
        score = f"{points(aim.target, 0)}–{points(aim.target, 1)}"
        if aim.equals > 1:
            return f"{found} The best {aim.outcome} is {rows}, {score}, one of {aim.equals} alike."
        return f"{found} The first best {aim.outcome} is {rows}, {score}."


class Chose(Step, frozen=True):
    module = Module.MOTOR
    placing: Placing
    aim: Aim

    def describe(self, narrator: Narrator) -> str:
        move, options = _words(self.placing), len(self.aim.moves)
        if options == 1:
            return f"I lay my last card, {move}."
        if self.aim.target is None:
            return f"I see no way to win or draw, so I lay {move} at random."
        which = "such a" if self.aim.equals > 1 else "that"
        return f"I lay {move}, one of {options} moves toward {which} {self.aim.outcome}."


class Learned(Step, frozen=True):
    module = Module.DECLARATIVE
    topic = LEARNING
    seat: int
    row: Row

    def describe(self, narrator: Narrator) -> str:
        row = f"The row {spelt(self.row)} was"
        if self.seat == narrator.thinker:
            return f"{row} mine, so {narrator.who(1 - self.seat)} will expect more of that."
        return f"{row} {narrator.whose(self.seat)} play, so I will expect more of that."


class Reassessed(Step, frozen=True):
    topic = LEARNING
    right: int
    made: int
    before: float
    after: float

    def describe(self, narrator: Narrator) -> str:
        return (
            f"{self.right} of my {self.made} first-order predictions lie on the board, so my "
            f"confidence goes from {self.before:.2f} to {self.after:.2f}."
        )


def _thinks(narrator: Narrator, clause: str) -> str:
    holders = (narrator.thinker, *narrator.shoes)
    return " that ".join([*(narrator.does(seat, "think") for seat in holders), clause])

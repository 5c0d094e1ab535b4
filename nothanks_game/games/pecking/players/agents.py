"""The paper's agents: Levenshtein, and theory of mind of orders 0 and 1."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, NamedTuple

import msgspec
from msgspec import Meta, Struct

from nothanks_game.engine.parameters import ADDED
from nothanks_game.engine.player import (
    Decision,
    Notes,
    Player,
    Prediction,
    Scalar,
    Seating,
    Thought,
)
from nothanks_game.engine.snapshots import Bars, Grid, Snapshot, WordGrid
from nothanks_game.engine.trace import Step
from nothanks_game.games.pecking.players import beliefs, steps
from nothanks_game.games.pecking.players.beliefs import Beliefs
from nothanks_game.games.pecking.players.end_states import Aim, aim
from nothanks_game.games.pecking.rules import (
    BARE,
    CARDS,
    EMPTY,
    FACE_DOWN,
    PERCHES,
    Event,
    Placing,
    Row,
    View,
    laid,
    seen,
)

_SECONDS = 0.6  # Whatever it chooses, so that waiting tells nothing about a face-down card.
_CARDS = tuple(f"Card {card}" for card in CARDS)
_PERCHES = tuple(f"Perch {perch}" for perch in PERCHES)

_Share = Annotated[float, Meta(ge=0, le=1)]
_Stored = Annotated[list[_Share], Meta(min_length=16, max_length=16)]


class LevenshteinParameters(Struct, frozen=True, kw_only=True):
    ties: Annotated[
        Literal["first", "random"],
        Meta(
            description="Of equally good end states it aims at the first, or at any at random",
            extra=ADDED,
        ),
    ] = "first"


class ZeroOrderParameters(LevenshteinParameters, frozen=True):
    learning_rate: Annotated[
        float, Meta(ge=0, le=1, description="How far one game moves beliefs and confidence")
    ] = 0.4


class FirstOrderParameters(ZeroOrderParameters, frozen=True):
    confidence: Annotated[
        float, Meta(ge=0, le=1, description="First trust that the other reasons at order 0")
    ] = 0.8
    judged: Annotated[
        Literal["each", "all"],
        Meta(description="Confidence moves with each prediction, or once a game if all were right"),
    ] = "each"
    guesses: Annotated[
        Literal["zero", "both"],
        Meta(
            description="Face-down cards are guessed from order zero alone, or from both orders",
            extra=ADDED,
        ),
    ] = "zero"


class _ZeroOrderKnowledge(Struct):
    version: Literal[1]
    beliefs: _Stored


class _FirstOrderKnowledge(_ZeroOrderKnowledge):
    first_order: _Stored
    confidence: _Share


class Outlook(NamedTuple):
    """The other's row as an agent takes it to be when choosing."""

    theirs: Row
    coming: Placing | None = None
    steps: tuple[Step, ...] = ()
    imagined: Placing | None = None
    """What it would do in the other's place."""


def zero_order_outlook(overall: Beliefs, theirs: Row) -> Outlook:
    # Ruling cells out changes no order among the rest, so the overall beliefs serve.
    guess = beliefs.filled(overall, theirs)
    row, coming = beliefs.projected(overall, guess)
    thought: tuple[Step, ...] = (steps.Guessed(theirs, guess),) if guess != theirs else ()
    return Outlook(row, coming, (*thought, steps.Projected(coming)) if coming else thought)


class Levenshtein(Player[View, Event]):
    """Aims at the best end state that agrees with what it sees."""

    def __init__(self, seating: Seating[Any]) -> None:
        self.seat = seating.seat
        self.other = 1 - seating.seat
        self.rng = seating.rng
        self.mine = self.theirs = BARE
        self._every_best = seating.parameters.ties == "random"

    def start(self, view: View) -> None:
        self.mine, self.theirs = view.mine, view.theirs

    def observe(self, event: Event) -> Thought | None:
        self.mine, self.theirs = event.mine, event.theirs
        return None if EMPTY in self.mine or EMPTY in self.theirs else self.learn()

    def aim(self, mine: Row, theirs: Row) -> Aim:
        return aim(mine, theirs, self._every_best)

    def outlook(self) -> Outlook:
        """Asking changes nothing."""
        return Outlook(self.theirs)

    def learn(self) -> Thought | None:
        """All the cards are face up."""
        return None

    def commit(self, outlook: Outlook) -> dict[str, Scalar]:
        """A move is being made on this outlook. Gives facts for the record."""
        return {}

    def decide(self, view: View) -> Decision:
        outlook = self.outlook()
        goal = self.aim(self.mine, outlook.theirs)
        placing = goal.moves[int(self.rng.random() * len(goal.moves))]
        seconds = _SECONDS if len(goal.moves) > 1 else _SECONDS / 2
        thought = (
            *outlook.steps,
            steps.Searched(self.mine, outlook.theirs, goal),
            steps.Chose(placing, goal, seconds=seconds),
        )
        coming = outlook.coming
        expected = (
            (Prediction(self.other, (laid(self.theirs) + 1,), coming.action),) if coming else ()
        )
        notes = Notes(expected, facts={"aim": goal.outcome, **self.commit(outlook)})
        return Decision(placing.action, seconds, Thought(thought, notes))

    def snapshots(self) -> tuple[Snapshot, ...]:
        theirs = self.outlook().theirs
        rows = {"Its own": self.mine, "The other": theirs}
        if EMPTY in self.mine and (target := self.aim(self.mine, theirs).target):
            rows |= {"Its aim": target[0], "Against": target[1]}
        cells = tuple(
            tuple({EMPTY: "", FACE_DOWN: "?"}.get(card, str(card)) for card in row)
            for row in rows.values()
        )
        guessed = tuple((1, at) for at, card in enumerate(theirs) if card != self.theirs[at])
        title = "the projected board (ringed: guesses)" if guessed else "the board as it sees it"
        return (WordGrid(title, None, tuple(rows), _PERCHES, cells, guessed),)


class ZeroOrder(Levenshtein):
    """Guesses the face-down cards and the next move from the other's habits."""

    def __init__(self, seating: Seating[ZeroOrderParameters]) -> None:
        super().__init__(seating)
        self.rate = seating.parameters.learning_rate
        self.beliefs = beliefs.at_random(self.rng)

    def outlook(self) -> Outlook:
        return zero_order_outlook(self.beliefs, self.theirs)

    def learn(self) -> Thought:
        self.beliefs = beliefs.learned(self.beliefs, self.theirs, self.rate)
        return Thought((steps.Learned(self.other, self.theirs),))

    def snapshots(self) -> tuple[Snapshot, ...]:
        now = beliefs.current(self.beliefs, self.theirs)
        return (
            *super().snapshots(),
            self.grid("beliefs about {whose} cards, in this game", now),
            self.grid("beliefs about {whose} cards, over the series", self.beliefs),
        )

    def grid(self, title: str, held: Beliefs) -> Grid:
        return Grid(title, self.other, _CARDS, _PERCHES, beliefs.as_grid(held))

    def knowledge(self) -> Any:
        return {"version": 1, "beliefs": list(self.beliefs)}

    def restore(self, knowledge: Any) -> None:
        self.beliefs = _checked(msgspec.convert(knowledge, _ZeroOrderKnowledge).beliefs)


class FirstOrder(ZeroOrder):
    """Also works out what an order 0 would do in the other's place, and learns to trust that."""

    def __init__(self, seating: Seating[FirstOrderParameters]) -> None:
        super().__init__(seating)
        self.first_order = beliefs.at_random(self.rng)
        self.confidence = seating.parameters.confidence
        self._judges_each = seating.parameters.judged == "each"
        self._guesses_with_both = seating.parameters.guesses == "both"
        self._predicted: list[Placing] = []
        self._reconstructed: list[Placing] = []
        """What it would have laid on each perch where the other has laid a card face down."""
        self._lot = 0.0
        """Picks among the other's equally good moves. Drawn ahead, so that `outlook` is pure."""

    def start(self, view: View) -> None:
        super().start(view)
        self._predicted, self._reconstructed, self._lot = [], [], self.rng.random()

    def observe(self, event: Event) -> Thought | None:
        if self._guesses_with_both:
            self._reconstructed += [
                self._reconstruct(perch)
                for seat, perch in event.laid
                if seat == self.other and event.theirs[perch - 1] == FACE_DOWN
            ]
        return super().observe(event)

    def outlook(self) -> Outlook:
        guess, guessing = self._guess()
        if EMPTY not in self.theirs:
            return Outlook(guess, None, guessing)
        of_me, their_aim = self._in_their_place(guess)
        imagined = self._by_lot(their_aim.moves)
        now = beliefs.current(self.beliefs, self.theirs)
        row, coming = beliefs.projected(beliefs.integrated(now, [imagined], self.confidence), guess)
        assert coming is not None
        in_their_place = (*of_me.steps, steps.Searched(guess, of_me.theirs, their_aim))
        thought = (
            *guessing,
            steps.Imagined(children=in_their_place, imagines=self.other),
            steps.Integrated(imagined, self.confidence, coming == imagined),
            steps.Projected(coming),
        )
        return Outlook(row, coming, thought, imagined)

    def commit(self, outlook: Outlook) -> dict[str, Scalar]:
        if outlook.imagined:
            self._predicted.append(outlook.imagined)
        self._lot = self.rng.random()
        return {"confidence": round(self.confidence, 4)}

    def learn(self) -> Thought:
        self.first_order = beliefs.learned(self.first_order, self.mine, self.rate)
        before = self.confidence
        hits = [self.theirs[p - 1] == c for c, p in (*self._reconstructed, *self._predicted)]
        for hit in hits if self._judges_each else [all(hits)]:  # Equation 3
            self.confidence = min(self.rate * float(hit) + (1 - self.rate) * self.confidence, 1.0)
        reassessed = steps.Reassessed(sum(hits), len(hits), before, self.confidence)
        return Thought((*super().learn().steps, steps.Learned(self.seat, self.mine), reassessed))

    def snapshots(self) -> tuple[Snapshot, ...]:
        now = beliefs.current(self.first_order, seen(self.mine, self.theirs))
        weights = (1 - self.confidence, self.confidence)
        return (
            *super().snapshots(),
            self.grid("what it takes {name} to believe of its own cards", now),
            Bars("the weight of each order", None, ("Order 0", "Order 1 (confidence)"), weights),
        )

    def knowledge(self) -> Any:
        more = {"first_order": list(self.first_order), "confidence": self.confidence}
        return super().knowledge() | more

    def restore(self, knowledge: Any) -> None:
        known = msgspec.convert(knowledge, _FirstOrderKnowledge)
        self.beliefs, self.first_order = _checked(known.beliefs), _checked(known.first_order)
        self.confidence = known.confidence

    def _guess(self) -> tuple[Row, tuple[Step, ...]]:
        """The other's row with a card for each face-down one."""
        hidden = [p for p in self._reconstructed if self.theirs[p.perch - 1] == FACE_DOWN]
        held = self.beliefs
        if hidden:
            held = beliefs.integrated(beliefs.current(held, self.theirs), hidden, self.confidence)
        guess = beliefs.filled(held, self.theirs)
        if guess == self.theirs:
            return guess, ()
        weighed = (
            steps.Reconstructed(p, self.confidence, guess[p.perch - 1] == p.card) for p in hidden
        )
        return guess, (*weighed, steps.Guessed(self.theirs, guess))

    def _in_their_place(self, guess: Row) -> tuple[Outlook, Aim]:
        """What an order 0 that held this row would make of the board."""
        of_me = zero_order_outlook(self.first_order, seen(self.mine, self.theirs))
        return of_me, self.aim(guess, of_me.theirs)

    def _reconstruct(self, perch: int) -> Placing:
        """Asked while it still holds the board on which the other chose."""
        their_aim = self._in_their_place(self._guess()[0])[1]
        return self._by_lot([move for move in their_aim.moves if move.perch == perch])

    def _by_lot(self, moves: Sequence[Placing]) -> Placing:
        return moves[int(self._lot * len(moves))]


def _checked(stored: list[float]) -> Beliefs:
    if abs(sum(stored) - 1) > 1e-6:
        raise ValueError("its beliefs do not add up to 1")
    return stored

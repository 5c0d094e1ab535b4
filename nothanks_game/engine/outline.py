"""A turn's trace tree laid out as lines of words. The debugger and both exports read this."""

from collections.abc import Iterator, Sequence
from enum import StrEnum
from typing import NamedTuple

from nothanks_game.actr.memory import Retrieval
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.match import Turn
from nothanks_game.engine.names import agreeing, possessive, referred, sentence
from nothanks_game.engine.parameters import show
from nothanks_game.engine.player import Notes, Thought
from nothanks_game.engine.trace import Narrator, Step


class Role(StrEnum):
    HEADING = "heading"
    STEP = "step"
    REASON = "reason"
    MOVE = "move"
    DOUBT = "doubt"
    STORED = "stored"


class TraceLine(NamedTuple):
    role: Role
    seat: int
    depth: int
    words: str | Narrator
    """For a step, who is to describe it when it is read: most of a deep trace never is."""
    time: float | None = None
    """Seconds into this seat's thinking at which the step is done."""
    step: Step | None = None

    @property
    def text(self) -> str:
        if isinstance(self.words, str):
            return self.words
        assert self.step is not None
        return self.step.describe(self.words)

    @property
    def retrieval(self) -> Retrieval | None:
        return self.step.retrieval if self.step else None

    @property
    def topic(self) -> str:
        return self.step.topic if self.step else ""

    @property
    def module(self) -> str:
        return self.step.module if self.step else self.role


def outline(game: AnyGame, turn: Turn, names: Sequence[str]) -> list[TraceLine]:
    """The mover's reasoning, then the move, then what the others made of it."""
    move = turn.move
    mover = move.seat

    def account(seat: int, thought: Thought | None) -> list[TraceLine]:
        if seat in turn.doubts:
            stored = _stored(game, move.notes.get(seat, Notes()), names)
            doubt = TraceLine(Role.DOUBT, seat, 1, turn.doubts[seat])
            return [doubt, *(TraceLine(Role.STORED, seat, 1, text) for text in stored)]
        narrator = Narrator(names, seat, turn.before)
        return list(_lines(thought.steps, narrator, 1, [0.0])) if thought else []

    lines = [TraceLine(Role.HEADING, mover, 0, agreeing(names[mover], "decide"))]
    lines += account(mover, turn.decision)
    if lines[-1].role is Role.STEP and lines[-1].depth == 1:
        lines[-1] = lines[-1]._replace(role=Role.REASON)
    words = game.describe(turn.before, mover, move.action, names)
    after = "" if move.seconds is None else f", after {move.seconds:.2f} s"
    if move.raw_seconds not in (None, move.seconds):
        after += f" ({move.raw_seconds:,.2f} s raw)"
    lines.append(TraceLine(Role.MOVE, mover, 0, words + after))
    for seat in sorted(turn.reactions.keys() | (move.notes.keys() & turn.doubts.keys() - {mover})):
        lines.append(TraceLine(Role.HEADING, seat, 0, agreeing(names[seat], "watch", "watches")))
        lines += account(seat, turn.reactions.get(seat))
    return lines


def _lines(
    steps: Sequence[Step], narrator: Narrator, depth: int, clock: list[float]
) -> Iterator[TraceLine]:
    for step in steps:
        clock[0] += step.seconds
        yield TraceLine(Role.STEP, narrator.thinker, depth, narrator, clock[0], step)
        if step.children:
            inner = narrator if step.imagines is None else narrator.in_shoes_of(step.imagines)
            yield from _lines(step.children, inner, depth + 1, clock)


def _stored(game: AnyGame, notes: Notes, names: Sequence[str]) -> Iterator[str]:
    for estimate in notes.estimates:
        what = f"{possessive(names[estimate.seat])} {game.hidden_quantity}"
        yield f"Stored: it put {what} at {estimate.value} ({estimate.kind})"
    for prediction in notes.predictions:
        where = game.describe_situation(prediction.situation)
        who = referred(names[prediction.seat])
        at = f" at {where}" if where else ""
        manner = f" ({prediction.manner})" if prediction.manner else ""
        yield f"Stored: it expected {who} to play ‘{prediction.action}’{manner}{at}"
    if notes.facts:
        facts = ", ".join(f"{name} {show(value)}" for name, value in notes.facts.items())
        yield sentence(f"stored: {facts}")

"""A lab run boiled down to the measures that the report needs. Practice is left out."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from nothanks_game.engine.markup import as_line, isolated
from nothanks_game.engine.predictions import outcomes
from nothanks_game.engine.race import goes_on
from nothanks_game.engine.standings import Standing
from nothanks_game.lab.answers import as_text
from nothanks_game.lab.audit import GivenAnswer, PlayedGame, Run, audit
from nothanks_game.lab.journal import Answer
from nothanks_game.lab.runs import Status

QuestionKey = tuple[str, str]
"""The names of the questionnaire and of the question."""


class Check(NamedTuple):
    question: str
    wrong: list[str]
    passed: bool


@dataclass
class Participant:
    name: str
    status: Status
    group: str | None = None
    standings: dict[str, list[Standing]] = field(default_factory=lambda: defaultdict(list))
    """By condition."""
    response_times: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    predictions: Counter[tuple[str, str, bool]] = field(default_factory=Counter)
    """By the predicting model, what the participant did, and whether that was predicted."""
    moves_seen: Counter[str] = field(default_factory=Counter)
    """By the model that made them."""
    flags: Counter[str] = field(default_factory=Counter)
    ratings: dict[tuple[QuestionKey, str], list[float]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """By question and condition. Numbers are here too."""
    choices: dict[tuple[QuestionKey, str], list[Answer]] = field(
        default_factory=lambda: defaultdict(list)
    )
    checks: list[Check] = field(default_factory=list)
    remarks: list[tuple[str, str, str]] = field(default_factory=list)
    """Question, condition and text."""
    notes: list[str] = field(default_factory=list)
    game_measures: list[Any] = field(default_factory=list)
    """What the game's own analysis takes from the games that it has a use for."""


def measure(run: Run, of_game: Callable[[PlayedGame], Any] | None = None) -> Participant:
    manifest, audited = run.stored.manifest, audit(run)
    name = f"{manifest.participant} ({manifest.run})" if run.duplicate else manifest.participant
    found = Participant(name, audited.status, run.group, notes=audited.notes)
    for played in audited.games:
        if played.standing and not played.step.block.block.practice:
            found.standings[played.step.condition].append(played.standing)
            _count_moves(found, run, played)
            # A damaged run is not analysed, and its games may lack moves.
            if of_game and found.status is Status.OK and (taken := of_game(played)) is not None:
                found.game_measures.append(taken)
    _collect_answers(found, audited.answers)
    return found


def _collect_answers(found: Participant, answers: Sequence[GivenAnswer]) -> None:
    wrong: dict[str, list[str]] = defaultdict(list)
    for given in answers:
        asked, question, value = given.step, given.step.question, given.entry.value
        condition = asked.after.condition if asked.after else asked.questionnaire.when
        key = (asked.questionnaire.name, question.name)
        name = f"{question.name}: {isolated(as_line(question.text))}"
        if question.is_check:
            if not given.is_right:
                wrong[asked.key].append(as_text(value))
            if given.stands:
                found.checks.append(Check(name, wrong[asked.key], bool(given.is_right)))
        elif asked.after and asked.after.block.practice:
            continue
        elif question.kind == "choice":
            found.choices[key, condition].append(value)
        elif question.kind == "text" and value is not None:
            found.remarks.append((name, condition, str(value)))
        elif isinstance(value, int | float):
            found.ratings[key, condition].append(float(value))


def _count_moves(found: Participant, run: Run, played: PlayedGame) -> None:
    step, players = played.step, played.players
    flagged, disturbed = played.flagged, played.disturbed
    for turn in played.turns:
        move = turn.move
        if move.seat != step.seat:
            found.moves_seen[players[move.seat]] += 1
            found.flags[players[move.seat]] += move.turn in flagged
        elif move.seconds is not None and move.turn not in disturbed:
            had_a_choice = len(run.game.legal(run.game.view(turn.before, move.seat))) > 1
            if had_a_choice and not goes_on(run.game, turn.before, turn.after):
                found.response_times[step.condition].append(move.seconds)
    for outcome in outcomes(run.game, played.turns):
        if outcome.prediction.seat == step.seat and outcome.actual is not None:
            found.predictions[
                players[outcome.predictor], outcome.actual, bool(outcome.correct)
            ] += 1

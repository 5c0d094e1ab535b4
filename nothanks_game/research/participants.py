"""A lab run boiled down to the measures that the report needs. Practice is left out."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field

from nothanks_game.engine.predictions import outcomes
from nothanks_game.engine.race import goes_on
from nothanks_game.engine.standings import Standing
from nothanks_game.lab.audit import PlayedGame, Run, audit
from nothanks_game.lab.runs import Status

QuestionKey = tuple[str, str]
"""The names of the questionnaire and of the question."""


@dataclass
class Participant:
    name: str
    status: Status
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
    """By question and condition."""
    remarks: list[tuple[str, str, str]] = field(default_factory=list)
    """Question, condition and text."""
    notes: list[str] = field(default_factory=list)


def measure(run: Run) -> Participant:
    manifest, audited = run.stored.manifest, audit(run)
    name = f"{manifest.participant} ({manifest.run})" if run.duplicate else manifest.participant
    found = Participant(name, audited.status, notes=audited.notes)
    for played in audited.games:
        if played.standing and not played.step.block.block.practice:
            found.standings[played.step.condition].append(played.standing)
            _count_moves(found, run, played)
    for asked, entry, _ in audited.answers:
        if entry.value is None or (asked.after and asked.after.block.practice):
            continue
        question = asked.question
        condition = asked.after.condition if asked.after else asked.questionnaire.when
        if question.kind == "rating":
            key = (asked.questionnaire.name, question.name)
            found.ratings[key, condition].append(float(entry.value))
        else:
            found.remarks.append((f"{question.name}: {question.text}", condition, str(entry.value)))
    return found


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

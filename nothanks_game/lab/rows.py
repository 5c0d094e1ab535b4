"""One run as rows of the exported tables, in the order of the codebook's columns."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import msgspec

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.game import AnyGame
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.parameters import parameters_of, show
from nothanks_game.engine.player import Notes
from nothanks_game.engine.predictions import outcomes
from nothanks_game.engine.records import Header
from nothanks_game.lab.codebook import PREDICTIONS, seat_columns
from nothanks_game.lab.dataset import PlayedGame, Run, flagged_turns
from nothanks_game.lab.runs import EntryKind, Status
from nothanks_game.lab.schedule import PlacedBlock

Row = Sequence[Cell]

_SPELT = {True: "TRUE", False: "FALSE", None: None}
_NO_NOTES = Notes()


def table_rows(
    run: Run, seats: int, complain: Callable[[str], object]
) -> Iterator[tuple[str, Sequence[Row]]]:
    """Pairs of a table's name and some of its rows."""
    stored, manifest = run.stored, run.stored.manifest
    who = (
        manifest.participant,
        manifest.run,
        _SPELT[manifest.pilot is not None],
        _SPELT[stored.status is Status.FINISHED],
    )
    for played in run.games(complain):
        step = played.step
        head = (*who, step.number, *_block(step.block, step.condition))
        yield "turns", _turns(run, played, head, seats)
        yield "games", [(*head, *_game(run, played))]
    for asked, entry in run.answers():
        question, rated = asked.question, asked.question.kind == "rating"
        block = _block(asked.after, asked.after.condition) if asked.after else (None,) * 4
        rating = (question.points, entry.value) if rated else (None, None)
        names = (asked.questionnaire.name, question.name, question.text)
        yield "answers", [(*who, *block, *names, *rating, entry.value, entry.seconds, entry.at)]
    resumed = sum(entry.kind is EntryKind.RESUMED for entry in stored.entries)
    origin = (manifest.title, manifest.pilot, manifest.machine, manifest.program, manifest.started)
    progress = (manifest.games, stored.games_done, resumed)
    yield "runs", [(*who, stored.status, _SPELT[run.duplicate], *origin, *progress)]
    starts = (EntryKind.STARTED, EntryKind.RESUMED)
    yield (
        "events",
        [
            (*who, e.at, e.kind, e.step, e.turn, e.value if e.kind in starts else None)
            for e in stored.entries
        ],
    )


def _block(placed: PlacedBlock, condition: str) -> Row:
    return placed.position, placed.name, condition, _SPELT[placed.block.practice]


def _game(run: Run, played: PlayedGame) -> Row:
    header, step, mine = played.record.header, played.step, played.standing
    deal = msgspec.json.encode(header.deal).decode()
    setting = (" ".join(header.players), step.seat, step.first, header.seed, deal, header.instances)
    result: Row = (None,) * 5
    if mine:
        scores = " ".join(f"{score:g}" for score in run.game.scores(played.turns[-1].after))
        result = (mine.score, mine.place, mine.points, mine.win, scores)
    flags = len(flagged_turns(played.record)) if run.protocol.feedback else None
    course = (run.protocol.pacing, header.started, _SPELT[mine is not None], len(played.turns))
    return (*setting, _changed_parameters(run.game, header), *course, *result, flags)


def _changed_parameters(game: AnyGame, header: Header) -> str:
    owners = [("", game.rule_parameters, header.rules)]
    for number, seat in enumerate(header.seats):
        if seat.player in game.players:
            owners.append((f"{number}.", game.players[seat.player].parameters, seat.parameters))
    return " ".join(
        f"{prefix}{name}={show(values[name])}"
        for prefix, struct, values in owners
        for name, parameter in parameters_of(struct).items()
        if values.get(name, parameter.default) != parameter.default
    )


def _turns(run: Run, played: PlayedGame, head: Row, seats: int) -> list[Row]:
    game, step, players = run.game, played.step, played.record.header.players
    flagged = flagged_turns(played.record)
    disturbed = run.disturbed_turns(step)
    facts = [column.name for column in game.fact_columns]
    width, predicted = len(seat_columns(game)), len(game.seat_columns)
    recalled = predicted + len(PREDICTIONS)
    blank, absent = [None] * (width - predicted), [None] * (width * (seats - len(players)))
    rows: list[Any] = []
    start = 0
    for turn in played.turns:
        move, state = turn.move, turn.before
        seat, number = move.seat, move.turn
        noted = move.notes.get(seat, _NO_NOTES).facts
        row = [*head, number, seat, players[seat], _SPELT[seat == step.seat], move.action]
        row += (move.seconds, None) if players[seat] == HUMAN else (None, move.seconds)
        row += (
            _SPELT[number in flagged] if run.protocol.feedback else None,
            _SPELT[number in disturbed],
        )
        row += game.state_cells(state, seat)
        row += [
            _SPELT[fact] if isinstance(fact := noted.get(name), bool) else fact for name in facts
        ]
        start = len(row)
        for other in range(len(players)):
            row += game.seat_cells(state, other)
            row += blank
        row += absent
        for holder, notes in move.notes.items():
            for estimate in notes.estimates:
                if holder == seat:  # The mover's count of another seat
                    at = start + width * estimate.seat + recalled
                else:  # Another seat's count of the mover, two columns on
                    at = start + width * holder + recalled + 2
                row[at], row[at + 1] = estimate.value, estimate.kind
        rows.append(row)
    for outcome in outcomes(game, played.turns):
        if played.turns[outcome.made_in - 1].move.seat == outcome.predictor:
            at = start + width * outcome.prediction.seat + predicted
            rows[outcome.made_in - 1][at : at + 2] = (
                outcome.prediction.action,
                _SPELT[outcome.correct],
            )
    return rows

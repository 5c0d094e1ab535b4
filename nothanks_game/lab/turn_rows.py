"""One game as rows of the table of turns, from the turn's number on."""

from collections.abc import Mapping, Sequence
from typing import Any

from nothanks_game.engine.columns import Cell
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.player import Notes, Scalar
from nothanks_game.engine.predictions import outcomes
from nothanks_game.lab.audit import PlayedGame, Run
from nothanks_game.lab.codebook import PREDICTIONS, fact_columns, seat_columns
from nothanks_game.lab.csv_lines import Row

SPELT = {True: "TRUE", False: "FALSE", None: None}

_NO_NOTES = Notes()


def turn_rows(run: Run, played: PlayedGame, origin: Row, seats: int) -> list[Row]:
    game, players = run.game, played.players
    flagged, disturbed, own = played.flagged, played.disturbed, played.step.seat
    flags = SPELT if run.protocol.feedback else dict.fromkeys(SPELT)
    facts, added_facts = ([column.name for column in part] for part in fact_columns(game))
    width, predicted = len(seat_columns(game)), len(game.seat_columns)
    recalled = predicted + len(PREDICTIONS)
    blank, absent = [None] * (width - predicted), [None] * (width * (seats - len(players)))
    no_state, no_seats = [None] * len(game.state_columns), [None] * (width * len(players))
    seat_cells, present = game.seat_cells, range(len(players))
    rows: list[Any] = []
    start = 0
    known = [(turn.move, turn.before) for turn in played.turns]
    for move, state in (*known, *((move, None) for move in played.loose)):
        seat, number = move.seat, move.turn
        noted = move.notes.get(seat, _NO_NOTES).facts
        row: list[Cell] = [number, seat, players[seat], SPELT[seat == own], move.action]
        row += (move.seconds, None) if players[seat] == HUMAN else (None, move.seconds)
        row += (flags[number in flagged], SPELT[number in disturbed])
        row += no_state if state is None else game.state_cells(state, seat)
        _add_facts(row, noted, facts)
        start = len(row)
        if state is None:
            row += no_seats
            for prediction in move.notes.get(seat, _NO_NOTES).predictions:
                row[start + width * prediction.seat + predicted] = prediction.action
        else:
            for other in present:
                row += seat_cells(state, other)
                row += blank
        row += absent
        for holder, notes in move.notes.items():
            for estimate in notes.estimates:
                if holder == seat:  # The mover's count of another seat
                    at = start + width * estimate.seat + recalled
                else:  # Another seat's count of the mover, two columns on
                    at = start + width * holder + recalled + 2
                row[at], row[at + 1] = estimate.value, estimate.kind
        row += origin
        row.append(move.at)
        _add_facts(row, noted, added_facts)
        row.append(move.raw_seconds)
        rows.append(row)
    for outcome in outcomes(game, played.turns):
        if played.turns[outcome.made_in - 1].move.seat == outcome.predictor:
            row, at = rows[outcome.made_in - 1], start + width * outcome.prediction.seat + predicted
            row[at], row[at + 1] = outcome.prediction.action, SPELT[outcome.correct]
    return rows


def _add_facts(row: list[Cell], noted: Mapping[str, Scalar], names: Sequence[str]) -> None:
    for name in names:
        fact = noted.get(name)
        row.append(SPELT[fact] if fact is True or fact is False else fact)

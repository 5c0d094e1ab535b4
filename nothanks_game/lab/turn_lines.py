"""A run's turns as lines of CSV, in the order of the codebook's columns.

A study has a million of them, and most of their cells are empty or recur. So a line is joined from
pieces that are spelt once, where `csv.writer` would go through every letter again. Each piece is
one or more cells, with a comma before every one.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from nothanks_game.engine.columns import Cell, Column
from nothanks_game.engine.names import HUMAN
from nothanks_game.engine.player import Notes, Scalar
from nothanks_game.engine.predictions import outcomes
from nothanks_game.lab.audit import PlayedGame, Run
from nothanks_game.lab.codebook import fact_columns

_TRUTH = {True: ",TRUE", False: ",FALSE", None: ","}
_NO_NOTES = Notes()

# Each seat has these pieces, in this order.
_OWN, _PREDICTED, _RECALLED, _WATCHED = range(4)
_PIECES_A_SEAT = 4


class TurnLines:
    """Takes a game at a time, while the processor still has it at hand."""

    def __init__(self, run: Run, seats: int) -> None:
        self._run = run
        self._seats = seats
        self._halves: list[tuple[str, str]] = []

    def add(self, played: PlayedGame, head: Sequence[Cell]) -> None:
        self._halves += _halves(self._run, played, head, self._seats)

    def text(self, origin: Sequence[Cell]) -> str:
        """`origin` has the run's status, which is known only once every game has been read."""
        middle = _pieces(*origin)
        return "".join([f"{before}{middle}{after}\r\n" for before, after in self._halves])


def _halves(
    run: Run, played: PlayedGame, head: Sequence[Cell], seats: int
) -> list[tuple[str, str]]:
    """Of each line, what comes before the origin and what comes after it."""
    game, players = run.game, played.players
    facts, added_facts = (_Facts(columns) for columns in fact_columns(game))
    start = _pieces(*head).removeprefix(",")
    movers = [_pieces(s, name) + _TRUTH[s == played.step.seat] for s, name in enumerate(players)]
    no_state, no_estimate = "," * len(game.state_columns), ",," if game.hidden_quantity else ""
    no_seats = ["," * len(game.seat_columns), ",,", no_estimate, no_estimate] * seats
    flags = _TRUTH if run.protocol.feedback else dict.fromkeys(_TRUTH, ",")
    own_places = [(seat, seat * _PIECES_A_SEAT + _OWN) for seat in range(len(players))]
    seat_cells, flagged, disturbed = game.seat_cells, played.flagged, played.disturbed
    moves = [(turn.move, turn.before) for turn in played.turns]
    moves += [(move, None) for move in played.loose]
    lines = []
    for (move, state), by_seat in zip(moves, _with_predictions(run, played, no_seats), strict=True):
        seat, number, table = move.seat, move.turn, no_state
        if state is not None:
            table = "".join(map(_piece, game.state_cells(state, seat)))
            for other, place in own_places:
                by_seat[place] = _pieces(*seat_cells(state, other))
        for holder, notes in move.notes.items() if no_estimate else ():
            for estimate in notes.estimates:
                if holder == seat:  # The mover's count of another seat
                    place = estimate.seat * _PIECES_A_SEAT + _RECALLED
                else:  # Another seat's count of the mover
                    place = holder * _PIECES_A_SEAT + _WATCHED
                by_seat[place] = _pieces(estimate.value, estimate.kind)
        seconds = "" if move.seconds is None else move.seconds
        times = f",{seconds}," if players[seat] == HUMAN else f",,{seconds}"
        noted = move.notes.get(seat, _NO_NOTES).facts
        before = (
            f"{start},{number}{movers[seat]}{_piece(move.action)}{times}"
            f"{flags[number in flagged]}{_TRUTH[number in disturbed]}"
            f"{table}{facts.of(noted)}{''.join(by_seat)}"
        )
        raw = "" if move.raw_seconds is None else move.raw_seconds
        lines.append((before, f"{_spell(move.at)}{added_facts.of(noted)},{raw}"))
    return lines


def _with_predictions(run: Run, played: PlayedGame, no_seats: list[str]) -> list[list[str]]:
    """For each move the seats' pieces, empty but for what the mover predicted of them."""
    rows = [no_seats.copy() for _ in played.turns]
    movers = [turn.move.seat for turn in played.turns]
    for outcome in outcomes(run.game, played.turns):
        index, made = outcome.made_in - 1, outcome.prediction
        if movers[index] == outcome.predictor:
            cells = _piece(made.action) + _TRUTH[outcome.correct]
            rows[index][made.seat * _PIECES_A_SEAT + _PREDICTED] = cells
    for move in played.loose:
        rows.append(no_seats.copy())
        for made in move.notes.get(move.seat, _NO_NOTES).predictions:
            rows[-1][made.seat * _PIECES_A_SEAT + _PREDICTED] = _pieces(made.action, None)
    return rows


class _Facts:
    def __init__(self, columns: Sequence[Column]) -> None:
        self._names = dict.fromkeys(column.name for column in columns).keys()
        self._none = "," * len(columns)

    def of(self, noted: Mapping[str, Scalar]) -> str:
        if self._names.isdisjoint(noted):
            return self._none
        cells = ""
        for fact in map(noted.get, self._names):
            if isinstance(fact, float):  # These seldom recur.
                cells += f",{fact}"
            else:
                cells += _TRUTH[fact] if isinstance(fact, bool) else _piece(fact)
        return cells


def _spell(cell: Cell) -> str:
    if cell is None:
        return ","
    if isinstance(cell, str) and ("," in cell or '"' in cell or "\r" in cell or "\n" in cell):
        return ',"' + cell.replace('"', '""') + '"'
    return f",{cell}"


_piece = lru_cache(maxsize=4096, typed=True)(_spell)


@lru_cache(maxsize=4096, typed=True)
def _pieces(*cells: Cell) -> str:
    return "".join(map(_piece, cells))

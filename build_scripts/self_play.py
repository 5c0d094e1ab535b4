"""Games for the expert to learn from, against itself and against random pictures of opponents."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert import pictures
from nothanks_game.games.nothanks.players.expert.features import features
from nothanks_game.games.nothanks.players.expert.network import TAKE, WIN, Network
from nothanks_game.games.nothanks.players.expert.tables import Flags, Ints, Reals, Tables, sigmoid
from nothanks_game.games.nothanks.rules import DECK_SIZE

_LAMBDA = 0.85
_OBVIOUS = 4.5
"""Log-odds beyond which a move teaches little, so that only some of those are kept."""
_OBVIOUS_KEPT = 0.3


class Lessons(NamedTuple):
    """A row for each move that the network made."""

    rows: Reals
    takes: Flags
    free: Flags
    log_odds: Reals
    advantages: Reals
    returns: Reals
    margins: Reals


class _Moves(NamedTuple):
    places: Ints
    rows: Reals
    takes: Flags
    free: Flags
    log_odds: Reals
    values: Reals


def seat_players(games: int, seats: int, rng: np.random.Generator) -> tuple[Flags, Reals]:
    """By place, whether the network plays it, and the picture that does otherwise."""
    company = rng.choice([0.0, 0.4, 1.0], games, p=[0.72, 0.18, 0.1])
    own = rng.random((games, seats)) < company[:, None]
    own[:, 0] = True
    drawn = pictures.draw(games * seats, rng).reshape(-1, games, seats)
    alike = rng.random(games) < 0.6
    drawn[:, alike] = drawn[:, alike, :1]
    return own.ravel(), drawn.reshape(-1, games * seats)


def play(
    network: Network, games: int, seats: int, softness: float, rng: np.random.Generator
) -> tuple[Lessons, float]:
    """Also gives its win rate against pictures alone. `softness` blurs a win, in points."""
    tables = Tables.dealt(games, seats, rng)
    own, drawn = seat_players(games, seats, rng)
    history: list[_Moves] = []
    while len(live := np.flatnonzero(tables.taken < DECK_SIZE)):
        mine = own[tables.movers(live)]
        turns = tables.turns(live[mine])
        rows = features(tables, turns)
        outputs = network(rows)
        log_odds, free = outputs[:, TAKE], turns.tokens[0] > 0
        takes = rng.random(len(rows)) < sigmoid(log_odds)
        history.append(
            _Moves(turns.places[0], rows, takes, free, log_odds, sigmoid(outputs[:, WIN]))
        )
        tables.play(turns, takes)
        turns = tables.turns(live[~mine])
        chances = pictures.take_chances(drawn.take(turns.places[0], axis=1), turns)
        tables.play(turns, rng.random(len(chances)) < chances)
    alone = own.reshape(games, seats).sum(axis=1) == 1
    rate = float(tables.wins()[::seats][alone].mean())
    return _lessons(history, tables.margins(), softness, rng), rate


def _lessons(
    history: list[_Moves], margins: Reals, softness: float, rng: np.random.Generator
) -> Lessons:
    """Generalised advantage estimation, backward through each place's own moves."""
    targets = sigmoid(margins / softness)
    parts = []
    for places, rows, takes, free, log_odds, values in reversed(history):
        returns = targets[places]
        targets[places] = _LAMBDA * returns + (1 - _LAMBDA) * values
        kept = (free & (np.abs(log_odds) < _OBVIOUS)) | (rng.random(len(rows)) < _OBVIOUS_KEPT)
        columns = (rows, takes, free, log_odds, returns - values, returns, margins[places])
        parts.append([column[kept] for column in columns])
    return Lessons(*(np.concatenate(column) for column in zip(*parts, strict=True)))

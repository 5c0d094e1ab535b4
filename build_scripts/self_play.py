"""Games for the expert to learn from, against itself and against random pictures of opponents."""

from typing import NamedTuple

import numpy as np

from nothanks_game.games.nothanks.players.expert import pictures
from nothanks_game.games.nothanks.players.expert.features import features
from nothanks_game.games.nothanks.players.expert.network import TAKE, WIN, Network
from nothanks_game.games.nothanks.players.expert.tables import Flags, Ints, Reals, Tables, sigmoid
from nothanks_game.games.nothanks.rules import DECK_SIZE

_LAMBDA = 0.8
_OBVIOUS = 4.5
"""Log-odds beyond which a move teaches little, so that only some of those are kept."""
_OBVIOUS_KEPT = 0.3
_MUTATION = 0.02
_NEWCOMERS = 0.01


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


class League:
    """Pictures that have lately been hard to beat, so that training dwells on its weaknesses."""

    def __init__(self, size: int, rng: np.random.Generator) -> None:
        self.members = pictures.draw(size, rng)

    def renew(self, margins: Reals, rng: np.random.Generator) -> None:
        """Breed from those that held the network to low `margins`, with some traits redrawn."""
        size = len(margins)
        fitness = np.exp(-1.2 * np.tanh(margins / 30).astype(np.float64))
        # Evenly spaced picks lose less variety to chance than independent ones would.
        picks = (rng.random() + np.arange(size)) / size * fitness.sum()
        parents = self.members[:, np.searchsorted(fitness.cumsum(), picks).clip(max=size - 1)]
        redrawn = (rng.random(parents.shape) < _MUTATION) | (rng.random(size) < _NEWCOMERS)
        self.members = np.where(redrawn, pictures.draw(size, rng), parents)


def seat_players(
    games: int, seats: int, league: League, rng: np.random.Generator
) -> tuple[Flags, Reals]:
    """By place, whether the network plays it, and the picture that does otherwise.

    The first games are each against copies of one member of the league.
    """
    members = league.members.shape[1]
    company = rng.choice([0.0, 0.4, 1.0], games, p=[0.6, 0.2, 0.2])
    company[:members] = 0
    own = rng.random((games, seats)) < company[:, None]
    own[:, 0] = True
    drawn = pictures.draw(games * seats, rng).reshape(-1, games, seats)
    alike = rng.random(games) < 0.6
    drawn[:, alike] = drawn[:, alike, :1]
    drawn[:, :members] = league.members[:, :, None]
    return own.ravel(), drawn.reshape(-1, games * seats)


def play(
    network: Network,
    games: int,
    seats: int,
    league: League,
    softness: float,
    rng: np.random.Generator,
) -> tuple[Lessons, float]:
    """Also gives its win rate against the league. `softness` blurs a win, in points."""
    tables = Tables.dealt(games, seats, rng)
    own, drawn = seat_players(games, seats, league, rng)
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
    margins, against_league = tables.margins(), slice(0, league.members.shape[1] * seats, seats)
    league.renew(margins[against_league], rng)
    return _lessons(history, margins, softness, rng), float(tables.wins()[against_league].mean())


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
